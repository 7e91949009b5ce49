import { randomUUID } from 'node:crypto';
import { closeSync, createReadStream, fdatasync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { logIgnoredError } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';
import type { WindowInfo } from '../../../core/model/window';
import type { RecordedEvent } from '../../../core/record/events';
import { explainFileError } from '../fs/file-errors';
import { journalFolder } from '../fs/paths';
import { startTimeOf } from '../process/start-time';
import type { RecordingNotes } from './recorded-macro';

export const JOURNAL_EXTENSION = '.journal';
/** A killed process loses nothing that was written; a power cut loses at most this much. */
const SYNC_MS = 1000;

const NO_NOTES: RecordingNotes = { programs: [], unreadable: [] };

export interface JournalHeader {
  journal: 1;
  raw: boolean;
  started: number;
}

/** A journal's name starts with its owner: the process that writes it, or that recovers it. */
export function ownJournalPath(): string {
  return path.join(journalFolder(), `${process.pid}-${startTimeOf(process.pid)}-${randomUUID()}${JOURNAL_EXTENSION}`);
}

export function isOrphan(journalName: string): boolean {
  const [pid, startTime] = journalName.split('-');
  return startTimeOf(Number(pid)) !== startTime;
}

/**
 * Writes a recording to disk as it happens, for recovery after a crash: a header, then a line of JSON for each event.
 * An event omits `window` if it is the same as in the previous event, and has null if there is no window. A line with
 * `notes` replaces the earlier notes.
 */
export class Journal {
  /** Why writing has stopped, if it has. The recording itself goes on. */
  failure?: string;
  private readonly file = ownJournalPath();
  private readonly descriptor: number;
  private readonly syncTimer: NodeJS.Timeout;
  private lines: string[] = [];
  private window?: WindowInfo;
  private notes = JSON.stringify(NO_NOTES);
  private closed = false;

  constructor(raw: boolean) {
    try {
      mkdirSync(journalFolder(), { recursive: true, mode: 0o700 });
      this.descriptor = openSync(this.file, 'wx', 0o600);
    } catch (error) {
      throw new InputError(`Cannot keep a journal in ${journalFolder()}: ${explainFileError(error)}`);
    }
    this.syncTimer = setInterval(() => fdatasync(this.descriptor, () => undefined), SYNC_MS).unref();
    this.write({ journal: 1, raw, started: Date.now() } satisfies JournalHeader);
  }

  append(event: RecordedEvent): void {
    this.write({ ...event, window: event.window === this.window ? undefined : (event.window ?? null) });
    this.window = event.window;
  }

  note(notes: RecordingNotes): void {
    const text = JSON.stringify(notes);
    if (text !== this.notes) this.write({ notes });
    this.notes = text;
  }

  close(): void {
    if (this.closed) return;
    this.flush();
    this.closed = true;
    clearInterval(this.syncTimer);
    closeSync(this.descriptor);
  }

  async discard(): Promise<void> {
    this.close();
    await rm(this.file, { force: true });
  }

  private write(entry: object): void {
    if (this.lines.push(`${JSON.stringify(entry)}\n`) === 1) setImmediate(() => this.flush());
  }

  private flush(): void {
    const text = this.lines.join('');
    this.lines = [];
    try {
      if (text && !this.closed && !this.failure) writeFileSync(this.descriptor, text);
    } catch (error) {
      this.failure = explainFileError(error);
    }
  }
}

/** Reads a journal up to its first damaged line, and returns its last notes. */
export async function readJournal(
  file: string,
  begin: (header: JournalHeader) => (event: RecordedEvent) => void,
): Promise<RecordingNotes> {
  let notes = NO_NOTES;
  let onEvent: ((event: RecordedEvent) => void) | undefined;
  let window: WindowInfo | undefined;
  const input = createReadStream(file);
  try {
    for await (const line of createInterface({ input })) {
      let entry: unknown;
      try {
        entry = JSON.parse(line);
      } catch (error) {
        logIgnoredError('files', error);
        break;
      }
      if (!onEvent) {
        if ((entry as Partial<JournalHeader>).journal !== 1) throw new InputError('it was written by a newer Pianola');
        onEvent = begin(entry as JournalHeader);
        continue;
      }
      const event = entry as RecordedEvent | { notes: RecordingNotes };
      if ('notes' in event) {
        notes = event.notes;
        continue;
      }
      if (event.window !== undefined) window = event.window ?? undefined;
      onEvent({ ...event, window });
    }
  } finally {
    input.destroy();
  }
  return notes;
}
