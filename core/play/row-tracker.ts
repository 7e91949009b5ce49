// Keeps the record of a run over rows while it plays. The decisions are in core/results/, and a `RecordStore` writes.

import { InputError } from '../base/errors';
import { quote } from '../base/text/format';
import { SECRET_MASK } from '../base/text/secret-filter';
import type { Table } from '../model/table/table';
import { findEnteredRow, type EnteredRow } from '../results/entered-row';
import { planRows, type RowChoice } from '../results/plan';
import { CUT_OFF_TEXT, listRows, type RowOutcome, type RunRecord } from '../results/record';
import type { RowKeeper } from './state/row-keeper';
import type { Variables } from './variables/variables';

/** Returns a table's rows as a record holds them: without the columns of results, and with secrets masked. */
export type CellReader = (table: Table) => { columns: string[]; rows: string[][]; unmasked: string[][] };

export interface RecordStore {
  /** Returns the record to go on from, if there is one, and what the table's file says about itself. */
  load(table: Table): Promise<{ earlier?: RunRecord; ownColumns: string[]; stamp?: string }>;
  /** Saves a whole record. The tracker goes on changing that object. */
  begin(record: RunRecord, table: Table, readCells: CellReader): Promise<void>;
  /** Resolves when the row's outcome is on the disk. */
  update(index: number): Promise<void>;
  flush(): Promise<void>;
}

export interface TrackerOptions extends RowChoice {
  outputs: readonly string[];
  /** The outputs that a step reads from a sentence. Once one has a value, the program has probably taken the row. */
  confirmations?: readonly string[];
  /** Whether a step may set a variable. */
  maySet?: (name: string) => boolean;
  /** The row that the user entered while recording. */
  entered?: EnteredRow;
  keepGoing?: boolean;
  tell: (text: string) => void;
  /** Gets the error of each row after which the run goes on. The default is `tell`. */
  onFailure?: (text: string) => void;
}

function cellReader(
  variables: Variables,
  ownColumns: readonly string[],
  secretColumns: ReadonlySet<string>,
): CellReader {
  // The run's filter grows as rows are played, and a row must be masked in the same way each time.
  const filter = variables.filter.copy();
  return ({ columns, headers = columns, rows }) => {
    const kept = [...headers.keys()].filter((i) => !ownColumns.includes(headers[i]!));
    const secret = [...kept.keys()].filter((i) => secretColumns.has(headers[kept[i]!]!));
    const unmasked = rows.map(({ values }) => kept.map((i) => values[i]!));
    const mask = (values: string[]): string[] =>
      values.map((cell) => (cell !== '' && secret.some((i) => values[i] === cell) ? SECRET_MASK : filter.hide(cell)));
    return { columns: kept.map((i) => headers[i]!), rows: unmasked.map(mask), unmasked };
  };
}

function withoutColumns(record: RunRecord, names: readonly string[]): RunRecord {
  const isKept = (_: string, i: number): boolean => !names.includes(record.columns[i]!);
  if (record.columns.every(isKept)) return record;
  const rows = record.rows.map((row) => ({ ...row, values: row.values.filter(isKept) }));
  return { ...record, columns: record.columns.filter(isKept), rows };
}

export class RowTracker implements RowKeeper {
  /** Undefined until the run has reached its table. */
  record?: RunRecord;
  /** Why the table was not played. A `try` step around the loop must not hide this from the user. */
  refusal?: Error;
  readonly keepGoing: boolean;
  private variables!: Variables;
  private round = 0;
  /** The rows that were due when this round began. A step that is retried plays no others. */
  private chosen = new Set<number>();
  /** What each output held before the first row. An output that is one of the user's columns is not listed. */
  private initial?: Map<string, string | undefined>;

  constructor(
    private readonly options: TrackerOptions,
    private readonly store?: RecordStore,
  ) {
    this.keepGoing = options.keepGoing ?? false;
  }

  open(table: Table, variables: Variables, { fromRow, round }: { fromRow: number; round: number }): Promise<number[]> {
    this.refusal = undefined;
    return this.plan(table, variables, fromRow, round).catch((error: Error) => {
      this.refusal = error;
      throw error;
    });
  }

  private async plan(table: Table, variables: Variables, fromRow: number, round: number): Promise<number[]> {
    const { options } = this;
    const { columns, headers = columns } = table;
    const loaded = await this.store?.load(table);
    const ownColumns = loaded?.ownColumns ?? [];
    // A step that is retried goes on with its record, and a later round of a repeated run starts a new one.
    const sameRound = round === this.round ? this.record : undefined;
    const earlier = this.record ? sameRound : loaded?.earlier;
    const choice = this.record ? { key: options.key, skip: options.skip } : options;
    this.variables = variables;
    this.round = round;

    const isInput = (name: string): boolean =>
      columns.includes(name) && !ownColumns.includes(headers[columns.indexOf(name)]!);
    const unset = options.outputs.find(
      (name) => options.maySet?.(name) === false && !isInput(name) && !variables.values.has(name),
    );
    if (unset !== undefined) throw new InputError(`The macro lists ${quote(unset)} in "outputs", but no step sets it`);
    this.initial ??= new Map(
      options.outputs.filter((name) => !isInput(name)).map((name) => [name, variables.values.get(name)]),
    );

    const secretColumns = new Set(headers.filter((_, i) => variables.isAlwaysSecret(columns[i]!)));
    const readCells = cellReader(variables, ownColumns, secretColumns);
    const cells = { ...readCells(table), name: variables.hide(table.name), stamp: loaded?.stamp };
    const outputs = [...new Set([...(earlier?.outputs ?? []), ...options.outputs])];
    const entered = this.record ? undefined : options.entered;
    const row = entered && findEnteredRow(entered, { ...cells, rows: cells.unmasked });
    const known = new Map(entered?.outputs);
    const { rows, key, toPlay } = planRows(cells, earlier && withoutColumns(earlier, ownColumns), {
      ...choice,
      done: row === undefined ? undefined : { row, outputs: outputs.map((name) => known.get(name) ?? '') },
      fromRow,
    });
    const record = { columns: cells.columns, outputs, ownColumns, key, stamp: cells.stamp, rows };
    await this.store?.begin(record, table, readCells);
    this.record = record;

    const done = (choice === options ? (options.retry ?? []) : []).filter((row) => rows[row - 1]!.state === 'done');
    if (done.length > 0) options.tell(`Not played again, because it is done: ${listRows(done)}.`);
    if (!sameRound) this.chosen = new Set(toPlay);
    return toPlay.filter((row) => this.chosen.has(row));
  }

  async start(row: number): Promise<void> {
    this.resetOutputs();
    await this.save(row, { state: 'unsure', outputs: [], error: CUT_OFF_TEXT });
    await this.store?.flush();
  }

  finish(row: number, state: 'done' | 'failed' | 'unsure', error = ''): Promise<void> {
    const { variables, options } = this;
    const valueOf = (name: string): string => {
      const value = options.outputs.includes(name) ? (variables.values.get(name) ?? '') : '';
      return value !== '' && variables.isSecret(name) ? SECRET_MASK : value;
    };
    const outputs = this.record!.outputs.map(valueOf);
    const wasRead = (name: string): boolean =>
      this.initial!.has(name) && variables.values.get(name) !== this.initial!.get(name);
    const confirmation = state === 'failed' ? options.confirmations?.find(wasRead) : undefined;
    if (confirmation === undefined) return this.save(row, { state, outputs, error: variables.hide(error) });
    const reason = `The row failed after ${quote(confirmation)} was read. Check whether it was entered.\n${error}`;
    return this.save(row, { state: 'unsure', outputs, error: variables.hide(reason) });
  }

  reportFailure(message: string): void {
    const { tell, onFailure = tell } = this.options;
    onFailure(this.variables.hide(message));
  }

  async flush(): Promise<void> {
    await this.store?.flush();
  }

  /** Gives each output the value that it had before the first row. */
  resetOutputs(): void {
    for (const [name, value] of this.initial ?? []) {
      if (value === undefined) this.variables.values.delete(name);
      else this.variables.set(name, value);
    }
  }

  private async save(row: number, outcome: RowOutcome): Promise<void> {
    Object.assign(this.record!.rows[row - 1]!, outcome);
    await this.store?.update(row - 1);
  }
}
