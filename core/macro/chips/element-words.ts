// The words by which a selector finds its element, as text values that can be edited without seeing the selector.

import { InputError } from '../../base/errors';
import { formatSelector } from '../../selectors/format';
import { parseSelector } from '../../selectors/parse';
import { allParts, type Selector } from '../../selectors/selector';
import type { TextValue } from '../fields';
import { piecesIn, valueOfPieces, type Chip, type Piece } from './pieces';

/** While the selector is parsed, a chip is its number between two noncharacters, which no template may hold. */
const MARKED = /\uFDD0(\d+)\uFDD1/;

export interface ElementWords {
  /** The element's name, or the label beside it. */
  name?: TextValue;
  /** A text in its row. */
  row?: TextValue;
}

class Marks {
  private readonly chips: Chip[] = [];

  write(value: TextValue): string {
    const pieces = piecesIn(value);
    if (!pieces) throw new InputError('Correct the formula first');
    if (pieces.some((piece) => typeof piece === 'string' && /[\uFDD0\uFDD1]/.test(piece)))
      throw new InputError('The text cannot hold U+FDD0 or U+FDD1');
    return pieces
      .map((piece) => (typeof piece === 'string' ? piece : `\uFDD0${this.chips.push(piece) - 1}\uFDD1`))
      .join('');
  }

  read(text: string): TextValue {
    return valueOfPieces(
      text.split(MARKED).map((part, index): Piece => (index % 2 ? this.chips[Number(part)]! : part)),
    );
  }
}

const nameTestOf = ({ parts }: Selector) =>
  parts.at(-1)!.attributes.find(({ attribute }) => attribute === 'name' || attribute === 'label');
const rowOf = ({ parts }: Selector) => parts.findLast(({ row }) => row?.length)?.row;

/** Takes a valid `element`. Words that are a regular expression are left out. */
export function wordsOfElement(element: TextValue): ElementWords {
  if (typeof element === 'string' && /[\uFDD0\uFDD1]/.test(element)) return {};
  const marks = new Marks();
  const selector = parseSelector(marks.write(element));
  const read = (wanted?: string | RegExp) => (typeof wanted === 'string' ? marks.read(wanted) : undefined);
  return { name: read(nameTestOf(selector)?.wanted), row: read(rowOf(selector)?.[0]) };
}

/** Lets `change` edit the parsed selector. `write` gives the text that stands for a value in it. */
export function changeSelector(
  element: TextValue,
  change: (selector: Selector, write: (value: TextValue) => string) => void,
): TextValue {
  const marks = new Marks();
  const selector = parseSelector(marks.write(element));
  change(selector, (value) => marks.write(value));
  return marks.read(formatSelector(selector));
}

/** Replaces the words that `wordsOfElement` has given. Whatever the user has typed stays text. */
export function elementWithWords(element: TextValue, { name, row }: ElementWords): TextValue {
  return changeSelector(element, (selector, write) => {
    if (name !== undefined) nameTestOf(selector)!.wanted = write(name);
    if (row !== undefined) rowOf(selector)![0] = write(row);
    // A position was counted for the old words, and only the recorded look could confirm it.
    for (const part of allParts(selector)) part.nth = undefined;
  });
}
