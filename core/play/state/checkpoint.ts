import type { Point } from '../../base/geometry';
import type { FileEntry } from '../../model/files/listing';
import type { Table } from '../../model/table/table';
import type { WindowInfo } from '../../model/window';

/** A row as it was read from the table of that name. */
export interface RowCells {
  name: string;
  columns: string[];
  values: string[];
}

/** The round that a loop is in, from 1, and what it goes through. A folder or a table may have changed since. */
export interface LoopPlace {
  round: number;
  files?: FileEntry[];
  table?: Table;
  cells?: RowCells;
}

/** Where each loop of a run is, by the index of its step. The table of the whole run is at "data". */
export type LoopPlaces = Map<number | 'data', LoopPlace>;

export interface SavedValue {
  name: string;
  value: string;
  isSecret: boolean;
}

/** What one `readSentence` step has seen, as keys of matches. `old` was shown earlier, and `last` was read last. */
export interface SeenSentences {
  old: Set<string>;
  last?: string;
}

/** What `savePointer` and `saveWindow` steps have saved, by name. */
export interface SavedPlaces {
  pointers: Map<string, Point>;
  savedWindows: Map<string, WindowInfo>;
}

/** What a run needs to go on from a step at which an earlier run failed. It holds secrets, so it is never stored. */
export interface Checkpoint extends SavedPlaces {
  /** The loops that hold the step, from the outermost. `while` loops have no place. */
  loops: LoopPlace[];
  values: SavedValue[];
  /** The same without the failed row's outputs, which the following rows must not start with. */
  valuesBetweenRows: SavedValue[];
  sentences: Map<string, SeenSentences>;
}
