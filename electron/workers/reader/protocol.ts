import type { StepHits } from '../../../core/library/search';
import type { Comparison } from '../../../core/macro/history/compare';

/** A macro to search. Its file is read again only if `modified` has changed. */
export interface SearchedMacro {
  id: string;
  file: string;
  modified: number;
  words: string[];
}

export interface VersionSummary {
  /** Undefined if the version cannot be read. */
  steps?: number;
  /** What is new in it, compared with the readable version before it. Undefined for the oldest. */
  changes?: string;
}

/** A comparison whose list of steps may have been cut short by `omitted` changes. */
export type ShownComparison = Comparison & { omitted: number };

export interface ReaderCalls {
  search(macros: SearchedMacro[], signal: AbortSignal): Promise<StepHits[]>;
  /** `files` are the versions of one macro, newest first. */
  summarise(files: string[]): Promise<VersionSummary[]>;
  compare(older: string, newer: string): Promise<ShownComparison>;
  /** Returns the macro as JSON. */
  read(file: string): Promise<string>;
}
