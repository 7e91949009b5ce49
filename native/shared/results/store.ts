// Keeps the record of one table on the disk: always in a journal, and for the user in a results file, in the table's
// own workbook, or in both.

import { readFile, realpath, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { now } from '../../../core/base/async';
import { fallBackTo, ignoreError } from '../../../core/base/debug';
import { InputError, PianolaError, messageOf } from '../../../core/base/errors';
import type { Table } from '../../../core/model/table/table';
import type { CellReader, RecordStore } from '../../../core/play/row-tracker';
import type { TableRequest } from '../../../core/ports/files';
import { acceptDoneMarks, resultColumns } from '../../../core/results/layout';
import { isSettled, isUnfinished, type RecordOrigin, type RunRecord } from '../../../core/results/record';
import { writeAtomically } from '../fs/atomic-file';
import { withFileErrors } from '../fs/file-errors';
import { checkNotOpen } from '../fs/lock-files';
import { backUp } from '../storage/backups';
import { checkNotInput } from '../storage/replace-file';
import { Journal, journalOf, readJournal, type JournalContent } from './journal';
import { lockResults } from './lock';
import { ownColumnsOf, recordInOwnColumns } from './own-columns';
import { ResultsFile, digestOf } from './results-file';
import type { WriteBackSource } from './write-back';

/** Up to this many rows, the results file is written before each row. */
const SMALL_TABLE_ROWS = 300;
/** For a larger table, the run plays this many times as long as the last write took, before it writes again. */
const PLAY_TO_WRITE_RATIO = 20;
const HOW_TO_GO_ON = 'Add --resume to play the rows that are not done, or --start-again to play every row.';

export interface StoreOptions {
  results?: string;
  writeBack?: boolean;
  /** What to do about an earlier record. Without it, one is refused. */
  earlier?: 'resume' | 'replace';
  /** Pianola chose the results file, not the user. It may be missing on resuming, and need not be writable. */
  isAutomatic?: boolean;
  /** The rows of one file say nothing about those of another, so each file has its own unfinished record. */
  isPerFile?: boolean;
  origin?: RecordOrigin;
  outputs: readonly string[];
  request: TableRequest;
  tell: (text: string) => void;
}

/** One file has one journal and one lock, by whichever link it is reached. */
async function realFile(file: string): Promise<string> {
  const folder = await withFileErrors(file, () => realpath(path.dirname(file)));
  return realpath(file).catch(fallBackTo(path.join(folder, path.basename(file)), 'files'));
}

/** The path itself is not recorded, since it may hold a secret. */
export const tableIdOf = ({ name }: Pick<Table, 'name'>): string =>
  digestOf(Buffer.from(path.resolve(name))).slice(0, 16);

export class FileStore implements RecordStore {
  private readonly results?: ResultsFile;
  private readonly locks = new Map<string, () => Promise<void>>();
  private journalFile?: string;
  private found?: JournalContent;
  private current?: { record: RunRecord; journal: Journal; source: WriteBackSource };
  private earlier: StoreOptions['earlier'];
  private nextWrite = 0;
  private hasWarned = false;

  constructor(private readonly options: StoreOptions) {
    this.earlier = options.earlier;
    if (options.results !== undefined) this.results = new ResultsFile(options.results, options.tell);
  }

  /** Takes the results file and reads the earlier record, so that a refusal comes before any step is played. */
  async prepare(): Promise<void> {
    const { results, options } = this;
    if (!results) return;
    await this.useJournalOf(results.file);
    const bytes = await withFileErrors(results.file, () => results.read());
    results.written = this.found?.written ?? [];
    if (options.earlier === undefined && bytes)
      throw new InputError(`${results.file} exists already.\n${HOW_TO_GO_ON}`);
    if (!options.isAutomatic) await withFileErrors(results.file, () => checkNotOpen(results.file));
    if (!bytes || !this.resumes || results.written.includes(digestOf(bytes))) return;
    if (!this.found) this.found = { record: await results.parse(bytes, options.outputs), written: [] };
    else {
      const edited = await results.parse(bytes, this.found.record.outputs).catch(ignoreError('files'));
      if (edited?.columns.length) acceptDoneMarks(this.found.record, edited);
    }
  }

  async load(table: Table): ReturnType<RecordStore['load']> {
    const { results, options } = this;
    if (results) await checkNotInput(results.file, [table.name], 'the table that is played');
    if (options.writeBack) {
      (await import('./write-back')).checkCanWriteBack(table);
      await (results ? this.lock(table.name) : this.useJournalOf(table.name));
    }
    if (options.isPerFile && !this.current && this.found?.record.tableId !== tableIdOf(table))
      await this.switchTo(table);
    const recorded = (this.current ?? this.found)?.record;
    const outputs = [...new Set([...(recorded?.outputs ?? []), ...options.outputs])];
    const ownColumns = await ownColumnsOf(table, outputs, recorded?.ownColumns ?? [], options.writeBack);
    const info = await stat(table.name).catch(ignoreError('files'));
    const facts = { ownColumns, stamp: info && `${info.size} ${info.mtimeMs}` };
    if (this.earlier === 'replace' || this.current) return facts;

    const inWorkbook = recordInOwnColumns(table, ownColumns, outputs);
    if (this.resumes && recorded && inWorkbook && !results) acceptDoneMarks(recorded, inWorkbook);
    const earlier = (this.resumes && recorded) || inWorkbook;
    if (!this.resumes && earlier?.rows.some(isSettled))
      throw new InputError(`${table.name} holds the results of an earlier run.\n${HOW_TO_GO_ON}`);
    if (this.resumes && !earlier && !options.isAutomatic)
      throw new InputError(
        `${results?.file ?? table.name}: there are no results of an earlier run, so there is nothing to resume. ` +
          'Check the name, or leave out --resume to play every row.',
      );
    return { ...facts, earlier: this.resumes ? earlier : undefined };
  }

  async begin(record: RunRecord, table: Table, readCells: CellReader): Promise<void> {
    const { results, options } = this;
    const source = { table, readCells, request: options.request };
    if (options.writeBack) {
      // Starting again clears the earlier results at once, or a later resume would take them for the user's own marks.
      const clears = options.earlier === 'replace' && record.ownColumns.length > 0 && !this.current;
      await (await import('./write-back')).writeBack(record, source, !clears);
      record.ownColumns.push(...resultColumns(record).filter((name) => !record.ownColumns.includes(name)));
    }
    const replaced = options.earlier === 'replace' && !this.current ? await results?.read() : undefined;
    if (replaced && results) {
      await backUp(results.file);
      results.written = [digestOf(replaced)];
    }
    await this.current?.journal.close();
    record.tableId = tableIdOf(table);
    record.origin = options.origin;
    const journal = await Journal.create(this.journalFile!, { record, written: results?.written ?? [] });
    this.current = { record, journal, source };
    if (options.isPerFile) await rm(this.setAside(record.tableId), { force: true });
    // A results file that can never be written is refused here, before the first row.
    await (options.isAutomatic ? this.flush() : this.writeResults());
  }

  update(index: number): Promise<void> {
    const { state, outputs, error } = this.current!.record.rows[index]!;
    return this.current!.journal.append({ index, state, outputs, error });
  }

  /** The journal has every result, so the run goes on if the results file cannot be written for a while. */
  async flush(): Promise<void> {
    if (this.current!.record.rows.length > SMALL_TABLE_ROWS && now() < this.nextWrite) return;
    await this.writeResults().catch((error: unknown) => {
      if (!this.hasWarned) this.options.tell(`${messageOf(error)}\nThe run goes on, and no result is lost.`);
      this.hasWarned = true;
    });
  }

  /** Writes the results for the last time, and releases the files. `ended` says that nothing is left to do. */
  async close(ended: boolean): Promise<void> {
    const { current, options } = this;
    const problems: string[] = [];
    const note = (error: unknown): number => problems.push(messageOf(error));
    if (current) {
      await this.writeResults().catch(note);
      if (options.writeBack) {
        const { writeBack } = await import('./write-back');
        await writeBack(current.record, current.source).then((notes) => notes.forEach(options.tell), note);
      }
      // Until the user has the results, only the journal keeps the rows from being played again.
      if (ended && (problems.length === 0 || options.isAutomatic)) await current.journal.append({ ended }).catch(note);
      await current.journal.close().catch(ignoreError('files'));
    }
    for (const release of this.locks.values()) await release();
    if (problems.length === 0) return;
    const advice = `The results are safe in ${this.journalFile}. Resuming the run writes them again.`;
    throw new PianolaError([...new Set(problems), advice].join('\n'));
  }

  private get resumes(): boolean {
    return this.earlier === 'resume';
  }

  private setAside(tableId: string): string {
    return journalOf(`${this.results!.file}.${tableId}`);
  }

  /** Sets the record of another file aside if it is unfinished, and goes on with any that this file has. */
  private async switchTo(table: Table): Promise<void> {
    const other = this.found?.record;
    if (other?.tableId !== undefined && isUnfinished(other))
      await writeAtomically(this.setAside(other.tableId), await readFile(this.journalFile!));
    this.found = await readJournal(this.setAside(tableIdOf(table)));
    this.earlier = this.found ? 'resume' : 'replace';
  }

  private async lock(file: string): Promise<string> {
    const real = await realFile(file);
    if (!this.locks.has(real)) this.locks.set(real, await lockResults(real));
    return real;
  }

  private async useJournalOf(file: string): Promise<void> {
    if (this.journalFile !== undefined) return;
    const journalFile = journalOf(await this.lock(file));
    const reading = readJournal(journalFile);
    this.found = await (this.options.earlier === 'replace' ? reading.catch(ignoreError('files')) : reading);
    if (this.options.earlier === undefined && this.found && isUnfinished(this.found.record))
      throw new InputError(`${file}: an earlier run with this file is unfinished.\n${HOW_TO_GO_ON}`);
    this.journalFile = journalFile;
  }

  private async writeResults(): Promise<void> {
    const { record, journal } = this.current!;
    const began = now();
    try {
      await this.results?.write(record, (written) => journal.append({ written }));
    } finally {
      this.nextWrite = now() + (now() - began) * PLAY_TO_WRITE_RATIO;
    }
  }
}
