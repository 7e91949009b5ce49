// Keeps a screenshot for each failed row in the run's folder.

import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { LATE, within } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import type { SecretFilter } from '../../../core/base/text/secret-filter';
import type { Bitmap } from '../../../core/model/bitmap';
import { DESKTOP_REF } from '../../../core/model/elements/node';
import { showsSecret } from '../../../core/play/trace/masked-evidence';
import type { Desktop } from '../../../core/ports/desktop';
import type { RecordedRow } from '../../../core/results/record';
import { writeAtomically } from '../../../native/shared/fs/atomic-file';
import { encodePng } from '../../../native/shared/fs/png';
import { rowPictureName } from '../../../native/shared/results/row-picture';

/** When every row of a large sheet fails, the first pictures say all that there is to see. */
const MAX_PICTURES = 50;
const READING_MS = 4000;

/** A picture that cannot be taken or saved is left out, so that it never ends a run. */
export class RowPictures {
  private count = 0;

  constructor(
    private readonly desktop: Desktop,
    private readonly folder: string,
  ) {}

  /** Takes a screenshot, unless it may show a secret. */
  async take(row: RecordedRow, filter: SecretFilter): Promise<void> {
    if (++this.count > MAX_PICTURES) return;
    const { screen, accessibility } = this.desktop;
    const screenshot = await screen.capture().catch(ignoreError('play'));
    if (!screenshot) return;
    if (!filter.isEmpty) {
      const reading = accessibility.snapshot(DESKTOP_REF, { only: 'visible' }).catch(ignoreError('play'));
      const tree = await within(READING_MS, reading);
      if (tree === LATE || !tree || (await showsSecret(this.desktop, tree, filter))) return;
    }
    await this.keep(row, screenshot);
  }

  async keep(row: RecordedRow, screenshot: Bitmap): Promise<void> {
    const file = path.join(this.folder, rowPictureName(row));
    await mkdir(this.folder, { recursive: true, mode: 0o700 })
      .then(() => writeAtomically(file, encodePng(screenshot), { fsync: false }))
      .catch(ignoreError('play'));
  }
}
