import { columnLetters } from '../../../../core/model/table/columns';
import { columnIndex } from '../read/sheet';
import { damagedError } from '../zip';

/** Columns count from 0, and lines from 1. Both ends are included. */
export interface Range {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function columnOf(address: string): number {
  const column = columnIndex(address.startsWith('$') ? address.slice(1) : address);
  if (column < 0) throw damagedError('the address of a cell cannot be read');
  return column;
}

/** Reads "B2" or "B2:D9". Returns undefined for anything else. */
export function parseRange(text = ''): Range | undefined {
  const [, first, top, last = first, bottom = top] =
    /^(\$?[A-Z]{1,3}\$?(\d+))(?::(\$?[A-Z]{1,3}\$?(\d+)))?$/i.exec(text) ?? [];
  if (!first || !last) return undefined;
  return { left: columnOf(first), top: Number(top), right: columnOf(last), bottom: Number(bottom) };
}

export function formatRange({ left, top, right, bottom }: Range): string {
  return `${columnLetters(left)}${top}:${columnLetters(right)}${bottom}`;
}
