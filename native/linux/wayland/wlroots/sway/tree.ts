// Turns sway's tree of containers into a list of windows.
import type { Rect } from '../../../../../core/base/geometry';
import type { WindowInfo } from '../../../../../core/model/window';
import type { CompositorWindow } from '../../common/provider';

const SCRATCHPAD = '__i3_scratch';

/** The fields that we use of a node in the reply to GET_TREE. Only a window has `shell`. */
export interface SwayNode {
  id: number;
  type: string;
  name: string | null;
  focused: boolean;
  fullscreen_mode: number;
  /** Includes the border, but not the title bar. */
  rect: Rect;
  /** The program's area, relative to `rect`. */
  window_rect: Rect;
  /** The title bar, relative to the parent. */
  deco_rect: Rect;
  nodes: SwayNode[];
  floating_nodes: SwayNode[];
  shell?: string;
  pid?: number;
  visible?: boolean;
  app_id?: string | null;
  /** An Xwayland window's X11 id. */
  window?: number | null;
  window_properties?: { class?: string; window_type?: string; transient_for?: number | null };
}

export interface SwayWindow extends CompositorWindow {
  isFloating: boolean;
  /** Whether its workspace has a tiled window besides it. */
  sharesTiling: boolean;
}

interface Placed {
  node: SwayNode;
  workspace: SwayNode;
  isFloating: boolean;
}

const descendants = (node: SwayNode): SwayNode[] => [
  node,
  ...[...node.nodes, ...node.floating_nodes].flatMap(descendants),
];
const windowsIn = (nodes: SwayNode[]): SwayNode[] => nodes.flatMap(descendants).filter(({ shell }) => shell);

/** False while a lock screen, a launcher or the like has the keyboard. An empty workspace counts as focused. */
export const hasFocus = (root: SwayNode): boolean => descendants(root).some(({ focused }) => focused);

function placeOf({ node, workspace }: Placed): Pick<WindowInfo, 'bounds' | 'frame'> {
  const { rect, window_rect: inner, deco_rect: title } = node;
  // On a stacked workspace, sway moves a floating window's `rect` down by one title bar for each floating window.
  const top = node.type === 'floating_con' && title.height > 0 ? workspace.rect.y + title.y : rect.y - title.height;
  // sway counts a top border even where a tab or full-screen mode has replaced it.
  const border = title.height > 0 || node.fullscreen_mode > 0 ? 0 : inner.y;
  return {
    bounds: { x: rect.x + inner.x, y: top + title.height + border, width: inner.width, height: inner.height },
    frame: { x: rect.x, y: top, width: rect.width, height: rect.y + rect.height - top },
  };
}

/** sway does not tell a Wayland window's parent, but it floats a window that has one. */
function parentOf({ node, workspace, isFloating }: Placed, all: Placed[]): number | undefined {
  const transientFor = node.window_properties?.transient_for;
  if (node.window_properties) return all.find((other) => transientFor && other.node.window === transientFor)?.node.id;
  if (!isFloating || workspace.name === SCRATCHPAD) return undefined;
  const owners = windowsIn(workspace.nodes).filter(({ id, pid }) => pid === node.pid && id < node.id);
  return owners.length === 1 ? owners[0]!.id : undefined;
}

function describe(placed: Placed, all: Placed[]): SwayWindow {
  const { node, workspace, isFloating } = placed;
  const { id, pid = 0, window_properties: properties } = node;
  const place = placeOf(placed);
  const parent = parentOf(placed, all);
  const isDialog = properties?.window_type ? properties.window_type === 'dialog' : parent !== undefined;
  const sharesTiling = windowsIn(workspace.nodes).some((other) => other !== node);
  return {
    info: {
      id,
      title: node.name ?? '',
      class: node.app_id ?? properties?.class ?? '',
      type: isDialog ? 'dialog' : 'normal',
      ...(pid > 0 ? { pid } : {}),
      ...(parent === undefined ? {} : { parent }),
      ...place,
      visible: node.visible === true,
    },
    state: {
      minimized: workspace.name === SCRATCHPAD,
      maximized: !isFloating && !sharesTiling,
      fullscreen: node.fullscreen_mode > 0,
      onTop: false,
      focused: node.focused,
    },
    // sway does not tell how large a window's shadow is.
    buffer: place.bounds,
    isXwayland: node.shell === 'xwayland',
    keptBelow: !isFloating,
    isFloating,
    sharesTiling,
  };
}

/** From the bottom of the stack to the top. Tiled windows do not overlap, so the focused one counts as their top. */
export function windowsOf(root: SwayNode): SwayWindow[] {
  const workspaces = descendants(root).filter(({ type }) => type === 'workspace');
  const layer = (isFloating: boolean): Placed[] =>
    workspaces.flatMap((workspace) =>
      windowsIn(isFloating ? workspace.floating_nodes : workspace.nodes).map((node) => ({
        node,
        workspace,
        isFloating,
      })),
    );
  const all = [...layer(false).sort((a, b) => Number(a.node.focused) - Number(b.node.focused)), ...layer(true)];
  return all.map((placed) => describe(placed, all));
}
