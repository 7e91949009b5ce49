// The shell's patterns, such as *.txt, and the regular expressions of POSIX.

import type { Word, WordPart } from 'unbash';
import { escapeRegex } from '../../base/text/match';
import { applyFunction, isEqualText } from '../script/operators';
import type { Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { expandPart } from './expand';
import type { Shell } from './shell';
import { concat, flatten, known, type Piece, type Truth } from './text';

/** These keep the time for one match short. */
const MAX_STARS = 3;
const MAX_MATCH_WORK = 1e8;
const STAR = '[^]*';
const CLASSES: Record<string, string> = {
  digit: '0-9',
  alpha: '\\p{L}',
  alnum: '\\p{L}0-9',
  upper: '\\p{Lu}',
  lower: '\\p{Ll}',
  space: '\\s',
  blank: ' \\t',
};

/** Rewrites a regular expression of POSIX for JavaScript. */
export function regexFromPosix(pattern: string): string {
  const source = pattern
    .replace(/\[:(\w+):\]/g, (all, name: string) => (Object.hasOwn(CLASSES, name) ? CLASSES[name]! : all))
    .replace(/\\([^])/g, (all, character: string) => (/[ "'#%&,:;=@_~!]/.test(character) ? character : all));
  if (/\[[:=]|\[\[\.|\[\^?\]|\\[<>`dD]|\(\?/.test(source))
    throw new SkippedLineError('the pattern has a form that is not imported');
  return source;
}

export function checkedRegex(source: string, flags = 'u'): RegExp {
  try {
    return new RegExp(source, flags);
  } catch {
    throw new SkippedLineError('the pattern has a form that is not imported');
  }
}

function regexFromGlob(glob: string): string {
  return glob.replace(
    /\\([^])|\[([!^]?)((?:\[:\w+:\]|[^\][])+)\]|\*+|[^]/gu,
    (all, escaped?: string, not?: string, set?: string) => {
      if (set !== undefined) return regexFromPosix(`[${not ? '^' : ''}${set}]`);
      return all[0] === '*' ? STAR : all === '?' ? '[^]' : escapeRegex(escaped ?? all);
    },
  );
}

const isQuoted = (part: WordPart): boolean => /Quoted|LocaleString/.test(part.type);

/** A pattern that has no special characters is just a text, which may be computed. */
export type Pattern = { text: Piece } | { regex: string };

export function patternOf(shell: Shell, word: Word): Pattern {
  if (word.parts?.some(({ type }) => type === 'ExtendedGlob'))
    throw new SkippedLineError('extended patterns are not imported');
  const parts = (word.parts ?? [{ ...word, type: 'Literal' as const }]).map((part) => {
    const isWritten = part.type === 'Literal' || part.type === 'Glob' || part.type === 'BraceExpansion';
    const value = isWritten ? part.text : expandPart(shell, part);
    const isSpecial = !isQuoted(part) && typeof value === 'string' && /[*?[\\]/.test(value);
    return { value, isSpecial };
  });
  if (!parts.some(({ isSpecial }) => isSpecial)) return { text: concat(parts.map(({ value }) => value)) };
  const sources = parts.map(({ value, isSpecial }) =>
    (isSpecial ? regexFromGlob : escapeRegex)(known(value, 'a pattern')),
  );
  return { regex: checkedRegex(sources.join('')).source };
}

/** The right side of `=~`, in which quoted parts are plain text. */
export function regexOfWord(shell: Shell, word: Word): string {
  const sources = word.parts?.map((part) => {
    const text =
      part.type === 'Literal' || part.type === 'Glob' || part.type === 'BraceExpansion' || part.type === 'ExtendedGlob'
        ? part.text
        : known(expandPart(shell, part), 'a pattern');
    return isQuoted(part) ? escapeRegex(text) : text;
  });
  return checkedRegex(regexFromPosix(sources?.join('') ?? word.text)).source;
}

/** Refuses a match that might take long. */
function checkWork(text: string, regex: string): void {
  const stars = regex.split(STAR).length - 1;
  if (stars > MAX_STARS || text.length ** (stars + 1) > MAX_MATCH_WORK * 100 ** Number(stars < 2))
    throw new SkippedLineError('the pattern is too costly to match');
}

export function matches(value: Value, pattern: Pattern): Truth {
  const text = flatten(value);
  if ('text' in pattern) return isEqualText(text, flatten(pattern.text));
  if (pattern.regex === STAR) return true;
  const whole = `^(?:${pattern.regex})$`;
  if (typeof text !== 'string') return applyFunction('boolean', 'REGEXMATCH', text, whole);
  checkWork(text, pattern.regex);
  return checkedRegex(whole).test(text);
}

/** Does what `${name#pattern}`, `${name/pattern/text}` and their variants do. */
export function replacePattern(value: Value, operator: string, pattern: Pattern, replacement = ''): Piece {
  const regex = 'text' in pattern ? escapeRegex(known(pattern.text, 'a pattern')) : pattern.regex;
  const text = flatten(value);
  if (replacement.includes('&')) throw new SkippedLineError('versions of bash differ in what "&" means here');
  if (regex === '' && (operator === '/' || operator === '//')) return text;
  // JavaScript and formulas write a group and a plain "$" in different ways.
  const [before, plain] =
    typeof text === 'string'
      ? ['$01', replacement.replaceAll('$', '$$$$')]
      : ['$1', replacement.replace(/[$\\]/g, '\\$&')];
  const forms: Record<string, [source: string, result: string]> = {
    '#': [`^${regex.replaceAll(STAR, `${STAR}?`)}`, ''],
    '##': [`^${regex}`, ''],
    '%': [`^([^]*)${regex}$`, '$1'],
    '%%': [`${regex}$`, ''],
    '/': [`^([^]*?)${regex}`, before + plain],
    '//': [regex === STAR ? '^[^]*' : regex.endsWith(STAR) ? `${regex}$` : regex, plain],
    '/#': [`^${regex}`, plain],
    '/%': [`^([^]*?)${regex}$`, before + plain],
  };
  const [source, result] = forms[operator]!;
  if (typeof text !== 'string') return applyFunction('text', 'REGEXREPLACE', text, source, result);
  checkWork(text, source);
  if (text.length * replacement.length > MAX_MATCH_WORK) throw new SkippedLineError('the text is too long');
  return text.replace(checkedRegex(source, 'gu'), result);
}
