import { printable, quote } from '../base/text/format';

/** A text as it is written in a formula. */
export const textLiteral = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** A variable as it is written in a formula. */
export function variableReference(name: string): string {
  const isBare = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !/^(true|false)$/i.test(name);
  return isBare ? name : `[${name.replaceAll(']', ']]')}]`;
}

/** A formula may be written with the `=` that a spreadsheet needs. */
export const withoutEqualsSign = (source: string): string => source.replace(/^\s*=?\s*/, '');

/** A formula as it reads in a sentence: on one line, shortened, and after an equals sign. */
export function describeFormula(source: string, most?: number): string {
  const line = JSON.parse(quote(withoutEqualsSign(source).replace(/\s*\n\s*/g, ' '), most)) as string;
  return `=${printable(line)}`;
}
