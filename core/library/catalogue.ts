// The catalogue is what the app knows about macros beyond their files: folders, order, creation dates and breakpoints.
// Each function here takes a catalogue and returns a changed one.

import * as z from 'zod';
import { InputError } from '../base/errors';
import type { FileFormat } from '../base/file-format';
import { plural, quote } from '../base/text/format';
import { cleanName, type LibraryEntry } from '../macro/library';
import { compareNames } from '../model/files/names';
import { keptBreakpointSchema } from './breakpoints';

export const CATALOGUE_FORMAT: FileFormat = { noun: 'library file', version: 1, upgrades: {} };
export const SORTS = ['created', 'name', 'modified'] as const;
export type Sort = (typeof SORTS)[number];

/** The record of a deleted macro is kept under this prefix and its trash token, so that Undo can bring it back. */
export const DELETED_PREFIX = 'deleted:';

const MAX_FOLDERS = 1000;
/** Another program may take a file away for a while, so the record of a missing file is kept this long. */
const KEEP_MISSING_MS = 30 * 24 * 60 * 60 * 1000;

const folderSchema = z.object({ name: z.string().min(1), folded: z.boolean() });
export type Folder = z.infer<typeof folderSchema>;

const recordSchema = z.object({
  created: z.number(),
  folder: z.string().optional(),
  breakpoints: z.array(keptBreakpointSchema).optional(),
  missingSince: z.number().optional(),
});
export type MacroRecord = z.infer<typeof recordSchema>;

export const catalogueSchema = z.object({
  version: z.literal(1),
  sort: z.enum(SORTS),
  folders: z.array(folderSchema).max(MAX_FOLDERS),
  /** By the id of the macro. */
  macros: z.record(z.string(), recordSchema),
});
export type Catalogue = z.infer<typeof catalogueSchema>;

export const EMPTY_CATALOGUE: Catalogue = { version: 1, sort: 'created', folders: [], macros: {} };

const hasFolder = ({ folders }: Catalogue, name?: string): boolean => folders.some((each) => each.name === name);

function requireFolder(catalogue: Catalogue, name: string): void {
  if (!hasFolder(catalogue, name)) throw new InputError(`There is no folder called ${quote(name)}`);
}

/** The name as it would be stored. Throws if another folder than `own` has it. */
function freeFolderName({ folders }: Catalogue, typed: string, own?: string): string {
  const name = cleanName(typed, 'folder');
  const rival = folders.find((each) => each.name !== own && each.name.toLowerCase() === name.toLowerCase());
  if (rival) throw new InputError(`There is already a folder called ${quote(rival.name)}`);
  return name;
}

function withFolders(catalogue: Catalogue, folders: Folder[]): Catalogue {
  if (folders.length > MAX_FOLDERS) throw new InputError(`The library can have ${plural(MAX_FOLDERS, 'folder')}`);
  return { ...catalogue, folders: folders.sort((a, b) => compareNames(a.name, b.name)) };
}

const idsIn = ({ macros }: Catalogue, folder: string): string[] =>
  Object.keys(macros).filter((id) => macros[id]!.folder === folder);

/** Without a folder, the macros leave theirs. */
export function moveMacros(catalogue: Catalogue, ids: readonly string[], folder?: string): Catalogue {
  if (folder !== undefined) requireFolder(catalogue, folder);
  const macros = { ...catalogue.macros };
  for (const id of ids) if (Object.hasOwn(macros, id)) macros[id] = { ...macros[id]!, folder };
  return { ...catalogue, macros };
}

export function addFolder(catalogue: Catalogue, typed: string, ids: readonly string[]): Catalogue {
  const name = freeFolderName(catalogue, typed);
  return moveMacros(withFolders(catalogue, [...catalogue.folders, { name, folded: false }]), ids, name);
}

export function renameFolder(catalogue: Catalogue, old: string, typed: string): Catalogue {
  requireFolder(catalogue, old);
  const name = freeFolderName(catalogue, typed, old);
  const folders = catalogue.folders.map((each) => (each.name === old ? { ...each, name } : each));
  return moveMacros(withFolders(catalogue, folders), idsIn(catalogue, old), name);
}

/** The folder's macros stay in the library. */
export function removeFolder(catalogue: Catalogue, name: string): Catalogue {
  const folders = catalogue.folders.filter((each) => each.name !== name);
  return moveMacros({ ...catalogue, folders }, idsIn(catalogue, name));
}

export function foldFolder(catalogue: Catalogue, name: string, folded: boolean): Catalogue {
  return { ...catalogue, folders: catalogue.folders.map((each) => (each.name === name ? { name, folded } : each)) };
}

/** Without a record, the macro is forgotten. */
export function withRecord(catalogue: Catalogue, id: string, record?: MacroRecord): Catalogue {
  const { [id]: _, ...others } = catalogue.macros;
  return { ...catalogue, macros: record ? { ...others, [id]: record } : others };
}

/** Gives each listed macro a record, and forgets missing macros once nothing of value is known about them. */
export function reconcile(catalogue: Catalogue, entries: readonly LibraryEntry[], now: number): Catalogue {
  const macros: Catalogue['macros'] = {};
  for (const [id, record] of Object.entries(catalogue.macros)) {
    const { folder, breakpoints, missingSince = now } = record;
    const isWorthKeeping = folder !== undefined || breakpoints !== undefined || id.startsWith(DELETED_PREFIX);
    if (isWorthKeeping && now - missingSince < KEEP_MISSING_MS) macros[id] = { ...record, missingSince };
  }
  for (const { id, modified } of entries)
    macros[id] = { created: modified, ...catalogue.macros[id], missingSince: undefined };
  return { ...catalogue, macros };
}

/** The entries in the catalogue's order, each with its folder. `changed` gives the time by which "modified" sorts. */
export function arrange(
  catalogue: Catalogue,
  entries: readonly LibraryEntry[],
  changed: (entry: LibraryEntry) => number,
): LibraryEntry[] {
  const { sort, macros } = catalogue;
  const folders = new Set<string | undefined>(catalogue.folders.map(({ name }) => name));
  const timeOf = (entry: LibraryEntry): number => {
    if (sort === 'name') return 0;
    return sort === 'modified' ? changed(entry) : (macros[entry.id]?.created ?? entry.modified);
  };
  return entries
    .map((entry) => (folders.has(macros[entry.id]?.folder) ? { ...entry, folder: macros[entry.id]!.folder } : entry))
    .sort((a, b) => timeOf(b) - timeOf(a) || compareNames(a.name, b.name) || compareNames(a.id, b.id));
}

/** The pairs of old and new ids of the files that another program has renamed. Renaming keeps the modification time. */
export function renamedElsewhere(before: readonly LibraryEntry[], after: readonly LibraryEntry[]): [string, string][] {
  const onlyIn = (own: readonly LibraryEntry[], other: readonly LibraryEntry[]): LibraryEntry[] => {
    const ids = new Set(other.map(({ id }) => id));
    return own.filter(({ id }) => !ids.has(id));
  };
  const gone = onlyIn(before, after);
  const added = onlyIn(after, before);
  return gone.flatMap((old): [string, string][] => {
    const isAlike = ({ modified, steps }: LibraryEntry): boolean => modified === old.modified && steps === old.steps;
    const alike = added.filter(isAlike);
    return alike.length === 1 && gone.filter(isAlike).length === 1 ? [[old.id, alike[0]!.id]] : [];
  });
}
