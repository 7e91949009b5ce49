import type { Role } from '../../../core/model/elements/roles';
import { isClassName } from '../../../core/selectors/identity';
import type { NodeKey, TreeNode, TreePath } from '../../../electron/ipc/preload-api';

const top = (key: NodeKey, name: string): TreeNode => ({ key, name, detail: '', hidden: false, hasChildren: true });
const TOP = [top('applications', 'Applications'), top('windows', 'Windows')];
const SIMPLE_TOP = [top('applications', 'Open windows'), top('windows', 'Windows that do not describe their contents')];

const WRAPPERS: Role[] = ['group', 'generic', 'scrollarea', 'label'];
const DECORATION: Role[] = ['group', 'scrollarea', 'separator', 'scrollbar'];
/** Each folded group has to be read before it is opened, so those after this many are left as rows. */
const MAX_FOLDED = 400;

export interface Tree {
  /** The children loaded so far, by the key of their parent. */
  children: ReadonlyMap<NodeKey, TreeNode[]>;
  /** Why a node's children could not be read. */
  errors: ReadonlyMap<NodeKey, string>;
  open: ReadonlySet<NodeKey>;
}

export interface TreeView {
  /** Shows every node. Otherwise, programs and unnamed groups give way to what they hold. */
  everything: boolean;
  /** Whether Pianola's own window is listed even in the simple view. */
  own: boolean;
}

export interface TreeRow {
  node: TreeNode;
  /** The path to the node, which includes the folded nodes above it. */
  path: TreePath;
  parent?: TreeRow;
  /** `level` and `position` count from 1. `siblings` includes this row. */
  level: number;
  position: number;
  siblings: number;
  /** Undefined for a leaf. */
  open?: boolean;
}

export interface TreeLayout {
  rows: TreeRow[];
  /** Every node that was looked at, whether or not it has a row. The children of an `open` one are needed. */
  nodes: { key: NodeKey; parent?: NodeKey; open: boolean }[];
}

/** How the simple view treats a node: as a row, by showing its children in its place, or by leaving it out. */
function treatmentOf(node: TreeNode, above: TreePath, own: boolean): 'keep' | 'fold' | 'skip' {
  const { role, name, hidden, hasChildren, problem } = node;
  // A window that describes its contents is in the first list already.
  if (role === undefined) return above.length === 0 || problem ? 'keep' : 'skip';
  if (problem) return 'keep';
  if (role === 'application') return name === 'Pianola' && !own ? 'skip' : 'fold';
  if (hidden && role !== 'menu' && role !== 'menuitem') return 'skip';
  // Chromium keeps untitled windows for its own use.
  if (role === 'window' && !name) return 'skip';
  const isUnnamed = !name.trim() || isClassName(name) || above.some((each) => each.name === name);
  if (isUnnamed && hasChildren && WRAPPERS.includes(role)) return 'fold';
  return isUnnamed && DECORATION.includes(role) ? 'skip' : 'keep';
}

/**
 * Lays out the visible rows. The nodes of `selected` are included even if their parents no longer list them, so that an
 * element picked in a menu or dialog stays in the tree after that menu or dialog closes.
 */
export function layOutTree({ children, errors, open }: Tree, selected: TreePath, view: TreeView): TreeLayout {
  const layout: TreeLayout = { rows: [], nodes: [] };
  const seen = new Set<NodeKey>();
  let folded = 0;

  /** The paths of the nodes that get a row, among the children of the last node of `above`. */
  function shownBelow(above: TreePath): TreePath[] {
    const parent = above.at(-1)?.key;
    const listed = parent ? (children.get(parent) ?? []) : view.everything ? TOP : SIMPLE_TOP;
    const kept = selected[above.length - 1]?.key === parent ? selected[above.length] : undefined;
    const all = kept && !listed.some(({ key }) => key === kept.key) ? [...listed, kept] : listed;
    // A faulty program can list an element under two parents, or under itself.
    const unseen = all.filter(({ key }) => !seen.has(key) && seen.add(key));
    return unseen.flatMap((node) => {
      const { key } = node;
      const path = [...above, node];
      const isKept = view.everything || key === selected.at(-1)?.key;
      const treatment = isKept ? 'keep' : treatmentOf(node, above, view.own);
      const folds = treatment === 'fold' && folded++ < MAX_FOLDED;
      layout.nodes.push({ key, parent, open: folds });
      if (folds) return errors.has(key) ? [path] : shownBelow(path);
      return treatment === 'skip' && key !== kept?.key ? [] : [path];
    });
  }

  function add(above: TreePath, parent?: TreeRow): void {
    const paths = shownBelow(above);
    for (const [index, path] of paths.entries()) {
      const node = path.at(-1)!;
      const leadsOn = selected[path.length - 1]?.key === node.key && path.length < selected.length;
      const isOpen = node.hasChildren || leadsOn ? open.has(node.key) : undefined;
      const level = (parent?.level ?? 0) + 1;
      const row = { node, path, parent, level, position: index + 1, siblings: paths.length, open: isOpen };
      layout.rows.push(row);
      if (!isOpen) continue;
      layout.nodes.push({ key: node.key, parent: path.at(-2)?.key, open: true });
      add(path, row);
    }
  }

  add([]);
  const last = layout.rows.at(-1)!;
  if (!view.everything && last.node.key === 'windows' && last.open) layout.rows.pop();
  return layout;
}
