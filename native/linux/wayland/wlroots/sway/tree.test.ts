import { expect, test } from 'vitest';
import { hasFocus, windowsOf, type SwayNode } from './tree';

const rect = (x: number, y: number, width: number, height: number) => ({ x, y, width, height });
const NOWHERE = rect(0, 0, 0, 0);

function node(fields: Partial<SwayNode>): SwayNode {
  const places = { rect: NOWHERE, window_rect: NOWHERE, deco_rect: NOWHERE };
  return {
    id: 0,
    type: 'con',
    name: null,
    focused: false,
    fullscreen_mode: 0,
    nodes: [],
    floating_nodes: [],
    ...places,
    ...fields,
  };
}

const view = (id: number, fields: Partial<SwayNode> = {}) => node({ id, shell: 'xdg_shell', pid: id, ...fields });
const workspace = (nodes: SwayNode[], floating: SwayNode[] = [], name = '1') =>
  node({ type: 'workspace', name, rect: rect(0, 30, 1280, 770), nodes, floating_nodes: floating });
const root = (...workspaces: SwayNode[]) =>
  node({ type: 'root', nodes: [node({ type: 'output', nodes: workspaces })] });

test('floating windows lie above all tiled ones, and the focused tiled one above the others', () => {
  const first = workspace([view(1, { focused: true }), node({ nodes: [view(2)] })], [view(3), view(4)]);
  const windows = windowsOf(root(first, workspace([view(5)]), workspace([], [view(6)], '__i3_scratch')));
  const idsOf = (state?: 'maximized' | 'minimized') =>
    windows.filter((window) => !state || window.state[state]).map(({ info }) => info.id);
  expect([idsOf(), idsOf('maximized'), idsOf('minimized')]).toEqual([[2, 5, 1, 3, 4, 6], [5], [6]]);
});

test.for([
  ['a title bar', { rect: rect(100, 225, 304, 202), deco_rect: rect(100, 170, 304, 25) }, rect(102, 225, 300, 200)],
  [
    'a stacked workspace',
    { rect: rect(100, 250, 304, 177), deco_rect: rect(100, 170, 304, 25) },
    rect(102, 225, 300, 200),
  ],
  ['a plain border', { rect: rect(100, 200, 304, 227), window_rect: rect(2, 2, 300, 223) }, rect(102, 202, 300, 223)],
] as const)('places a floating window with %s', ([, fields, bounds]) => {
  const floating = view(1, { type: 'floating_con', window_rect: rect(2, 0, 300, 200), ...fields });
  expect(windowsOf(root(workspace([], [floating])))[0]!.info).toMatchObject({
    bounds,
    frame: rect(100, 200, 304, 227),
  });
});

test("a window is a dialog if it floats over its program's one tiled window, or if X11 says so", () => {
  const x11 = (id: number, properties: SwayNode['window_properties']) =>
    view(id, { shell: 'xwayland', window: 100 + id, window_properties: properties });
  const floating = [view(3, { pid: 1 }), view(4), x11(5, { window_type: 'dialog', transient_for: 102 })];
  const windows = windowsOf(root(workspace([view(1), x11(2, { transient_for: null })], floating)));
  expect(windows.map(({ info }) => `${info.type} ${info.parent ?? ''}`.trim())).toEqual([
    ...['normal', 'normal', 'dialog 1', 'normal', 'dialog 2'],
  ]);
});

test('an empty workspace can have the focus', () => {
  expect([root(workspace([view(1)])), root({ ...workspace([]), focused: true })].map(hasFocus)).toEqual([false, true]);
});
