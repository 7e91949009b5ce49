import { fallBackTo, ignoreError } from '../../../core/base/debug';
import { messageOf } from '../../../core/base/errors';
import { readContent } from '../../../core/elements/reading/content';
import { textOf } from '../../../core/elements/reading/lines';
import type { ElementNode, ElementRef } from '../../../core/model/elements/node';
import type { State } from '../../../core/model/elements/roles';
import { isVisible } from '../../../core/model/elements/tree';
import type { WindowInfo } from '../../../core/model/window';
import { AppNotRespondingError } from '../../../core/ports/accessibility';
import type { Desktop } from '../../../core/ports/desktop';
import type { NodeKey, TreeNode, TreePath } from './protocol';

/** The user is waiting, so the timeout for an unresponsive program is shorter than in a macro. */
export const SHORT_TIMEOUT = { timeout: 1500 };
/** The main process, which owns Pianola's window. */
export const OWN_PID = Number(process.argv[2]);

const MAX_NAME_LENGTH = 300;
/** Each paragraph takes several calls to read, so later ones are listed without their words. */
const MAX_PARAGRAPHS = 50;
const NOTABLE: State[] = ['disabled', 'focused', 'checked', 'mixed', 'pressed', 'selected', 'expanded', 'modal'];

const list = (key: NodeKey, name: string): TreeNode => ({ key, name, detail: '', hidden: false, hasChildren: true });
const APPLICATIONS = list('applications', 'Applications');
const WINDOWS = list('windows', 'Windows');

export const elementKey = (ref: ElementRef): NodeKey => `element:${ref}`;

export function parseNodeKey(key: NodeKey): { ref?: ElementRef; windowId?: number } {
  if (key.startsWith('element:')) return { ref: key.slice('element:'.length) };
  return key.startsWith('window:') ? { windowId: Number(key.slice('window:'.length)) } : {};
}

function problemOf(text: string | undefined, otherwise = 'No accessibility'): TreeNode['problem'] {
  if (text === undefined) return undefined;
  return { summary: text.includes('is not responding') ? 'Not responding' : otherwise, text };
}

function elementNode(node: ElementNode): TreeNode {
  return {
    key: elementKey(node.ref),
    role: node.role,
    name: (node.name || node.label || '').slice(0, MAX_NAME_LENGTH),
    detail: [
      ...(node.role === 'generic' ? [node.nativeRole] : []),
      ...NOTABLE.filter((state) => node.states.includes(state)),
    ].join(', '),
    hidden: !isVisible(node),
    hasChildren: node.childCount > 0,
    problem: problemOf(node.problem, node.children?.length ? 'Incomplete' : undefined),
  };
}

export function windowNode(window: WindowInfo, problem?: string): TreeNode {
  const { x, y, width, height } = window.bounds;
  const facts = [`0x${window.id.toString(16)}`, window.class, window.pid && `process ${window.pid}`];
  return {
    key: `window:${window.id}`,
    name: window.title.slice(0, MAX_NAME_LENGTH) || `(${window.type === 'popup' ? 'menu' : 'untitled'})`,
    detail: [...facts, `${width}×${height} at ${x}, ${y}`].filter(Boolean).join(' · '),
    hidden: !window.visible,
    hasChildren: false,
    problem: problemOf(problem),
  };
}

export const elementPath = (ancestorPath: ElementNode[]): TreePath => [APPLICATIONS, ...ancestorPath.map(elementNode)];
export const windowPath = (window: WindowInfo, problem?: string): TreePath => [WINDOWS, windowNode(window, problem)];

/** Reads the labels of focusable elements that have no name. Labels stay unset if the program does not respond. */
export async function readLabels({ accessibility }: Desktop, nodes: ElementNode[]): Promise<void> {
  const unnamed = nodes.filter(
    ({ name, label, states }) => !name && label === undefined && states.includes('focusable'),
  );
  if (unnamed.length > 0) await accessibility.fill(unnamed, ['label'], SHORT_TIMEOUT).catch(ignoreError('app'));
}

/** Returns a window's root element, or the reason why it has none. */
export async function rootOrProblem(
  { accessibility }: Desktop,
  window: WindowInfo,
): Promise<{ root?: ElementRef; problem?: string }> {
  try {
    const root = await accessibility.rootOf(window, SHORT_TIMEOUT);
    return root === undefined ? { problem: await accessibility.explainAbsence(window) } : { root };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

/** Reads each application's tree to `depth`. An unresponsive application has a `problem` instead of elements. */
export async function readApplications(
  { accessibility }: Desktop,
  own: boolean,
  depth?: number,
): Promise<ElementNode[]> {
  const apps = (await accessibility.apps(SHORT_TIMEOUT)).filter(({ pid }) => own || pid !== OWN_PID);
  const nodes = apps.map(async ({ ref, pid, problem, ...app }): Promise<ElementNode[]> => {
    // Pianola may be listed under the name of its runtime.
    const name = pid === OWN_PID ? 'Pianola' : app.name;
    const bare: ElementNode = { ref, name, role: 'application', nativeRole: 'application', states: [], childCount: 1 };
    if (problem) return [{ ...bare, problem }];
    try {
      return [{ ...(await accessibility.snapshot(ref, { ...SHORT_TIMEOUT, depth })), name }];
    } catch (error) {
      // Any other error means that the application has just exited.
      return error instanceof AppNotRespondingError ? [{ ...bare, problem: error.message }] : [];
    }
  });
  return (await Promise.all(nodes)).flat();
}

async function wordsIn({ accessibility }: Desktop, { ref }: ElementNode): Promise<string | undefined> {
  const content = await readContent(accessibility, ref, SHORT_TIMEOUT).catch(fallBackTo(undefined, 'app'));
  return content && textOf(content).slice(0, MAX_NAME_LENGTH);
}

export async function childrenOf(desktop: Desktop, key: NodeKey): Promise<TreeNode[]> {
  if (key === 'applications') return (await readApplications(desktop, true, 0)).map(elementNode);
  if (key === 'windows') {
    // Sort by id, because the stacking order changes with every click.
    const windows = (await desktop.windows.list()).sort((a, b) => a.id - b.id);
    return Promise.all(windows.map(async (each) => windowNode(each, (await rootOrProblem(desktop, each)).problem)));
  }
  const { ref } = parseNodeKey(key);
  if (ref === undefined) return [];
  const { children = [] } = await desktop.accessibility.snapshot(ref, { ...SHORT_TIMEOUT, depth: 1 });
  await readLabels(desktop, children);
  const paragraphs = children.filter(({ role, name }) => role === 'text' && name === '').slice(0, MAX_PARAGRAPHS);
  const texts = new Map(
    await Promise.all(paragraphs.map(async (node) => [node, await wordsIn(desktop, node)] as const)),
  );
  return children.map((node) => ({ ...elementNode(node), text: texts.get(node) }));
}
