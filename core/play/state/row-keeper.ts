import type { Table } from '../../model/table/table';
import type { Variables } from '../variables/variables';

/** Chooses the rows of a table that are played, and keeps what becomes of each. */
export interface RowKeeper {
  readonly keepGoing: boolean;
  /** Returns the numbers, from 1, of the rows to play in this round of the run. */
  open(table: Table, variables: Variables, where: { fromRow: number; round: number }): Promise<number[]>;
  /** Called when the row's cells are in their variables. The row's first step waits for it. */
  start(row: number): Promise<void>;
  /** The next row waits for it. */
  finish(row: number, state: 'done' | 'failed' | 'unsure', error?: string): Promise<void>;
  /** Called with the error of a row, if the run goes on after it. */
  reportFailure(message: string): void;
  /** Called after the last row, before any step that follows the rows. */
  flush(): Promise<void>;
}

/** A run's keepers, by the index of their `forEachRow` step in reading order. That of the `data` table is at "data". */
export type RowKeepers = ReadonlyMap<number | 'data', RowKeeper>;
