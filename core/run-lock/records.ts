import { logIgnoredError } from '../base/debug';
import type { RunInfo } from '../ports/run-lock';

export interface RunRecord extends RunInfo {
  /** New each time the lock is taken, so that a child process that outlives one run is not nested in the next. */
  id: string;
  /** The ids of the runs that it is nested in. */
  parents: readonly string[];
  state: 'waiting' | 'holding' | 'lent';
  /** Its place in the queue. A run that has not had to wait has none, and comes last. */
  ticket?: number;
}

/** What one process publishes. Other versions of Pianola read it too, so fields may be added but not changed. */
export interface ProcessRecord {
  pid: number;
  run?: RunRecord;
  /** Whether input could trigger a macro in this process now. */
  listening?: boolean;
}

export type OtherRun = RunRecord & { pid: number };

function isRun(run: Partial<RunRecord> | null): boolean {
  return (
    typeof run?.id === 'string' &&
    typeof run.name === 'string' &&
    Array.isArray(run.parents) &&
    ['waiting', 'holding', 'lent'].includes(run.state!) &&
    (run.ticket === undefined || Number.isFinite(run.ticket))
  );
}

/** Parses the published records. Any program can publish a text, so invalid ones are skipped. */
export function parseRecords(texts: readonly string[]): ProcessRecord[] {
  return texts.flatMap((text) => {
    try {
      const record = JSON.parse(text) as ProcessRecord;
      return Number.isInteger(record.pid) && (record.run === undefined || isRun(record.run)) ? [record] : [];
    } catch (error) {
      logIgnoredError('play', error);
      return [];
    }
  });
}

export function runsOf(records: readonly ProcessRecord[]): OtherRun[] {
  return records.flatMap(({ pid, run }) => (run ? [{ ...run, pid }] : []));
}

/** The runs that compete with a run that has these parents: those nested in all of its parents that still exist. */
export function competingRuns(parents: readonly string[], runs: readonly OtherRun[]): OtherRun[] {
  const living = runs.filter(({ id }) => parents.includes(id));
  return runs.filter((run) => !parents.includes(run.id) && living.every(({ id }) => run.parents.includes(id)));
}

/** The run that blocks a run with these parents: a competing run that holds the lock, or a parent that has not lent it. */
export function blockingRun(parents: readonly string[], runs: readonly OtherRun[]): OtherRun | undefined {
  const rivals = competingRuns(parents, runs).filter(({ state }) => state !== 'waiting');
  const busyParents = runs.filter(({ id, state }) => parents.includes(id) && state === 'holding');
  // Report the outermost run, because that is the one that the user started.
  return [...rivals, ...busyParents].sort((a, b) => a.parents.length - b.parents.length)[0];
}

/** A competing run that has been waiting for longer than `own`. */
export function earlierWaiter(own: RunRecord, runs: readonly OtherRun[]): OtherRun | undefined {
  const ownTicket = own.ticket ?? Infinity;
  return competingRuns(own.parents, runs).find(
    ({ state, ticket = Infinity, id }) =>
      state === 'waiting' && (ticket < ownTicket || (ticket === ownTicket && id < own.id)),
  );
}

export function nextTicket(runs: readonly OtherRun[]): number {
  return 1 + Math.max(0, ...runs.map(({ ticket = 0 }) => ticket));
}
