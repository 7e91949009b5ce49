// Finds the rows of an earlier record in a table that may have been sorted, edited or added to since.

import { InputError } from '../base/errors';
import { quote } from '../base/text/format';
import { looseKey } from '../model/table/columns';
import { isSettled, type RecordedRow, type RunRecord } from './record';
import { identifyingValues, normalise, profileOf, resembles } from './resemblance';

/** Past this many comparisons, every new row counts as a possible copy of a vanished one. */
const MAX_COMPARISONS = 2_000_000;

/** A table's cells, in the form in which a record holds them. */
export interface Cells {
  columns: string[];
  rows: string[][];
}

export interface Pairing {
  /** For each column of the table, its index in the record, or -1. */
  places: number[];
  /** For each row of the table, its row in the record. */
  found: (RecordedRow | undefined)[];
  /** The record's rows that the table no longer has. */
  vanished: RecordedRow[];
  /** The indexes of table rows that cannot be told apart, for each group of such rows. */
  twins: number[][];
}

/** Columns are paired by name. If some have gone and others have come, they are taken to be renamed, in their order. */
function pairColumns(old: readonly string[], now: readonly string[]): number[] {
  const places = now.map((name) => old.indexOf(name));
  const free = new Set(old.keys());
  for (const place of places) free.delete(place);
  const alike = (a: string, b: string): boolean => looseKey(a) === looseKey(b);
  for (const fits of [alike, () => true]) {
    for (const [i, name] of now.entries()) {
      const place = places[i] === -1 ? [...free].find((each) => fits(old[each]!, name)) : undefined;
      if (place === undefined) continue;
      places[i] = place;
      free.delete(place);
    }
  }
  return places;
}

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}

/** If some of several identical rows were removed, those that remain are taken to be the settled ones. */
function keepAtMost(count: number, rows: RecordedRow[]): RecordedRow[] {
  if (rows.length <= count) return rows;
  const kept = new Set([...rows.filter(isSettled), ...rows.filter((row) => !isSettled(row))].slice(0, count));
  return rows.filter((row) => kept.has(row));
}

/** Pairs rows that have the same key, or else the same cells. Identical rows are paired in their order. */
export function pairRows(record: Pick<RunRecord, 'columns' | 'rows'>, table: Cells, key?: string): Pairing {
  const places = pairColumns(record.columns, table.columns);
  const compared = [...places.keys()].filter((i) => places[i] !== -1 && (key ?? table.columns[i]) === table.columns[i]);
  if (compared.length === 0 && record.rows.length > 0)
    throw new InputError(`The earlier run had no column ${quote(key ?? '')}, so its rows cannot be found by it`);
  const textOf = (cells: string[]): string => (key === undefined ? JSON.stringify(cells) : cells[0]!.trim());
  const recorded = groupBy(record.rows, ({ values }) => textOf(compared.map((i) => values[places[i]!] ?? '')));
  const present = groupBy(table.rows.keys(), (row) => textOf(compared.map((i) => table.rows[row]![i]!)));

  const found: Pairing['found'] = table.rows.map(() => undefined);
  for (const [text, rows] of present)
    for (const [i, row] of keepAtMost(rows.length, recorded.get(text) ?? []).entries()) found[rows[i]!] = row;
  const paired = new Set(found);
  const vanished = record.rows.filter((row) => !paired.has(row));
  return { places, found, vanished, twins: [...present.values()].filter((rows) => rows.length > 1) };
}

/** The table's rows that are new to the record, each with a vanished, settled row that it may be a changed copy of. */
export function findSuspects(
  record: Pick<RunRecord, 'rows'>,
  table: Cells,
  { places, found, vanished }: Pairing,
  key?: string,
): Map<number, RecordedRow> {
  const lost = vanished.filter(isSettled);
  const unknown = [...found.keys()].filter((row) => !found[row]);
  const suspects = new Map<number, RecordedRow>();
  if (lost.length === 0 || unknown.length === 0) return suspects;
  if (key !== undefined) {
    const column = table.columns.indexOf(key);
    const byKey = new Map(lost.map((row) => [normalise(row.values[places[column]!] ?? ''), row]));
    for (const row of unknown) {
      const old = byKey.get(normalise(table.rows[row]![column]!));
      if (old) suspects.set(row, old);
    }
    return suspects;
  }
  if (lost.length * unknown.length > MAX_COMPARISONS) return new Map(unknown.map((row) => [row, lost[0]!]));
  const identifying = identifyingValues(record.rows.map(({ values }) => values));
  const profiles = lost.map(({ values }) => profileOf(values));
  for (const row of unknown) {
    const profile = profileOf(table.rows[row]!);
    const old = lost[profiles.findIndex((each) => resembles(each, profile, identifying))];
    if (old) suspects.set(row, old);
  }
  return suspects;
}
