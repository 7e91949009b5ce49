import { JobQueue } from '../../core/base/async';
import { messageOf } from '../../core/base/errors';
import type { StoredFile } from '../../electron/ipc/preload-api';
import { api } from './app-state';

const AUTOSAVE_MS = 300;
/** The extra autosave delay per character. Saving a long file is slow, and would interrupt a series of edits. */
const MS_PER_CHARACTER = 1 / 10_000;
const MAX_AUTOSAVE_MS = 3000;

export type FileStatus =
  { kind: 'reading' | 'saved' | 'changed' | 'conflict' } | { kind: 'unreadable' | 'unwritable'; message: string };

interface FileParts {
  read: () => Promise<StoredFile>;
  /** Returns the new modification time, or null without saving if the file has changed since `modified`. */
  write: (text: string, modified: number | null) => Promise<number | null>;
  /** Returns the current text to save. */
  text: () => string;
  onRead: (text: string) => void;
  onStatus: (status: FileStatus) => void;
}

const unsaved = new Set<SavedFile>();

/** Keeps edited text in sync with a file on disk. If both change, it reports a conflict instead of overwriting. */
export class SavedFile {
  /** The modification time of the file version that the edits are based on. */
  modified?: number;
  private length = 0;
  private changes = 0;
  private timer?: number;
  private readonly queue = new JobQueue();

  constructor(private readonly parts: FileParts) {}

  get dirty(): boolean {
    return unsaved.has(this);
  }

  changed(): void {
    this.changes++;
    this.mark(true, { kind: 'changed' });
    clearTimeout(this.timer);
    const wait = Math.min(MAX_AUTOSAVE_MS, AUTOSAVE_MS + this.length * MS_PER_CHARACTER);
    this.timer = window.setTimeout(() => {
      void this.save();
    }, wait);
  }

  save({ force = false } = {}): Promise<void> {
    return this.queue.run(async () => {
      if (!this.dirty) return;
      const changes = this.changes;
      const text = this.parts.text();
      try {
        const modified = await this.parts.write(text, force ? null : (this.modified ?? null));
        if (modified === null) return this.mark(true, { kind: 'conflict' });
        this.modified = modified;
        this.length = text.length;
        if (changes === this.changes) this.mark(false, { kind: 'saved' });
      } catch (error) {
        this.mark(true, { kind: 'unwritable', message: messageOf(error) });
      }
    });
  }

  /** Reloads the file if it has changed. `modified` is its modification time, if known. */
  refresh(modified?: number): Promise<void> {
    return this.queue.run(async () => {
      if (modified !== undefined && modified === this.modified) return;
      // Keep unsaved edits. If the file has changed too, the next save detects the conflict.
      if (this.dirty) return;
      const read = await this.parts.read().catch((error: unknown) => messageOf(error));
      if (this.dirty) return;
      if (typeof read === 'string') {
        this.modified = undefined;
        return this.mark(false, { kind: 'unreadable', message: read });
      }
      if (read.modified === this.modified) return;
      this.modified = read.modified;
      this.length = read.text.length;
      this.parts.onRead(read.text);
      this.mark(false, { kind: 'saved' });
    });
  }

  /** Discards the unsaved edits and reloads the file. */
  revert(): Promise<void> {
    this.modified = undefined;
    this.mark(false, { kind: 'reading' });
    return this.refresh();
  }

  private mark(dirty: boolean, status: FileStatus): void {
    const before = unsaved.size > 0;
    if (dirty) unsaved.add(this);
    else unsaved.delete(this);
    if (before !== unsaved.size > 0) void api.setUnsaved(!before);
    this.parts.onStatus(status);
  }
}
