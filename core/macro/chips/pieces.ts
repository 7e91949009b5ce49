// The editor shows every text value in one way: as plain text with chips. A value goes in and its pieces come out, and
// the pieces give the simplest value that means the same, so that the user never chooses the kind of a value.

import { parseTemplate, type TemplatePart } from '../../base/text/template';
import { describeChanges } from '../../formula/changes';
import { piecesOf } from '../../formula/inspect';
import { parseFormula } from '../../formula/parse';
import { textLiteral, variableReference } from '../../formula/write';
import { asTemplate } from '../edit/clean-ups';
import { phrase, variable, type TextValue } from '../fields';
import { isFormula } from '../text-value';

export type Chip = { variable: string } | { formula: string };
export type Piece = string | Chip;

/** Joins neighbouring texts, and drops empty ones. */
export function merged(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') result[result.length - 1] = last + piece;
    else if (piece !== '') result.push(piece);
  }
  return result;
}

function chipOf({ formula }: { formula: string }): Chip {
  const expression = parseFormula(formula);
  return expression.kind === 'variable' ? { variable: expression.name } : { formula };
}

/** Undefined for a template or formula that has a mistake. */
export function piecesIn(value: TextValue): Piece[] | undefined {
  if (typeof value === 'string') return merged([value]);
  if (!phrase.safeParse(value).success) return undefined;
  if (!isFormula(value)) return merged(parseTemplate(value.template));
  return merged(piecesOf(value.formula).map((piece) => (typeof piece === 'string' ? piece : chipOf(piece))));
}

function operandOf(piece: Piece): string {
  if (typeof piece === 'string') return textLiteral(piece);
  if ('variable' in piece) return variableReference(piece.variable);
  const expression = parseFormula(piece.formula);
  // A comparison is the only operation that is applied after `&`.
  const compares = expression.kind === 'chain' && /[=<>]/.test(expression.rest[0]!.operator);
  return compares ? `(${piece.formula})` : piece.formula;
}

/** The formula that joins the pieces. It is empty if there are none. */
export const formulaOfPieces = (pieces: readonly Piece[]): string => merged(pieces).map(operandOf).join(' & ');

/** A template has no way to write a "$" before a variable, or a name with braces. */
function fitsTemplate(pieces: Piece[]): pieces is TemplatePart[] {
  return pieces.every((piece, index) =>
    typeof piece === 'string'
      ? !piece.endsWith('$') || index === pieces.length - 1
      : 'variable' in piece && variable.safeParse(piece.variable).success,
  );
}

export function valueOfPieces(given: readonly Piece[]): TextValue {
  const pieces = merged(given);
  if (!pieces.some((piece) => typeof piece !== 'string')) return (pieces[0] as string | undefined) ?? '';
  if (!fitsTemplate(pieces)) return { formula: formulaOfPieces(pieces) };
  return {
    template: pieces.map((part) => (typeof part === 'string' ? asTemplate(part) : `\${${part.variable}}`)).join(''),
  };
}

/** What a chip says: the name of its variable, its ready-made changes in words, or else its formula. */
export function labelOf(chip: Chip): string {
  const label = 'variable' in chip ? chip.variable : (describeChanges(chip.formula) ?? `=${chip.formula}`);
  return label.replace(/\s*[\r\n]\s*/g, ' ');
}

const REFERENCE = /\$\{( *[^\s{}][^{}\n]*)\}/g;

/** The names that plain text holds as `${name}`, where they are no variables. */
export function namesWrittenAsText(pieces: readonly Piece[]): string[] {
  const texts = pieces.filter((piece) => typeof piece === 'string');
  return [...new Set(texts.flatMap((text) => [...text.matchAll(REFERENCE)].map((found) => found[1]!.trim())))];
}

/** Replaces each `${written}` in the plain text with the variable `name`. */
export function withVariableFor(pieces: readonly Piece[], written: string, name = written): Piece[] {
  const split = (text: string): Piece[] =>
    text.split(REFERENCE).map((part, index) => {
      if (index % 2 === 0) return part;
      return part.trim() === written ? { variable: name } : `\${${part}}`;
    });
  return merged(pieces.flatMap((piece) => (typeof piece === 'string' ? split(piece) : [piece])));
}
