import { InputError } from '../base/errors';
import { quote } from '../base/text/format';

/** How much of a formula an error shows, from the place that it is about. */
const EXCERPT_LENGTH = 24;

export interface Token {
  kind: 'number' | 'text' | 'name' | 'bracketed' | 'symbol' | 'end';
  /** Without its quotes or brackets. */
  text: string;
  start: number;
  end: number;
}

const PATTERNS = [
  ['number', /(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/iy],
  ['name', /[\p{L}_][\p{L}\p{M}\p{N}_.]*/uy],
  ['text', /"([^"]|"")*"(?!")/y],
  ['bracketed', /\[([^\]]|\]\])*\](?!\])/y],
  ['symbol', /<>|<=|>=|[-+*/^&%=<>(),]/y],
] as const;

const QUOTES_ADVICE = 'text must be in straight double quotes';
/** What the user probably meant by a character that starts no token. */
const ADVICE: Record<string, string> = {
  '"': 'this text has no closing quote',
  '[': 'this name has no closing "]"',
  ';': 'arguments are separated by commas, and decimals by a point',
  $: 'a variable is written as its name alone, or as [its name]',
  '!': 'write <> for "is not equal to"',
  "'": QUOTES_ADVICE,
  '“': QUOTES_ADVICE,
  '„': QUOTES_ADVICE,
};

/** A place in a formula, for a message: `character 7 ("1.19, 2)")`. */
export function describePlace(source: string, at: number): string {
  if (at >= source.length) return 'the end';
  return `character ${at + 1} (${quote(source.slice(at), EXCERPT_LENGTH)})`;
}

export function syntaxError(source: string, at: number, problem: string): InputError {
  return new InputError(`at ${describePlace(source, at)}: ${problem}`);
}

function tokenAt(source: string, start: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    let text = pattern.exec(source)?.[0];
    if (text === undefined) continue;
    const end = start + text.length;
    if (kind === 'text') text = text.slice(1, -1).replaceAll('""', '"');
    if (kind === 'bracketed') text = text.slice(1, -1).replaceAll(']]', ']').trim();
    return { kind, text, start, end };
  }
  throw syntaxError(source, start, ADVICE[source[start]!] ?? 'a formula cannot have this character outside quotes');
}

/** The tokens of a formula. The last is of the kind `end`. */
export function scan(source: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  while (at < source.length) {
    if (/\s/.test(source[at]!)) {
      at++;
      continue;
    }
    const token = tokenAt(source, at);
    tokens.push(token);
    at = token.end;
  }
  return [...tokens, { kind: 'end', text: '', start: at, end: at }];
}
