import { LATE, within } from '../../core/base/async';

/** The window saves shortly after each edit. A save that takes longer has failed, and the window shows why. */
const SAVE_TIMEOUT_MS = 5000;

/** Tracks whether the window has edits that are not yet saved to disk. */
export class UnsavedEdits {
  private saved?: { promise: Promise<void>; resolve: () => void };

  get any(): boolean {
    return this.saved !== undefined;
  }

  set(unsaved: boolean): void {
    if (!unsaved) {
      this.saved?.resolve();
      this.saved = undefined;
    } else if (!this.saved) {
      let resolve!: () => void;
      this.saved = { promise: new Promise((done) => (resolve = done)), resolve };
    }
  }

  /** Waits for the edits to be saved. Returns false on a timeout. */
  async waitUntilSaved(): Promise<boolean> {
    return !this.saved || (await within(SAVE_TIMEOUT_MS, this.saved.promise)) !== LATE;
  }
}
