import * as z from 'zod';
import { MAX_KEPT_BREAKPOINTS, keptBreakpointSchema, type KeptBreakpoint } from '../../core/library/breakpoints';
import { SORTS } from '../../core/library/catalogue';
import { MAX_SEARCH_LENGTH, type StepHits } from '../../core/library/search';
import type { Step } from '../../core/macro/steps/registry';
import { enteredRowSchema, type EnteredRow } from '../../core/results/entered-row';
import type { ShownComparison, VersionSummary } from '../workers/reader/protocol';

const MAX_NAME_LENGTH = 4096;
const MAX_CHOSEN_MACROS = 100_000;

const name = z.string().max(MAX_NAME_LENGTH);
const id = name.min(1);
const ids = z.array(id).max(MAX_CHOSEN_MACROS);
const version = z.strictObject({ id, version: z.number() });

export interface MacroVersion extends VersionSummary {
  /** What identifies the version in requests. It is null for the present one. */
  version: number | null;
  /** When it was saved, in milliseconds since 1970. */
  saved: number;
}

/** The requests about the library's folders and search, and about a macro's history and breakpoints. */
export const libraryRequests = {
  duplicate: ids.min(1),
  remove: ids.min(1),
  /** `ids` are the macros to move into the new folder. */
  addFolder: z.strictObject({ name, ids }),
  renameFolder: z.strictObject({ folder: id, name }),
  removeFolder: id,
  foldFolder: z.strictObject({ folder: id, folded: z.boolean() }),
  /** Without a folder, the macros leave theirs. */
  moveMacros: z.strictObject({ ids, folder: id.optional() }),
  sortMacros: z.enum(SORTS),
  searchSteps: z.string().max(MAX_SEARCH_LENGTH),
  listVersions: id,
  compareVersion: version,
  readVersion: version,
  /** Makes the next save keep the file's present content as a version, however recent it is. */
  keepVersion: id,
  /** The row of its sheet that a macro's recording has entered. Null says that there is none. */
  keepEnteredRow: z.strictObject({ id, row: enteredRowSchema.nullable() }),
  readEnteredRow: id,
  /** Of the macros that the macro `id` calls, the steps that decide which variables are secret. */
  readCalledSecrets: z.strictObject({ id, calls: ids }),
  readBreakpoints: id,
  keepBreakpoints: z.strictObject({ id, breakpoints: z.array(keptBreakpointSchema).max(MAX_KEPT_BREAKPOINTS) }),
};

export interface LibraryResults {
  /** The macro's new id. */
  rename: string;
  /** Null if a later search has taken this one's place. */
  searchSteps: StepHits[] | null;
  listVersions: MacroVersion[];
  compareVersion: ShownComparison;
  readVersion: string;
  readEnteredRow: EnteredRow | null;
  /** Null if one of the macros cannot be read. */
  readCalledSecrets: Step[] | null;
  readBreakpoints: KeptBreakpoint[];
}
