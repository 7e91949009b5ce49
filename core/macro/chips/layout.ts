// Lays pieces out as the text of an ordinary text box, in which a chip is its label in brackets, and turns an edit of
// that text back into pieces. The box then needs no editing logic of its own, so input methods work as they do anywhere.

import { labelOf, merged, type Chip, type Piece } from './pieces';

/** A chip up to this long is kept on one line, where its parts would otherwise look like two chips. */
const MAX_UNBROKEN_LENGTH = 26;

export interface Range {
  start: number;
  end: number;
}
export interface Span extends Range {
  piece: Piece;
  shown: string;
}

function shownChip(chip: Chip): string {
  const label = labelOf(chip);
  const isUnbroken = label.length <= MAX_UNBROKEN_LENGTH;
  return `[${isUnbroken ? label.replaceAll(' ', '\u00A0') : label}]`;
}

export function spansOf(pieces: readonly Piece[]): Span[] {
  let end = 0;
  return pieces.map((piece) => {
    // A text box would drop a carriage return, so it gets a symbol of the same length.
    const shown = typeof piece === 'string' ? piece.replaceAll('\r', '␍') : shownChip(piece);
    const start = end;
    end += shown.length;
    return { piece, shown, start, end };
  });
}

export const textOf = (spans: readonly Span[]): string => spans.map(({ shown }) => shown).join('');

/** The chip that an offset would cut in two. */
export function chipAround(spans: readonly Span[], at: number): Span | undefined {
  return spans.find(({ piece, start, end }) => typeof piece !== 'string' && start < at && at < end);
}

/** The pieces that lie wholly in a range, and the parts of the texts that it overlaps. */
export function piecesBetween(spans: readonly Span[], from: number, to = Infinity): Piece[] {
  return merged(
    spans.map(({ piece, start, end }) => {
      if (typeof piece === 'string') return piece.slice(Math.max(0, from - start), Math.max(0, to - start));
      return from <= start && end <= to ? piece : '';
    }),
  );
}

/** Replaces a range. A chip that it touches goes as a whole, and an insertion inside a chip goes after it. */
export function replaceRange(
  spans: readonly Span[],
  range: Range,
  inserted: readonly Piece[],
): { pieces: Piece[]; caret: number } {
  const end = chipAround(spans, range.end)?.end ?? range.end;
  const start = range.start === range.end ? end : range.start;
  const head = [...piecesBetween(spans, 0, start), ...inserted];
  return { pieces: merged([...head, ...piecesBetween(spans, end)]), caret: spansOf(head).at(-1)?.end ?? 0 };
}

/**
 * Works out what an edit replaced. The selection before it and the caret after it settle what the texts alone cannot,
 * such as which of two equal chips was deleted.
 */
export function editBetween(before: string, selected: Range, after: string, caret: number): Range & { text: string } {
  let tail = 0;
  const longestTail = Math.min(after.length - caret, before.length - selected.end);
  while (tail < longestTail && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  let start = 0;
  const longestHead = Math.min(selected.start, before.length - tail, after.length - tail);
  while (start < longestHead && before[start] === after[start]) start++;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}
