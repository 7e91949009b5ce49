// What the app notes about each of its runs, beside the trace, and which runs it keeps.

import * as z from 'zod';
import { fileCountsSchema } from '../play/trace/changed-files';
import { ROW_STATES, type RowState, type RunRecord } from '../results/record';

export const KEPT_RUNS = 200;
/** A macro that plays every minute must not push out the others. */
export const KEPT_RUNS_OF_A_MACRO = 50;
/** Runs that a hotstring has started are counted apart from the rest. */
export const KEPT_SNIPPET_RUNS = 20;

/** The name of a run's folder, which is the time of its start. */
export const RUN_NAME = /^\d{4}-[\dT.-]+Z$/;

const CAUSES = ['play', 'hotkey', 'hotstring', 'schedule', 'window', 'file', 'trigger', 'palette', 'unknown'] as const;
export type StartedBy = (typeof CAUSES)[number];
export type RowCounts = Record<RowState, number>;

/** It holds no error and no value, since those could quote a secret. */
export const runNoteSchema = z.object({
  name: z.string(),
  /** The macro's file. */
  source: z.string().optional(),
  started: z.iso.datetime(),
  startedBy: z.enum(CAUSES).catch('unknown'),
  /** Missing while the run plays. It is `cutOff` if the app or its engine ended first. */
  outcome: z.enum(['done', 'failed', 'stopped', 'cutOff', 'unknown']).optional(),
  duration: z.number().optional(),
  files: fileCountsSchema.optional().catch(undefined),
  /** While it plays, what its macro's records were like before. Those that change are this run's. */
  stampsBefore: z.array(z.string()).optional(),
  /** The tables that the run has reached. `table` counts the macro's tables from 0. */
  tables: z.array(z.object({ table: z.int().min(0), counts: z.record(z.enum(ROW_STATES), z.number()) })),
});
export type RunNote = z.infer<typeof runNoteSchema>;

export interface ListedRun extends RunNote {
  /** The name of its folder. */
  run: string;
  /** Null if the macro is no longer there. */
  id: string | null;
  /** Whether the macro's next run would go on from this one's rows. */
  isLatest: boolean;
}

const noRows = (): RowCounts => ({ waiting: 0, done: 0, failed: 0, unsure: 0, skipped: 0 });

export function countRows({ rows }: RunRecord): RowCounts {
  const counts = noRows();
  for (const { state, gone } of rows) if (!gone) counts[state]++;
  return counts;
}

export function totalCounts({ tables }: Pick<RunNote, 'tables'>): RowCounts {
  const total = noRows();
  for (const { counts } of tables) for (const state of ROW_STATES) total[state] += counts[state];
  return total;
}

export const rowsLeft = ({ waiting, failed, unsure }: RowCounts): number => waiting + failed + unsure;

/** Of notes that are listed newest first, each macro's latest run over rows. Only such a run can be resumed. */
export function latestWithRows<Note extends RunNote>(notes: readonly Note[]): Set<Note> {
  const latest = new Map<string | undefined, Note>();
  for (const note of notes) if (note.tables.length > 0 && !latest.has(note.source)) latest.set(note.source, note);
  return new Set(latest.values());
}

/** `notes` are listed newest first. A macro's latest run over rows is always kept, and so is a run that still plays. */
export function runsToDelete<Note extends RunNote>(notes: readonly Note[]): Note[] {
  const protectedRuns = latestWithRows(notes);
  const ofMacro = new Map<string | undefined, number>();
  let snippets = 0;
  let others = 0;
  return notes.filter((note) => {
    if (protectedRuns.has(note) || note.outcome === undefined) return false;
    if (note.startedBy === 'hotstring') return ++snippets > KEPT_SNIPPET_RUNS;
    const count = (ofMacro.get(note.source) ?? 0) + 1;
    ofMacro.set(note.source, count);
    return count > KEPT_RUNS_OF_A_MACRO || ++others > KEPT_RUNS;
  });
}
