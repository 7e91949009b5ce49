import { CompletionTracker, type FileEntry, type Listing } from '../model/files/listing';
import { compareNames } from '../model/files/names';
import { looksSavedBy, mayHaveOtherOutput, wasWrittenBy, type WatchedRun } from './own-output';

/** A program may save its file this long after the macro's last step. */
export const AFTER_RUN_MS = 3000;
/** After this many runs in a row have each been followed by a new file, the macro may be feeding itself. */
const MAX_GENERATIONS = 10;
/** The next file is then held for this long. If others arrive meanwhile, they do not come from the macro. */
const HOLD_MS = 30_000;
/** Programs save a file by replacing it, so its name must be missing from this many listings before it counts as gone. */
const MISSES_UNTIL_GONE = 2;
/** A file server's clock may be this far behind ours. */
const CLOCK_SKEW_MS = 5 * 60_000;
const MAX_REMEMBERED = 100_000;

interface Arrival {
  file: FileEntry;
  seen: number;
  isComplete: boolean;
  /** The runs that were in progress, or had just ended, when it appeared. */
  during: WatchedRun[];
  /** Set once a later file has arrived with no run in progress. */
  isInStream?: boolean;
}

export type Verdict =
  | { kind: 'play'; file: FileEntry; generation: number }
  /** `written` is certain, `saved` goes by the file's name, and `loop` by how the files keep coming. */
  | { kind: 'ownOutput'; file: FileEntry; evidence: 'written' | 'saved' | 'loop' };

const versionOf = ({ name, size, changed }: FileEntry): string => `${size} ${changed} ${name}`;

/**
 * The queue of one macro's file trigger. Listings of its folder go in, and each file that arrives comes out once, when
 * it is complete. Times are on the monotonic clock, apart from `since`, which is compared with the dates of files.
 */
export class FileArrivals {
  private readonly tracker = new CompletionTracker();
  /** The files in the folder that will not be played, or have been, by name. */
  private readonly known = new Map<string, { file: FileEntry; misses: number }>();
  private readonly waiting = new Map<string, Arrival>();
  /** The known files that have gone. They come back unchanged when a network drive is connected again. */
  private readonly gone = new Set<string>();
  private lastListed?: number;

  constructor(
    private readonly macro: string,
    private readonly since: number,
  ) {}

  update(listing: Listing, time: number, runs: readonly WatchedRun[]): void {
    const present = new Map(listing.files.map((file) => [file.name, file]));
    const renamable = this.updateKnown(present);
    for (const name of this.waiting.keys()) if (!present.has(name)) this.waiting.delete(name);

    const oldest = this.lastListed === undefined ? this.since : this.since - CLOCK_SKEW_MS;
    // A new file may have appeared at any time since the listing before.
    const earliest = this.lastListed ?? time;
    const during = runs.filter(({ ended = time }) => earliest - ended <= AFTER_RUN_MS);
    this.lastListed = time;
    const added = listing.files.filter(({ name }) => !this.known.has(name) && !this.waiting.has(name));
    for (const file of added.sort((a, b) => compareNames(a.name, b.name))) {
      if (file.changed < oldest || this.gone.has(versionOf(file)) || renamable.has(`${file.id} ${file.size}`)) {
        this.known.set(file.name, { file, misses: 0 });
        continue;
      }
      if (during.length === 0) for (const earlier of this.waiting.values()) earlier.isInStream = true;
      this.waiting.set(file.name, { file, seen: time, isComplete: false, during });
    }

    const files = [...this.waiting.keys()].map((name) => present.get(name)!);
    const incomplete = this.tracker.update({ files, names: listing.names }, time);
    for (const file of files)
      Object.assign(this.waiting.get(file.name)!, { file, isComplete: !incomplete.has(file.name) });
  }

  /** Notes that a step has moved or deleted these files, so that another of the same name counts at once. */
  forget(paths: readonly string[]): void {
    const removed = new Set(paths);
    for (const [name, { file }] of this.known) if (removed.has(file.path)) this.known.delete(name);
  }

  /** What to do with the first file that is ready. It stays in the queue until `take`. Call it only between runs. */
  next(time: number): Verdict | undefined {
    for (const { file, seen, isComplete, during, isInStream } of this.waiting.values()) {
      if (!isComplete) continue;
      const own = during.filter(({ macro }) => macro === this.macro);
      if (own.some((run) => wasWrittenBy(run, file))) return { kind: 'ownOutput', file, evidence: 'written' };
      if (own.some((run) => looksSavedBy(run, file))) return { kind: 'ownOutput', file, evidence: 'saved' };
      // One macro may pass files on to another, but not round in a circle.
      const causes = during.filter((run) => (own.includes(run) && mayHaveOtherOutput(run)) || wasWrittenBy(run, file));
      const generation = isInStream ? 0 : Math.max(0, ...causes.map((run) => run.generation + 1));
      if (generation < MAX_GENERATIONS) return { kind: 'play', file, generation };
      if (time - seen >= HOLD_MS) return { kind: 'ownOutput', file, evidence: 'loop' };
    }
    return undefined;
  }

  /** Takes a file off the queue. Returns false if it has left the folder meanwhile, or is being written again. */
  take({ name }: FileEntry): boolean {
    const arrival = this.waiting.get(name);
    if (!arrival?.isComplete) return false;
    this.waiting.delete(name);
    this.known.set(name, { file: arrival.file, misses: 0 });
    return true;
  }

  get queued(): string[] {
    return [...this.waiting.keys()];
  }

  /** Empties the queue, and returns the names that were in it. */
  clear(): string[] {
    const names = this.queued;
    for (const [name, { file }] of this.waiting) this.known.set(name, { file, misses: 0 });
    this.waiting.clear();
    return names;
  }

  /** Returns the id and size of each known file that is missing, by which it is recognised under a new name. */
  private updateKnown(present: ReadonlyMap<string, FileEntry>): Set<string> {
    const missing = new Set<string>();
    if (this.gone.size > MAX_REMEMBERED) this.gone.clear();
    for (const [name, entry] of this.known) {
      const file = present.get(name);
      if (file) {
        this.known.set(name, { file, misses: 0 });
        continue;
      }
      if (entry.file.id !== '') missing.add(`${entry.file.id} ${entry.file.size}`);
      if (++entry.misses < MISSES_UNTIL_GONE) continue;
      this.known.delete(name);
      this.gone.add(versionOf(entry.file));
    }
    return missing;
  }
}
