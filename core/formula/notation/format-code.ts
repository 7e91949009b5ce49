// Splits a spreadsheet's format, such as `#,##0.00 "kg"` or `dd.mm.yyyy`, into sections and pieces. Anything that is
// not understood is an error, because a format in another language would otherwise be typed as it stands.

import { ValueError } from '../values/value';

const MAX_FORMAT_LENGTH = 500;
const MAX_SECTIONS = 4;

/** A `code` is in lower case, and stands for a part of the value. */
export type Piece = { literal: string; code?: undefined } | { code: string; literal?: undefined };

const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|general|am\/pm|e[-+]|y+|m+|d+|h+|s+|./gisu;
const CODE = /^(general|am\/pm|e[-+]|y{2,4}|m{1,5}|d{1,4}|hh?|ss?|\[(hh?|mm?|ss?)\]|[0#?.,%@])$/;
const COLOUR = /^\[(black|blue|cyan|green|magenta|red|white|yellow)\]$/;

export const isDateCode = ({ code = '' }: Piece): boolean => /^[ymdhsa[]/.test(code);

export function formatError(format: string, problem: string): ValueError {
  return new ValueError(`is not a format that TEXT can use; ${problem}`, format);
}

function pieceOf(token: string, next: string, format: string): Piece {
  const lower = token.toLowerCase();
  if (CODE.test(lower)) return { code: lower };
  if (/^".*"$/s.test(token)) return { literal: token.slice(1, -1) };
  if (/^\\./s.test(token)) return { literal: token.slice(1) };
  if (/^_./s.test(token)) return { literal: ' ' };
  if (/^\*./s.test(token) || COLOUR.test(lower)) return { literal: '' };
  const [, currency] = /^\[\$([^-\]]+)(-[^\]]*)?\]$/.exec(token) ?? [];
  if (currency) return { literal: currency };
  const isIsoSeparator = token === 'T' && /^h/i.test(next);
  if (token.startsWith('[')) throw formatError(format, 'use IF for a condition, and the third argument for a language');
  if (/^[a-z"]/.test(lower) && !isIsoSeparator)
    throw formatError(format, 'its codes are English, such as dd.mm.yyyy or 0.00, and other letters need quotes');
  return { literal: token };
}

/** The sections are for positive numbers, negative numbers, zero and text. */
export function sectionsOf(format: string): Piece[][] {
  if (format.length > MAX_FORMAT_LENGTH) throw formatError(format, 'it is too long');
  const sections: Piece[][] = [[]];
  const tokens = format.match(TOKEN) ?? [];
  for (const [i, token] of tokens.entries()) {
    if (token === ';') sections.push([]);
    else sections.at(-1)!.push(pieceOf(token, tokens[i + 1] ?? '', format));
  }
  if (sections.length > MAX_SECTIONS) throw formatError(format, 'it has more than four sections');
  if (sections.length === 1 && !sections[0]!.some(({ code }) => code && !/[.,]/.test(code)))
    throw formatError(format, 'it has no code, such as dd.mm.yyyy or 0.00');
  return sections;
}
