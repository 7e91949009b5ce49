import path from 'node:path';
import { JobQueue } from '../../core/base/async';
import { fallBackTo, ignoreError } from '../../core/base/debug';
import { InputError, messageOf } from '../../core/base/errors';
import { newMacro } from '../../core/macro/schema';
import type { Trace } from '../../core/play/trace/trace';
import { Tracer } from '../../core/play/trace/tracer';
import { latestWithRows, runsToDelete, type ListedRun, type RunNote, type StartedBy } from '../../core/runs/run-note';
import {
  deleteRun,
  folderOfRun,
  listNotes,
  runNameAt,
  writeNote,
  type StoredRun,
} from '../../native/shared/results/run-notes';
import { recordsOf } from '../../native/shared/results/run-rows';
import { writeTrace } from '../../native/shared/storage/trace-folder';
import type { Macros } from '../library/macros';
import type { Store } from '../shell/state';
import type { PlayRequest } from '../workers/engine/protocol';
import type { FileWorker } from '../workers/file-worker';

/** The row that is being played is recorded as unsure, so unsure rows are counted only once a run has ended. */
const withoutUnsure = (tables: RunNote['tables']): RunNote['tables'] =>
  tables.map(({ table, counts }) => ({
    table,
    counts: { ...counts, unsure: 0, waiting: counts.waiting + counts.unsure },
  }));

/**
 * Keeps the app's runs on the disk. The start and end of each run come in, and the list of runs goes out. A run that
 * cannot be noted is played all the same, since its macro's own record is what keeps rows from being played twice.
 */
export class RunHistory {
  private readonly queue = new JobQueue();
  private playing?: StoredRun;

  constructor(
    private readonly store: Store,
    private readonly macros: Macros,
    private readonly worker: FileWorker,
  ) {}

  /** Notes a run while `play` plays it. Only a run over rows waits for that, so that a snippet is not delayed. */
  async during(
    request: PlayRequest,
    startedBy: StartedBy,
    play: () => Promise<Trace | undefined>,
  ): Promise<Trace | undefined> {
    const { name, source, records, traceFolder } = request;
    const started = new Date().toISOString();
    const note: StoredRun = { run: path.basename(traceFolder), name, source, started, startedBy, tables: [] };
    const beginning = this.change(async () => {
      if (records) {
        // The rows of a run that was cut off must be copied before this run replaces them.
        await this.settledNotes().catch(ignoreError('app'));
        note.stampsBefore = (await recordsOf(source!)).map(({ stamp }) => stamp);
      }
      this.playing = note;
      await writeNote(note);
    }).catch(ignoreError('app'));
    if (records) await beginning;
    let trace: Trace | undefined;
    let outcome: NonNullable<RunNote['outcome']> = 'cutOff';
    try {
      trace = await play();
      outcome = trace?.outcome.kind ?? 'stopped';
      return trace;
    } finally {
      void this.change(async () => {
        if (this.playing === note) this.playing = undefined;
        await this.close({ ...note, duration: trace?.duration, files: trace?.files?.counts }, outcome);
        await this.deleteOldRuns();
      }).catch(ignoreError('app'));
    }
  }

  /** Lists a run that was refused before its first step as failed. Its reason is kept as that of any run, in a trace. */
  noteRefusal(id: string, startedBy: StartedBy, error: unknown): Promise<void> {
    return this.change(async () => {
      const name = this.macros.find(id)?.name ?? id;
      const source = this.macros.fileOf(id);
      const trace = new Tracer(newMacro([]), name).traceSoFar({ kind: 'failed', message: messageOf(error) }, source);
      const { started } = trace;
      const run = runNameAt(new Date(started));
      await writeNote({ run, name, source, started, startedBy, outcome: 'failed', tables: [] });
      await writeTrace(folderOfRun(run), { trace });
      await this.deleteOldRuns();
    }).catch(ignoreError('app'));
  }

  /** Newest first. */
  list(): Promise<ListedRun[]> {
    return this.queue.run(async () => {
      const notes = await this.settledNotes();
      const latest = latestWithRows(notes);
      const entries = new Map(this.entries().map((entry) => [entry.source, entry]));
      return Promise.all(
        notes.map(async (note) => {
          const { id = null, name = note.name } = entries.get(note.source ?? '') ?? {};
          const tables = note.outcome
            ? note.tables
            : withoutUnsure(await this.takeRows(note).catch(fallBackTo([], 'app')));
          return { ...note, id, name, tables, isLatest: id !== null && latest.has(note) };
        }),
      );
    });
  }

  skipRow(run: string, table: number, row: number): Promise<void> {
    return this.change(async () => {
      if (this.store.state.activity.kind !== 'idle') throw new InputError('Wait until the current run has ended');
      const note = [...latestWithRows(await this.settledNotes())].find((each) => each.run === run);
      if (!note?.source) throw new InputError('Only a row of the latest run of a macro can be skipped');
      const all = note.tables.map((each) => each.table);
      await this.worker.run('Skipping the row', 'skipRow', note.source, table, row, all.length === 1);
      await writeNote({ ...note, tables: await this.worker.run('Skipping the row', 'takeRows', note, all) });
    });
  }

  /** Resolves when all that has happened so far is on the disk. */
  flush(): Promise<void> {
    return this.queue.run(() => undefined);
  }

  /** Runs a job that changes the runs on the disk while no other does, and then has the window read them again. */
  change(job: () => Promise<void>): Promise<void> {
    return this.queue.run(job).finally(() => this.store.set({ runsVersion: this.store.state.runsVersion + 1 }));
  }

  private async deleteOldRuns(): Promise<void> {
    for (const { run } of runsToDelete(await listNotes())) await deleteRun(run);
  }

  private entries(): { id: string; name: string; source: string }[] {
    const { entries, outside } = this.store.state;
    return [...entries, ...(outside ? [outside] : [])].map(({ id, name }) => ({
      id,
      name,
      source: this.macros.fileOf(id),
    }));
  }

  /** The rows of the macro's records that have changed since the run began. */
  private async takeRows(note: StoredRun): Promise<RunNote['tables']> {
    const { source, stampsBefore } = note;
    if (!source || !stampsBefore) return [];
    const changed = (await recordsOf(source)).filter(({ stamp }) => !stampsBefore.includes(stamp));
    const tables = changed.map(({ table }) => table);
    return tables.length > 0 ? this.worker.run('Reading the rows', 'takeRows', note, tables) : [];
  }

  private async close(note: StoredRun, outcome: NonNullable<RunNote['outcome']>): Promise<void> {
    const ended = { ...note, outcome };
    await writeNote(note);
    const tables = await this.takeRows(ended).catch(fallBackTo([], 'app'));
    await writeNote({ ...ended, tables, stampsBefore: undefined });
  }

  /** Closes the runs that a crash has cut off, and gives a run to each record that has none. */
  private async settledNotes(): Promise<StoredRun[]> {
    let notes = await listNotes();
    const cutOff = notes.filter(({ run, outcome }) => !outcome && run !== this.playing?.run);
    for (const note of cutOff) await this.close(note, 'cutOff');
    if (cutOff.length > 0) notes = await listNotes();
    const known = new Set([this.playing, ...latestWithRows(notes)].map((note) => note?.source));
    const adopted = await Promise.all(
      this.entries().map(async (entry) => !known.has(entry.source) && this.adoptRecords(entry, notes)),
    );
    return adopted.includes(true) ? listNotes() : notes;
  }

  /** An earlier release kept rows apart from runs, and marking a password deletes every run but no record. */
  private async adoptRecords({ name, source }: { name: string; source: string }, notes: StoredRun[]): Promise<boolean> {
    const modified = (await recordsOf(source)).at(-1)?.modified;
    if (!modified) return false;
    const started = modified.toISOString();
    const own = notes.find((note) => note.source === source && note.startedBy === 'unknown' && note.started <= started);
    const note = own ?? { run: runNameAt(modified), name, source, started, startedBy: 'unknown', tables: [] };
    await this.close({ ...note, stampsBefore: [] }, own?.outcome ?? 'unknown');
    return true;
  }
}
