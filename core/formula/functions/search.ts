import { escapeRegex } from '../../base/text/match';
import { checkLength, Num, ValueError } from '../values/value';
import { define, type Argument } from './define';
import { compilePattern, searching } from './pattern';

const MAX_WILDCARD_LENGTH = 1000;

const regexIn = (pattern: Argument): RegExp => pattern.read(() => compilePattern(pattern.text));

/** Where a text first matches, whatever its capitals. `?` is any character, `*` any text, and `~` escapes them. */
function indexWithWildcards(text: string, wanted: string, from: number): number {
  if (wanted.length > MAX_WILDCARD_LENGTH) throw new ValueError('is too long to search for', wanted);
  const segments = [''];
  for (const [token] of wanted.matchAll(/~[~?*]|./gsu)) {
    if (token === '*') segments.push('');
    else segments[segments.length - 1] += token === '?' ? '.' : escapeRegex(token.replace(/^~(?=.)/, ''));
  }
  // Each segment is searched for once, so no number of stars can make the search slow.
  let start: number | undefined;
  let at = from;
  for (const segment of segments) {
    const regex = new RegExp(segment, 'gisu');
    regex.lastIndex = at;
    const found = regex.exec(text);
    if (!found) return -1;
    start ??= found.index;
    at = found.index + found[0].length;
  }
  return start!;
}

const finder =
  (indexOf: (text: string, wanted: string, from: number) => number) =>
  (wanted: Argument, { text }: Argument, start?: Argument): Num => {
    const characters = [...text];
    const from = characters.slice(0, (start?.whole(1) ?? 1) - 1).join('').length;
    const index = from < text.length ? indexOf(text, wanted.text, from) : -1;
    if (index < 0) throw wanted.error('is not found in the text');
    return new Num([...text.slice(0, index)].length + 1);
  };

/** The parts of a text on each side of one occurrence of a separator. */
function around(text: Argument, separator: Argument, which?: Argument): [string, string] {
  const occurrence = which?.whole() ?? 1;
  if (occurrence === 0) throw which!.error('is no occurrence; count from 1, or from -1 for the last');
  const parts = text.text.split(separator.text);
  if (separator.text === '' || Math.abs(occurrence) >= parts.length) throw separator.error('is not found in the text');
  return [parts.slice(0, occurrence).join(separator.text), parts.slice(occurrence).join(separator.text)];
}

function nthMatch(text: Argument, pattern: Argument, occurrence: number): RegExpMatchArray {
  const regex = regexIn(pattern);
  const searched = text.text;
  const match = searching(regex, () => {
    let count = 0;
    for (const each of searched.matchAll(regex)) if (++count === occurrence) return each;
    return undefined;
  });
  if (!match) throw text.error('has no match for the regular expression');
  return match;
}

/** In the replacement, `$1` is a group, `$0` the whole match, and a backslash makes the next character literal. */
function replace({ text }: Argument, pattern: Argument, replacement: Argument, occurrence: number | 'all'): string {
  const regex = regexIn(pattern);
  const template = replacement.text;
  const expand = (match: RegExpMatchArray): string =>
    template.replace(/\\(.)|\$(\d)/gs, (_, literal?: string, group?: string) => {
      if (Number(group) >= match.length) throw replacement.error('names a group that the regular expression lacks');
      return literal ?? match[Number(group)] ?? '';
    });
  return searching(regex, () => {
    let result = '';
    let done = 0;
    let count = 0;
    for (const match of text.matchAll(regex)) {
      if (++count !== occurrence && occurrence !== 'all') continue;
      result += text.slice(done, match.index) + expand(match);
      checkLength(result.length);
      done = match.index + match[0].length;
    }
    return result + text.slice(done);
  });
}

function matches({ text }: Argument, pattern: Argument): boolean {
  const regex = regexIn(pattern);
  return searching(regex, () => regex.test(text));
}

export const SEARCH_FUNCTIONS = [
  define(
    'FIND(wanted, text, [start])',
    'The position of one text in another, counting from 1. Capitals must match.',
    ['FIND("-", "C-46836")', '2'],
    finder((text, wanted, from) => text.indexOf(wanted, from)),
  ),
  define(
    'SEARCH(wanted, text, [start])',
    'Like FIND, but capitals do not matter, `?` is any character, and `*` is any text.',
    ['SEARCH("l?ne", "Mill Lane")', '6'],
    finder(indexWithWildcards),
  ),
  define(
    'TEXTBEFORE(text, separator, [which])',
    'The text before the first separator, or before the one with that number. -1 is the last.',
    ['TEXTBEFORE("sales@example.com", "@")', 'sales'],
    (text, separator, which?) => around(text, separator, which)[0],
  ),
  define(
    'TEXTAFTER(text, separator, [which])',
    'The text after the first separator, or after the one with that number. -1 is the last.',
    ['TEXTAFTER("a/b/c", "/", -1)', 'c'],
    (text, separator, which?) => around(text, separator, which)[1],
  ),
  define(
    'REGEX(text, pattern, [replacement], [which])',
    'The first match of a regular expression, or the text with that match replaced. `which` is the number of another match, or `"g"` to replace all.',
    ['REGEX("Order C-46836 is placed", "C-\\d+")', 'C-46836'],
    (text, pattern, replacement?, which?) => {
      const occurrence = which?.text === 'g' ? 'all' : (which?.whole(0) ?? 1);
      if (occurrence === 0) return text.text;
      if (replacement) return replace(text, pattern, replacement, occurrence);
      return nthMatch(text, pattern, occurrence === 'all' ? 1 : occurrence)[0];
    },
  ),
  define(
    'REGEXEXTRACT(text, pattern)',
    'What the first group in brackets matches, or the whole match if there is no group.',
    ['REGEXEXTRACT("Total: 42 EUR", "Total: (\\d+)")', '42'],
    (text, pattern) => {
      const match = nthMatch(text, pattern, 1);
      return match.length > 1 ? (match[1] ?? '') : match[0];
    },
  ),
  define(
    'REGEXREPLACE(text, pattern, replacement)',
    'Replaces every match. In the replacement, `$1` is what the first group matched.',
    ['REGEXREPLACE("0113 496-0000", "\\D", "")', '01134960000'],
    (text, pattern, replacement) => replace(text, pattern, replacement, 'all'),
  ),
  define(
    'REGEXMATCH(text, pattern)',
    'Whether a regular expression is found in the text.',
    ['REGEXMATCH("01067", "^\\d{5}$")', 'TRUE'],
    matches,
  ),
  define('REGEXTEST(text, pattern)', 'The same as REGEXMATCH.', ['REGEXTEST("Leeds", "(?i)^l")', 'TRUE'], matches),
];
