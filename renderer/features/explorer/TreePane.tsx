import { ChevronDown, ChevronRight } from 'lucide-react';
import { useEffect, useMemo, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { useApp } from '../../state/app-state';
import { Keys } from '../../ui/Keys';
import { Rows } from '../../ui/Rows';
import { NodeLabel } from './NodeLabel';
import { useSearch } from './search';
import { SearchBar } from './SearchBar';
import { SearchResults } from './SearchResults';
import { deselect, select } from './selection';
import { keyOf, useExplorer } from './state';
import { refreshTree, setOpen, useTree } from './tree';
import { layOutTree, type TreeRow } from './tree-rows';

export function TreePane(): ReactNode {
  const everything = useExplorer((state) => state.everything);
  const own = useExplorer((state) => state.own);
  useEffect(() => refreshTree('everything'), [everything, own]);
  return (
    <>
      <SearchBar />
      <SearchResults />
      <ElementTree />
      <Hint />
    </>
  );
}

function Hint(): ReactNode {
  const pick = useApp((state) => state.hotkeys.pick);
  return (
    <p className="explorer-hint caption">
      Open a window to see its buttons and fields, or point at one and press <Keys chord={pick} />
    </p>
  );
}

function toggle(row: TreeRow): void {
  if (row.open !== undefined) setOpen([row.node.key], !row.open);
}

function ElementTree(): ReactNode {
  const tree = useTree();
  const path = useExplorer((state) => state.selection?.path);
  const picked = useExplorer((state) => state.selection?.picked);
  const outcome = useSearch((state) => state.outcome);
  const everything = useExplorer((state) => state.everything);
  const own = useExplorer((state) => state.own);
  const { rows } = useMemo(() => layOutTree(tree, path ?? [], { everything, own }), [tree, path, everything, own]);
  // A group that had a row only because it was selected is folded again.
  useEffect(() => refreshTree('new'), [path]);
  const matches = useMemo(() => new Set(outcome && 'paths' in outcome ? outcome.paths.map(keyOf) : []), [outcome]);
  const at = rows.findIndex(({ node }) => node.key === keyOf(path));
  const choose = (row?: TreeRow): void => row && select(row.path);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, ctrlKey, altKey, metaKey } = event;
    const row = rows[at];
    if (ctrlKey || altKey || metaKey) return;
    if (key === 'Escape') deselect();
    else if (row && key === (row.open ? 'ArrowLeft' : 'ArrowRight')) toggle(row);
    else if (row && key === 'ArrowLeft') choose(row.parent);
    else if (row && key === 'ArrowRight') choose(rows[at + 1]?.parent === row ? rows[at + 1] : undefined);
    else if (row && (key === 'Enter' || key === ' ')) toggle(row);
    else if (/^\S$/u.test(key)) {
      const starts = ({ node }: TreeRow): boolean =>
        (node.name || (node.role ?? '')).toLowerCase().startsWith(key.toLowerCase());
      choose([...rows.slice(at + 1), ...rows].find(starts));
    } else return;
    event.preventDefault();
  }

  return (
    <Rows
      role="tree"
      aria-label="Desktop"
      className="tree"
      count={rows.length}
      selected={at}
      focusOn={picked ? keyOf(path) : undefined}
      onSelect={(index) => choose(rows[index])}
      onKeyDown={onKeyDown}
      row={(index) => {
        const row = rows[index]!;
        const { node, open } = row;
        const error = tree.errors.get(node.key);
        const program = everything || row.path.length !== 3 ? undefined : row.path[1];
        const Twisty = open ? ChevronDown : ChevronRight;
        return {
          'aria-level': row.level,
          'aria-posinset': row.position,
          'aria-setsize': row.siblings,
          'aria-expanded': open,
          className: `row ${node.hidden ? 'hidden' : ''} ${matches.has(node.key) ? 'found' : ''}`,
          style: { '--level': row.level - 1 } as CSSProperties,
          onDoubleClick: () => toggle(row),
          children: (
            <>
              <span className="twisty" onClick={() => toggle(row)} onDoubleClick={(event) => event.stopPropagation()}>
                {open !== undefined && <Twisty aria-hidden />}
              </span>
              <NodeLabel node={node} />
              {program && <span className="detail caption clipped">{program.name}</span>}
              {error && !node.problem && <span className="problem caption clipped">{error.split('\n')[0]}</span>}
              {open && !error && !tree.children.has(node.key) && <span className="caption">reading…</span>}
            </>
          ),
        };
      }}
    />
  );
}
