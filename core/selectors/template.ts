import { InputError } from '../base/errors';
import { escapeRegex } from '../base/text/match';
import { parseTemplate, type TemplatePart } from '../base/text/template';
import { piecesOf } from '../formula/inspect';
import { formatSelector } from './format';
import { parseSelector } from './parse';
import { allParts, type Selector } from './selector';

// A value must never be read as selector syntax. So the template is parsed with a placeholder for each variable, and
// the values are put into the texts of the parsed selector. The placeholders use Unicode noncharacters. A formula
// works in the same way: the texts that it joins are syntax, and each computed piece takes the place of a variable.

const placeholder = (index: number): string => `\uFDD0${index}\uFDD1`;
const PLACEHOLDER = /\uFDD0(\d+)\uFDD1/g;

/** A target's `element`. */
export type StoredSelector = string | { template: string } | { formula: string };

const namesIn = (parts: TemplatePart[]): string[] =>
  parts.flatMap((part) => (typeof part === 'string' ? [] : [part.variable]));
const partsOfFormula = (formula: string): TemplatePart[] =>
  piecesOf(formula).map((piece) => (typeof piece === 'string' ? piece : { variable: piece.formula }));

function parseParts(parts: TemplatePart[], valueOf: (name: string) => string): Selector {
  if (parts.some((part) => typeof part === 'string' && /[\uFDD0\uFDD1]/.test(part)))
    throw new InputError('a selector template cannot hold U+FDD0 or U+FDD1');
  const names = namesIn(parts);
  const selector = parseSelector(
    parts.map((part) => (typeof part === 'string' ? part : placeholder(names.indexOf(part.variable)))).join(''),
  );
  const substitute = (text: string, escape: (value: string) => string): string =>
    text.replace(PLACEHOLDER, (all, index: string) => {
      const name = names[Number(index)];
      return name === undefined ? all : escape(valueOf(name));
    });
  const fill = (wanted: string | RegExp): string | RegExp =>
    typeof wanted === 'string'
      ? substitute(wanted, (value) => value)
      : new RegExp(
          substitute(wanted.source, (value) => `(?:${escapeRegex(value)})`),
          wanted.flags,
        );
  for (const part of allParts(selector)) {
    for (const test of part.attributes) test.wanted = fill(test.wanted);
    if (part.row) part.row = part.row.map(fill);
    if (part.beside !== undefined) part.beside = fill(part.beside);
  }
  return selector;
}

/** Parses a selector whose texts and regular expressions may hold `${name}`. */
export function parseSelectorTemplate(template: string, valueOf: (name: string) => string): Selector {
  return parseParts(parseTemplate(template), valueOf);
}

/** The selector that a formula stands for. `compute` is given the formula of each piece that is no literal text. */
export function fillSelectorFormula(formula: string, compute: (piece: string) => string): string {
  return formatSelector(parseParts(partsOfFormula(formula), compute));
}

/** The selector that a template stands for, given the values of its variables. */
export function fillSelectorTemplate(template: string, valueOf: (name: string) => string): string {
  return formatSelector(parseSelectorTemplate(template, valueOf));
}

function checkParts(parts: TemplatePart[], advice = ''): void {
  try {
    parseParts(parts, () => '');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const names = namesIn(parts);
    const message = error.message.replace(PLACEHOLDER, (_, index: string) => `\${${names[Number(index)]}}`);
    throw new InputError(message + advice);
  }
}

/** Throws an InputError unless the template is a selector for any values. */
export const checkSelectorTemplate = (template: string): void => checkParts(parseTemplate(template));

/** Throws an InputError unless the formula is a selector for any values. */
export function checkSelectorFormula(formula: string): void {
  const example = '"button[name=""" & UPPER(name) & """]"';
  checkParts(partsOfFormula(formula), `\nWhat a formula computes must stand inside the selector's quotes: ${example}`);
}

/** Parses a target's `element` for display. The variables of a template stay in its texts, as `show` writes them. */
export function parseStoredSelector(element: StoredSelector, show = (name: string) => `\${${name}}`): Selector {
  if (typeof element === 'string') return parseSelector(element);
  const parts = 'formula' in element ? partsOfFormula(element.formula) : parseTemplate(element.template);
  return parseParts(parts, show);
}
