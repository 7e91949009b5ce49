// Decides whether a row that is new to a record may be an edited copy of one that has vanished from the table.

import { SECRET_MASK } from '../base/text/secret-filter';

/** The share of pairs of letters that two rows must have in common, if too few of their cells are the same. */
const MIN_TEXT_LIKENESS = 0.6;
/** A shorter value, such as a quantity, occurs only once by chance. */
const MIN_IDENTIFYING_LENGTH = 3;
const MAX_COMPARED_LENGTH = 400;

export interface Profile {
  cells: Set<string>;
  letterPairs: Set<string>;
}

/** Drops what a spreadsheet or a tidy user changes without meaning another value: case, accents, spaces and zeros. */
export function normalise(cell: string): string {
  const plain = cell.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '').trim();
  const number = /^[-+]?\d{1,15}([.,]\d{1,15})?$/.test(plain) ? String(Number(plain.replace(',', '.'))) : plain;
  return number.replace(/[^\p{L}\p{N}]/gu, '') || plain;
}

export function profileOf(values: readonly string[]): Profile {
  const cells = new Set(values.filter((value) => value !== SECRET_MASK).map(normalise));
  cells.delete('');
  const letterPairs = new Set<string>();
  for (const cell of cells) {
    const text = ` ${cell.slice(0, MAX_COMPARED_LENGTH)} `;
    for (let at = 0; at + 1 < text.length; at++) letterPairs.add(text.slice(at, at + 2));
  }
  return { cells, letterPairs };
}

/** The values that only one of these rows has, as a customer number would be. */
export function identifyingValues(rows: readonly (readonly string[])[]): Set<string> {
  const counts = new Map<string, number>();
  for (const values of rows)
    for (const cell of new Set(values.map(normalise))) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const once = [...counts].filter(([cell, count]) => count === 1 && cell.length >= MIN_IDENTIFYING_LENGTH);
  return new Set(once.map(([cell]) => cell));
}

export function resembles(old: Profile, now: Profile, identifying: ReadonlySet<string>): boolean {
  let cells = 0;
  for (const cell of old.cells) {
    if (!now.cells.has(cell)) continue;
    if (identifying.has(cell)) return true;
    cells++;
  }
  if (cells * 2 >= old.cells.size) return true;
  let pairs = 0;
  for (const pair of old.letterPairs) if (now.letterPairs.has(pair)) pairs++;
  return pairs >= MIN_TEXT_LIKENESS * Math.min(old.letterPairs.size, now.letterPairs.size);
}
