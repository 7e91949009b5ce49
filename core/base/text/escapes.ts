import { logIgnoredError } from '../debug';

/** A part of a text, from `start` up to but not including `end`. */
export type Span = [start: number, end: number];

/** A text with some of its escapes undone. */
export interface Unescaped {
  text: string;
  /** Maps an offset in this text to the offset in the original text. */
  originalOffset(offset: number): number;
}

/** A quoted message may be quoted again, for instance by a script and then by a check. */
const MAX_QUOTING_DEPTH = 3;
/** The escapes of JSON, JavaScript and regular expressions, and the shell's way to write an apostrophe. */
const BACKSLASH_ESCAPE = /'\\''|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[^])/g;
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
/** One percent-encoded character of a URL, which takes one to four bytes. */
const PERCENT_ESCAPE = /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}/gi;
const FORM_ESCAPE = new RegExp(`\\+|${PERCENT_ESCAPE.source}`, 'gi');

function decodeBackslash(escape: string): string {
  if (escape.startsWith("'")) return "'";
  if (escape.length > 2) return String.fromCharCode(parseInt(escape.slice(2), 16));
  return CONTROLS[escape[1]!] ?? escape[1]!;
}

function decodePercent(escape: string): string {
  try {
    return escape === '+' ? ' ' : decodeURIComponent(escape);
  } catch (error) {
    logIgnoredError('files', error);
    return escape;
  }
}

/** Undefined if there is nothing to undo. */
function undo(from: Unescaped, pattern: RegExp, decode: (escape: string) => string): Unescaped | undefined {
  // For each escape: where it ends in the new text, and how much shorter that text has become by then.
  const ends = [0];
  const losses = [0];
  const text = from.text.replace(pattern, (escape: string, at: number) => {
    const decoded = decode(escape);
    ends.push(at - losses.at(-1)! + decoded.length);
    losses.push(losses.at(-1)! + escape.length - decoded.length);
    return decoded;
  });
  if (text === from.text) return undefined;
  const originalOffset = (offset: number): number => {
    let low = 0;
    let high = ends.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (ends[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return from.originalOffset(offset + losses[low]!);
  };
  return { text, originalOffset };
}

/** The text itself, and then each text that it may be an escaped form of. */
export function* unescapedForms(text: string): Generator<Unescaped> {
  let form: Unescaped | undefined = { text, originalOffset: (offset) => offset };
  for (let depth = 0; form && depth <= MAX_QUOTING_DEPTH; depth++) {
    yield form;
    for (const pattern of [PERCENT_ESCAPE, FORM_ESCAPE]) {
      const address = undo(form, pattern, decodePercent);
      if (address) yield address;
    }
    form = undo(form, BACKSLASH_ESCAPE, decodeBackslash);
  }
}
