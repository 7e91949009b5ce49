// The journal is the record of a run over rows, as lines of JSON: a head, a line for each row, and then a line for each
// change. Changes are appended and synced, so a kill can cut off only the last line, which is then ignored.

import { open, readFile, type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';
import { ignoreError } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';
import { ROW_STATES, type RunRecord } from '../../../core/results/record';
import { writeAtomically } from '../fs/atomic-file';
import { errorCode, withFileErrors } from '../fs/file-errors';

const FORMAT = 'pianola-results';
const VERSION = 1;
const LINES_PER_WRITE = 2000;

const texts = z.array(z.string());
const outcome = { state: z.enum(ROW_STATES), outputs: texts, error: z.string() };
const headSchema = z.object({
  format: z.literal(FORMAT),
  version: z.number(),
  columns: texts,
  outputs: texts,
  ownColumns: texts,
  key: z.string().optional(),
  tableId: z.string().optional(),
  stamp: z.string().optional(),
  origin: z.object({ run: z.number(), replaces: z.array(z.number()) }).optional(),
  count: z.number(),
  written: texts,
});
const rowSchema = z.object({ values: texts, ...outcome, gone: z.boolean().optional() });
const changeSchema = z.union([
  z.object({ index: z.number(), ...outcome }),
  z.object({ written: texts }),
  z.object({ ended: z.literal(true) }),
]);

export interface JournalContent {
  record: RunRecord;
  /** The digests that the results file may have, if nobody but Pianola has written to it. */
  written: string[];
}

export const journalOf = (file: string): string => `${file}.pianola-journal`;

function* linesIn(bytes: Buffer): Generator<string> {
  for (let start = 0, end = bytes.indexOf(10); end >= 0; start = end + 1, end = bytes.indexOf(10, start))
    yield bytes.toString('utf8', start, end);
}

function parseJournal(bytes: Buffer): JournalContent {
  const [first = '', ...lines] = linesIn(bytes);
  const raw: unknown = JSON.parse(first);
  if (z.object({ version: z.number() }).parse(raw).version > VERSION)
    throw new InputError('a newer version of Pianola wrote it');
  const { format, version, count, written, ...head } = headSchema.parse(raw);
  if (lines.length < count) throw new RangeError('rows are missing');
  const rows = lines.slice(0, count).map((line) => rowSchema.parse(JSON.parse(line)));
  const content: JournalContent = { record: { ...head, rows }, written };
  for (const line of lines.slice(count)) {
    const change = changeSchema.parse(JSON.parse(line));
    if ('written' in change) content.written = change.written;
    else if ('ended' in change) content.record.ended = true;
    else Object.assign(rows[change.index]!, { state: change.state, outputs: change.outputs, error: change.error });
  }
  return content;
}

/** Returns undefined if there is no such file. */
export function readJournal(file: string): Promise<JournalContent | undefined> {
  return withFileErrors(file, async () => {
    const bytes = await readFile(file).catch((error: unknown) => {
      if (errorCode(error) !== 'ENOENT') throw error;
    });
    try {
      return bytes ? parseJournal(bytes) : undefined;
    } catch (error) {
      if (error instanceof InputError) throw error;
      const advice = 'Delete it to go on from the results alone, after checking the last rows that were played.';
      throw new InputError(`it is damaged, so it is not known which rows were played. ${advice}`, { cause: error });
    }
  });
}

function* journalText({ record: { rows, ended, ...head }, written }: JournalContent): Generator<string> {
  yield `${JSON.stringify({ format: FORMAT, version: VERSION, ...head, count: rows.length, written })}\n`;
  for (let at = 0; at < rows.length; at += LINES_PER_WRITE) {
    const some = rows.slice(at, at + LINES_PER_WRITE);
    yield some.map((row) => `${JSON.stringify(row)}\n`).join('');
  }
}

/** A new name reaches the disk only with its folder. Windows cannot sync a folder, and need not. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

export class Journal {
  /** After a failed write the file may end in half a line, and nothing may follow that. */
  private failure?: Error;

  private constructor(
    private readonly file: string,
    private readonly handle: FileHandle,
  ) {}

  /** Replaces the file atomically, and opens it for changes. */
  static create(file: string, content: JournalContent): Promise<Journal> {
    return withFileErrors(file, async () => {
      await writeAtomically(file, journalText(content));
      await syncFolder(path.dirname(file)).catch(ignoreError('files'));
      return new Journal(file, await open(file, 'a'));
    });
  }

  /** Resolves when the change is on the disk. */
  async append(change: z.infer<typeof changeSchema>): Promise<void> {
    if (this.failure) throw this.failure;
    await withFileErrors(this.file, async () => {
      await this.handle.appendFile(`${JSON.stringify(change)}\n`);
      await this.handle.datasync();
    }).catch((error: Error) => {
      this.failure = error;
      throw error;
    });
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
