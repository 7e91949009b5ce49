// Keeps what a later run, and the user, need to know about the failures of one run.

import type { Macro } from '../../../core/macro/schema';
import { failurePointOf, savedValuesOf, type FailurePoint } from '../../../core/play/failure-point';
import type { LoopPlaces, SavedPlaces } from '../../../core/play/state/checkpoint';
import type { PlayOptions } from '../../../core/play/state/options';
import type { TracedRun } from '../../../core/play/trace/tracer';
import { Variables } from '../../../core/play/variables/variables';
import type { RunRecords } from '../../../native/shared/results/run-records';
import type { RowPictures } from './row-pictures';

type Keepers = RunRecords['keepers'];

export class FailureKeeper {
  variables = new Variables();
  saved: SavedPlaces = { pointers: new Map(), savedWindows: new Map() };
  private readonly loopPlaces: LoopPlaces = new Map();
  private point?: FailurePoint;

  constructor(
    private readonly macro: Macro,
    private readonly pictures: RowPictures,
  ) {}

  optionsFor(rowKeepers?: Keepers): PlayOptions {
    const onRowFailed: PlayOptions['onRowFailed'] = async (keeper, row) => {
      const record = [...(rowKeepers?.values() ?? [])].find((each) => each === keeper)?.record;
      if (record) await this.pictures.take(record.rows[row - 1]!, this.variables.filter);
    };
    return { rowKeepers, loopPlaces: this.loopPlaces, onRowFailed };
  }

  /** Call this as the player returns, while the variables still hold the outputs of a failed row. */
  async noteEnd({ trace: { outcome }, screenshot }: TracedRun, round: number, keepers?: Keepers): Promise<void> {
    if (outcome.kind !== 'failed' || outcome.index === undefined) return;
    this.point = failurePointOf(
      this.macro,
      { index: outcome.index, round },
      this.variables,
      this.loopPlaces,
      this.saved,
    );
    const [at, place] = [...this.loopPlaces].findLast(([each]) => keepers?.has(each)) ?? [];
    const row = at === undefined ? undefined : keepers?.get(at)?.record?.rows[place!.round - 1];
    if (row && row.state !== 'done' && screenshot) await this.pictures.keep(row, screenshot);
  }

  /** Call this once the records are closed, which gives the outputs back their first values. */
  failurePoint(): FailurePoint | undefined {
    const { point } = this;
    return point && { ...point, checkpoint: { ...point.checkpoint, valuesBetweenRows: savedValuesOf(this.variables) } };
  }
}
