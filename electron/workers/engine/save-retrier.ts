import { logIgnoredError } from '../../../core/base/debug';
import type { LibraryEntry } from '../../../core/macro/library';

const RETRY_MS = 2000;

export type Save = () => Promise<LibraryEntry | undefined>;

/** Retries saving recordings that could not be written to the library, until the save succeeds. */
export class SaveRetrier {
  constructor(
    /** A long save must not disturb a recording or a run. */
    private readonly isBusy: () => boolean,
    private readonly onSaved: (entry: LibraryEntry) => void,
  ) {}

  add(save: Save): void {
    const retry = (): void => {
      if (this.isBusy()) return this.add(save);
      save().then(
        (entry) => entry && this.onSaved(entry),
        (error: unknown) => {
          logIgnoredError('app', error);
          this.add(save);
        },
      );
    };
    setTimeout(retry, RETRY_MS);
  }
}
