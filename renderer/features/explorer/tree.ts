import { create } from 'zustand';
import { messageOf } from '../../../core/base/errors';
import type { NodeKey, TreeNode, TreePath } from '../../../electron/ipc/preload-api';
import { api } from '../../state/app-state';
import { latest } from './latest';
import { select } from './selection';
import { canQueryDesktop, useExplorer } from './state';
import { layOutTree, type Tree } from './tree-rows';

/** Answers that arrive this close together cause one pass over the tree. */
const BATCH_MS = 10;

export const useTree = create<Tree>(() => ({
  children: new Map(),
  errors: new Map(),
  open: new Set(['applications', 'windows']),
}));

/** Each node has its own reader, so that a slow program does not delay the others. */
const readers = new Map<NodeKey, (key: NodeKey) => void>();

let foldTimer: number | undefined;

/** New children may be folded groups, whose own children are needed at once. */
function readFoldedSoon(): void {
  foldTimer ??= window.setTimeout(() => {
    foldTimer = undefined;
    refreshTree('new');
  }, BATCH_MS);
}

function store(key: NodeKey, nodes?: TreeNode[], error?: string): void {
  const tree = useTree.getState();
  if (nodes && JSON.stringify(nodes) !== JSON.stringify(tree.children.get(key))) {
    useTree.setState({ children: new Map(tree.children).set(key, nodes) });
    readFoldedSoon();
  }
  if (error === tree.errors.get(key)) return;
  const errors = new Map(tree.errors);
  if (error === undefined) errors.delete(key);
  else errors.set(key, error);
  useTree.setState({ errors });
}

async function readChildren(key: NodeKey): Promise<void> {
  if (!canQueryDesktop()) return;
  await api.readChildren(key).then(
    (nodes) => store(key, nodes),
    (error: unknown) => store(key, undefined, messageOf(error)),
  );
}

/**
 * Reloads each expanded or folded node that has changed or has a changed child, or with `new`, only those that were
 * never asked for. Drops the cached children of other nodes.
 */
export function refreshTree(changed: ReadonlySet<NodeKey> | 'everything' | 'new'): void {
  const tree = useTree.getState();
  const view = useExplorer.getState();
  const { nodes } = layOutTree(tree, view.selection?.path ?? [], view);
  const open = new Set(nodes.flatMap(({ key, open }) => (open ? [key] : [])));
  const stale = new Set<NodeKey | undefined>();
  for (const { key, parent } of nodes) {
    if (changed === 'new') stale.add(readers.has(key) ? undefined : key);
    else if (changed === 'everything' || changed.has(key)) stale.add(key).add(parent);
    else if (!tree.children.has(key) || tree.errors.has(key)) stale.add(key);
  }
  for (const key of open) {
    if (!readers.has(key)) readers.set(key, latest(readChildren));
    if (stale.has(key)) readers.get(key)!(key);
  }
  const closed = [...readers.keys()].filter((key) => !open.has(key));
  if (closed.length === 0) return;
  for (const key of closed) readers.delete(key);
  const kept = <Value>(map: ReadonlyMap<NodeKey, Value>) => new Map([...map].filter(([key]) => open.has(key)));
  useTree.setState({ children: kept(tree.children), errors: kept(tree.errors) });
}

export function setOpen(keys: NodeKey[], isOpen: boolean): void {
  const open = new Set(useTree.getState().open);
  for (const key of keys) open[isOpen ? 'add' : 'delete'](key);
  useTree.setState({ open });
  refreshTree(new Set());
}

function openAncestors(path: TreePath): void {
  const keys = path.slice(0, -1).map(({ key }) => key);
  setOpen(keys, true);
}

/** Selects a node, and shows it in the tree with all its ancestors open. */
export function reveal(path: TreePath): void {
  useExplorer.setState({ pane: 'Tree' });
  select(path);
  openAncestors(path);
}

/** Switches between the simple view and the whole tree. The groups that were folded above the selection are opened. */
export function showEverything(everything: boolean): void {
  useExplorer.setState({ everything });
  openAncestors(useExplorer.getState().selection?.path ?? []);
}
