import { isPartial } from './names';

/** How long a file must stay unchanged before it counts as complete. */
export const DEFAULT_UNCHANGED_MS = 1000;
/** A program may create its file well before it has anything to write, so an empty file must wait this many times longer. */
const EMPTY_FILE_FACTOR = 5;

export interface FileEntry {
  name: string;
  /** The absolute path. */
  path: string;
  size: number;
  /** When it was last written, renamed or moved, in milliseconds since 1970. */
  changed: number;
  /** Stays the same while the file is changed or renamed. It is empty if the file system has no such number. */
  id: string;
}

export interface Listing {
  /** The ordinary files that were asked for. */
  files: FileEntry[];
  /** The names of everything in the folder. */
  names: string[];
}

/** The unfinished download that will replace this file. Firefox reserves the final name with an empty file. */
function downloadFor({ name, size }: FileEntry, partials: readonly string[]): string | undefined {
  const start = size === 0 ? name.split('.')[0] : undefined;
  return partials.find(
    (partial) =>
      partial !== name && (partial.slice(0, partial.lastIndexOf('.')) === name || partial.split('.')[0] === start),
  );
}

/** Tells from successive listings of a folder which of its files are complete. */
export class CompletionTracker {
  private seen = new Map<string, { version: string; since: number }>();

  constructor(private readonly unchangedMs = DEFAULT_UNCHANGED_MS) {}

  /** Returns, by name, why each of the files that are not complete at `time` is not. */
  update({ files, names }: Listing, time: number): Map<string, string> {
    const partials = names.filter(isPartial);
    const before = this.seen;
    const reasons = new Map<string, string>();
    this.seen = new Map();
    for (const file of files) {
      const download = downloadFor(file, partials);
      const version = JSON.stringify([file.id, file.size, file.changed, download]);
      const last = before.get(file.name);
      const since = last?.version === version ? last.since : time;
      this.seen.set(file.name, { version, since });
      if (download !== undefined) reasons.set(file.name, 'is still being downloaded');
      else if (file.size === 0 && time - since < this.unchangedMs * EMPTY_FILE_FACTOR)
        reasons.set(file.name, 'is still empty');
      else if (time - since < this.unchangedMs) reasons.set(file.name, 'may still be growing');
    }
    return reasons;
  }
}
