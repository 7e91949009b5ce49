// Users write the regular expressions of spreadsheets, in which `\w` and `\b` know the letters of every alphabet.

import { RunawayError, withRegexTimeout } from '../../base/text/regex-timeout';
import { LimitError, ValueError } from '../values/value';

const WORD = '\\p{L}\\p{M}\\p{N}_';
const IN_CLASS: Record<string, string> = { w: WORD, W: '\\p{P}\\p{S}\\p{Z}\\p{C}' };
const OUTSIDE_CLASS: Record<string, string> = {
  w: `[${WORD}]`,
  W: `[^${WORD}]`,
  b: `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`,
  B: `(?:(?<=[${WORD}])(?=[${WORD}])|(?<![${WORD}])(?![${WORD}]))`,
};

function translate(pattern: string): string {
  let isInClass = false;
  // JavaScript refuses a hyphen next to a class, as in `[\w-.]`, so that is escaped first.
  const plain = pattern.replace(/\\([wds])-|\\./gis, (all, kind?: string) => (kind ? `\\${kind}\\-` : all));
  return plain.replace(/\\(.)|[[\]]/gsu, (all, escaped?: string) => {
    if (escaped === undefined) {
      const isStray = all === ']' && !isInClass;
      isInClass = all === '[';
      return isStray ? '\\]' : all;
    }
    if (!/[a-z\d]/i.test(escaped)) return `\\u{${escaped.codePointAt(0)!.toString(16)}}`;
    return (isInClass ? IN_CLASS : OUTSIDE_CLASS)[escaped] ?? all;
  });
}

/** A pattern may start with flags, as in `(?i)`. */
export function compilePattern(pattern: string): RegExp {
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  try {
    return new RegExp(translate(pattern.slice(prefix.length)), `gu${[...new Set(flags)].join('')}`);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The engine's message quotes the pattern, which may hold a secret, and ends with the reason.
    const reason = /: ([\w\s]+)$/.exec(error.message)?.[1]?.toLowerCase();
    throw new ValueError(`is not a regular expression${reason ? `: ${reason}` : ''}`, pattern);
  }
}

export function searching<T>(regex: RegExp, search: () => T): T {
  try {
    return withRegexTimeout(regex, search);
  } catch (error) {
    if (error instanceof RunawayError)
      throw new LimitError('the regular expression takes too long; avoid a repeat inside a repeat, as in (a+)+');
    if (error instanceof RangeError || error instanceof SyntaxError)
      throw new LimitError('the regular expression or its text is too large');
    throw error;
  }
}
