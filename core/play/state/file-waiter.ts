import { now } from '../../base/async';
import { InputError, PianolaError, messageOf } from '../../base/errors';
import type { Progress } from '../../base/progress';
import { quote } from '../../base/text/format';
import { CompletionTracker, type FileEntry } from '../../model/files/listing';
import { documentsMatching, nameOf } from '../../model/files/names';
import type { FilesPort } from '../../ports/files';

/** Linux stamps files with a clock that lags by up to one timer tick. */
const CLOCK_LAG_MS = 10;
const MAX_NAMES_LISTED = 5;

/** Either `file`, or `folder` with an optional `pattern`. */
export interface FileWait {
  file?: string;
  folder?: string;
  pattern?: string;
  existing?: boolean;
  unchangedFor?: number;
}

const keyOf = ({ path, id, changed }: FileEntry): string => `${id || changed} ${path}`;

/**
 * Waits for files during one run. A download may be complete before the step that waits for it begins, so a file is new
 * if it has changed since the run began, and no earlier wait has returned it.
 */
export class FileWaiter {
  private readonly returned = new Set<string>();

  /** The folder in which a wait for a new file has not ended with one. */
  private awaited?: string;
  /** The folders in which the file of a failed row may still arrive. */
  private readonly overdue = new Set<string>();

  constructor(private newSince = Date.now()) {}

  /** Keeps the next rows from taking the file of a row that has failed. */
  noteFailedRow(): void {
    this.newSince = Date.now() + CLOCK_LAG_MS;
    if (this.awaited !== undefined) this.overdue.add(this.awaited);
  }

  async wait(files: FilesPort, wanted: FileWait, progress: Progress, from?: string): Promise<FileEntry> {
    const { file, pattern = '*', existing } = wanted;
    const name = file === undefined ? undefined : nameOf(file);
    if (name === '') throw new InputError(`${quote(file!, 200)} names a folder, and not a file`);
    const folder = wanted.folder ?? (file!.slice(0, -name!.length) || '.');
    const isWanted = name === undefined ? documentsMatching(pattern) : name;
    const wantsNew = name === undefined && !existing;
    if (wantsNew && this.overdue.has(folder))
      throw new PianolaError(
        `the file of a failed row may still arrive in ${quote(folder, 200)}, and be taken for this row's`,
      );
    this.awaited = wantsNew ? folder : undefined;
    const tracker = new CompletionTracker(wanted.unchangedFor);

    const look = async (): Promise<FileEntry | undefined> => {
      const listing = await files.list(folder, isWanted, from).catch((error: unknown) => {
        // The program that writes the file may create its folder too.
        progress.note(messageOf(error));
        return undefined;
      });
      if (!listing) return undefined;
      if (listing.files.length === 0) progress.note(`${quote(folder, 200)} has no file ${quote(name ?? pattern, 200)}`);
      const incomplete = tracker.update(listing, now());
      const candidates = wantsNew ? this.newAmong(listing.files, progress) : listing.files;
      const [newest] = [...candidates].sort((a, b) => b.changed - a.changed);
      if (!newest) return undefined;
      if (incomplete.has(newest.name)) {
        progress.note(`${quote(newest.name, 200)} ${incomplete.get(newest.name)}`);
        return undefined;
      }
      if (candidates.length > 1 && !existing) throw severalFilesError(candidates);
      return newest;
    };

    const found = await progress.until(look);
    this.awaited = undefined;
    this.returned.add(keyOf(found));
    return found;
  }

  private newAmong(files: FileEntry[], progress: Progress): FileEntry[] {
    const fresh = files.filter(
      (file) => file.changed >= this.newSince - CLOCK_LAG_MS && !this.returned.has(keyOf(file)),
    );
    if (fresh.length === 0 && files.length > 0)
      progress.note(`not new, being older than this run or found by an earlier step: ${listed(files)}`);
    return fresh;
  }
}

function listed(files: FileEntry[]): string {
  const names = files.slice(0, MAX_NAMES_LISTED).map(({ name }) => quote(name, 200));
  return names.join(', ') + (files.length > names.length ? ' and others' : '');
}

function severalFilesError(files: FileEntry[]): PianolaError {
  return new PianolaError(`several new files match: ${listed(files)}; use a pattern that only one of them matches`);
}
