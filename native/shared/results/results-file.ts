// The csv or xlsx file that shows a record to the user. It is made from the journal, so it can always be made again.

import { createHash } from 'node:crypto';
import path from 'node:path';
import { InputError } from '../../../core/base/errors';
import { recordFromTable, resultCells, resultColumns } from '../../../core/results/layout';
import type { RunRecord } from '../../../core/results/record';
import { writeAtomically } from '../fs/atomic-file';
import { errorCode, withFileErrors } from '../fs/file-errors';
import { checkNotOpen } from '../fs/lock-files';
import { createFile } from '../fs/new-file';
import { readLimited } from '../fs/text-file';
import { MAX_CELL_LENGTH } from '../workbook/write/limits';

const MAX_BYTES = 64 * 2 ** 20;

export const digestOf = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex');

/** The journal keeps the whole of a value that is too long for a cell. */
export const fitCell = (text: string): string =>
  text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH - 2).replace(/[\ud800-\udbff]$/, '')}…` : text;

export async function encodeResults(format: 'csv' | 'xlsx', record: RunRecord): Promise<Buffer> {
  const { encodeTable } = await import('../workbook/write/encode-table');
  const rows = record.rows.map((row) => [...row.values, ...resultCells(record, row)].map(fitCell));
  return encodeTable(format, { columns: [...record.columns, ...resultColumns(record)], rows });
}

export class ResultsFile {
  private readonly format: 'csv' | 'xlsx';
  /** The digests of the last content that Pianola wrote, and of the one before it, in case that write was cut off. */
  written: string[] = [];

  constructor(
    readonly file: string,
    private readonly tell: (text: string) => void,
  ) {
    const format = path.extname(file).slice(1).toLowerCase();
    if (format !== 'csv' && format !== 'xlsx')
      throw new InputError(`${file}: the name of a results file must end in .csv or .xlsx`);
    this.format = format;
  }

  /** Returns undefined if the file is missing or empty. */
  async read(): Promise<Buffer | undefined> {
    const bytes = await readLimited(this.file, MAX_BYTES).catch((error: unknown) => {
      if (errorCode(error) !== 'ENOENT') throw error;
    });
    return bytes?.length ? bytes : undefined;
  }

  async parse(bytes: Buffer, outputs: readonly string[]): Promise<RunRecord> {
    const { readTableBytes } = await import('../table/table');
    const options = { header: 1, keepLines: '1-', hiddenRows: true, locale: 'iso' };
    return recordFromTable(await readTableBytes(this.file, bytes, options), outputs);
  }

  /** `announce` gets the new value of `written`, and must save it before the file changes. */
  write(record: RunRecord, announce: (written: string[]) => Promise<void>): Promise<void> {
    return withFileErrors(this.file, async () => {
      await checkNotOpen(this.file);
      const bytes = await encodeResults(this.format, record);
      const old = await this.read();
      const digests = old ? [digestOf(old)] : [];
      if (old && !this.written.includes(digests[0]!) && !old.equals(bytes)) await this.keepCopy(old);
      this.written = [...digests, digestOf(bytes)];
      await announce(this.written);
      if (!old?.equals(bytes)) await writeAtomically(this.file, bytes);
    });
  }

  /** Another program has saved the file, perhaps with the user's remarks or formatting. */
  private async keepCopy(bytes: Buffer): Promise<void> {
    const { dir, name, ext } = path.parse(this.file);
    for (let count = 1; ; count++) {
      const copy = path.join(dir, `${name} (edited${count > 1 ? ` ${count}` : ''})${ext}`);
      try {
        await createFile(copy, bytes);
        return this.tell(`Another program has saved ${this.file}. That version is kept as ${copy}.`);
      } catch (error) {
        if (errorCode(error) !== 'EEXIST') throw error;
      }
    }
  }
}
