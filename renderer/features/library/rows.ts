import type { Folder } from '../../../core/library/catalogue';
import { wordsLeftFor, wordsOf, type StepHits } from '../../../core/library/search';
import type { LibraryEntry } from '../../../core/macro/library';

export interface MacroRow {
  kind: 'macro';
  entry: LibraryEntry;
  /** The steps for whose sake the search shows this macro. */
  hits?: StepHits;
}

export interface FolderRow extends Folder {
  kind: 'folder';
  /** The macros in it that the search shows. */
  ids: string[];
}

export type Row = MacroRow | FolderRow;

interface Listing {
  entries: LibraryEntry[];
  outside: LibraryEntry | null;
  folders: Folder[];
}

/** The rows from top to bottom: a file from outside, each folder with its macros, and then the other macros. */
export function rowsOf({ entries, outside, folders }: Listing, search: string, found: readonly StepHits[]): Row[] {
  const words = wordsOf(search);
  const hitsById = new Map(found.map((hits) => [hits.id, hits]));
  const matching = (entry: LibraryEntry): MacroRow[] => {
    if (words.length === 0 || wordsLeftFor(entry, words).length === 0) return [{ kind: 'macro', entry }];
    const hits = hitsById.get(entry.id);
    return hits ? [{ kind: 'macro', entry, hits }] : [];
  };
  const macros = entries.flatMap(matching);
  const inFolder = (name?: string): MacroRow[] => macros.filter(({ entry }) => entry.folder === name);
  const folderRows = folders.flatMap((folder): Row[] => {
    const inside = inFolder(folder.name);
    if (words.length > 0 && inside.length === 0) return [];
    // A search looks into folded folders too.
    const folded = folder.folded && words.length === 0;
    const ids = inside.map(({ entry }) => entry.id);
    return [{ kind: 'folder', name: folder.name, folded, ids }, ...(folded ? [] : inside)];
  });
  return [...(outside ? matching(outside) : []), ...folderRows, ...inFolder()];
}

export const macroIdsOf = (rows: readonly Row[]): string[] =>
  rows.flatMap((row) => (row.kind === 'macro' ? [row.entry.id] : []));

/** The row of the keyboard cursor: `folder`, or else the open macro, or else the folded folder that hides it. */
export function cursorOf(rows: readonly Row[], selected: string | null, folder?: string): number {
  const onFolder = rows.findIndex((row) => row.kind === 'folder' && row.name === folder);
  if (onFolder >= 0) return onFolder;
  return rows.findIndex((row) =>
    row.kind === 'macro' ? row.entry.id === selected : row.folded && row.ids.some((id) => id === selected),
  );
}

/** The ids from `anchor` to `id`, whichever comes first. */
export function idsBetween(ids: readonly string[], anchor: string | null, id: string): string[] {
  const to = ids.indexOf(id);
  const from = anchor !== null && ids.includes(anchor) ? ids.indexOf(anchor) : to;
  return ids.slice(Math.min(from, to), Math.max(from, to) + 1);
}
