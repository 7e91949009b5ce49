// Edits of the plain text that steps type or paste.

import { InputError } from '../../base/errors';
import type { Outline } from '../edit/outline';
import { update, type Edit } from '../edit/rewrite';
import { variable } from '../fields';
import type { Step } from '../steps/registry';
import { contentOf } from '../text-value';
import { namesWrittenAsText, piecesIn, valueOfPieces, withVariableFor, type Piece } from './pieces';

/** The pieces that a step types or pastes. Any other step has none. */
export function typedPieces(step: Step | undefined): Piece[] {
  return step?.do === 'type' || step?.do === 'paste' ? (piecesIn(contentOf(step)) ?? []) : [];
}

function changeTyped(outline: Outline, indices: number[], change: (pieces: Piece[]) => Piece[]): Edit {
  return update(outline, indices, (step) => {
    const value = valueOfPieces(change(typedPieces(step)));
    const content = typeof value === 'string' ? { text: value } : value;
    return { ...step, text: undefined, template: undefined, formula: undefined, ...content } as Step;
  });
}

/** The indices of the steps that type `text`. */
export function stepsTyping({ steps }: Outline, text: string): number[] {
  const holds = (piece: Piece): boolean => text !== '' && typeof piece === 'string' && piece.includes(text);
  return steps.flatMap((step, index) => (typedPieces(step).some(holds) ? [index] : []));
}

/** Makes every step that types or pastes `text` take that part from a variable. */
export function textToVariable(outline: Outline, text: string, name: string): Edit {
  if (!variable.safeParse(name).success) throw new InputError('A variable needs a name, without braces');
  const typing = stepsTyping(outline, text);
  if (typing.length === 0) throw new InputError('No step types that text');
  const split = (whole: string): Piece[] =>
    whole
      .split(text)
      .flatMap((part) => [{ variable: name }, part])
      .slice(1);
  return changeTyped(outline, typing, (pieces) =>
    pieces.flatMap((piece) => (typeof piece === 'string' ? split(piece) : [piece])),
  );
}

/** Each name that steps type as the plain text `${name}`, with the indices of those steps. */
export function namesTypedAsText({ steps }: Outline): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const [index, step] of steps.entries()) {
    for (const name of namesWrittenAsText(typedPieces(step))) {
      if (!found.has(name)) found.set(name, []);
      found.get(name)!.push(index);
    }
  }
  return found;
}

/** Makes the steps at `indices` type the variable `name` where they type `${written}`. */
export const typeVariableFor = (outline: Outline, indices: number[], written: string, name: string): Edit =>
  changeTyped(outline, indices, (pieces) => withVariableFor(pieces, written, name));
