import { join } from '../values/operators';
import { checkLength, Num } from '../values/value';
import { define, type Argument } from './define';

const MAX_CODE_POINT = 0x10ffff;

/** A character is a code point, so that no function cuts an emoji in half. */
function slice(text: string, start: number, end?: number): string {
  return /[\uD800-\uDFFF]/.test(text) ? [...text].slice(start, end).join('') : text.slice(start, end);
}

const concatenate = (...texts: Argument[]): string => join(texts.map(({ text }) => text));

function substitute({ text }: Argument, old: Argument, replacement: Argument, which?: Argument): string {
  const occurrence = which?.whole(1);
  if (old.text === '') return text;
  const parts = text.split(old.text);
  if (occurrence === undefined) return join(parts, replacement.text);
  if (occurrence >= parts.length) return text;
  return parts.slice(0, occurrence).join(old.text) + replacement.text + parts.slice(occurrence).join(old.text);
}

function character(code: Argument): string {
  const point = code.whole(1, MAX_CODE_POINT);
  if (point >= 0xd800 && point <= 0xdfff) throw code.error('is not the number of a character');
  return String.fromCodePoint(point);
}

function codeOf(text: Argument): Num {
  if (text.text === '') throw text.error('has no first character');
  return new Num(text.text.codePointAt(0)!);
}

export const TEXT_FUNCTIONS = [
  define('CONCAT(text, …)', 'Joins texts, as `&` does.', ['CONCAT("C-", 46836)', 'C-46836'], concatenate),
  define('CONCATENATE(text, …)', 'The same as CONCAT.', ['CONCATENATE("a", "b")', 'ab'], concatenate),
  define(
    'TEXTJOIN(separator, skip_empty, text, …)',
    'Joins texts with a separator between them.',
    ['TEXTJOIN(", ", TRUE, "Mill Lane", "", "Leeds")', 'Mill Lane, Leeds'],
    (separator, skipEmpty, ...items) => {
      const texts = items.map(({ text }) => text);
      return join(skipEmpty.truth ? texts.filter(Boolean) : texts, separator.text);
    },
  ),
  define('LEN(text)', 'The number of characters.', ['LEN("01067")', '5'], ({ text }) => new Num([...text].length)),
  define(
    'LEFT(text, [count])',
    'The first character, or the first `count`.',
    ['LEFT("01067", 2)', '01'],
    ({ text }, count?) => slice(text, 0, count?.whole(0) ?? 1),
  ),
  define(
    'RIGHT(text, [count])',
    'The last character, or the last `count`.',
    ['RIGHT("01067", 3)', '067'],
    ({ text }, count?) => {
      const length = count?.whole(0) ?? 1;
      return length === 0 ? '' : slice(text, -length);
    },
  ),
  define(
    'MID(text, start, count)',
    'Some characters, from a position that counts from 1.',
    ['MID("C-46836", 3, 2)', '46'],
    ({ text }, start, count) => slice(text, start.whole(1) - 1, start.whole(1) - 1 + count.whole(0)),
  ),
  define('UPPER(text)', 'The text in capitals.', ['UPPER("leeds")', 'LEEDS'], ({ text }) => text.toUpperCase()),
  define('LOWER(text)', 'The text in small letters.', ['LOWER("LEEDS")', 'leeds'], ({ text }) => text.toLowerCase()),
  define(
    'PROPER(text)',
    'The text with a capital at the start of each word.',
    ['PROPER("mill LANE")', 'Mill Lane'],
    ({ text }) =>
      text.replace(
        /(\p{L})([\p{L}\p{M}]*)/gu,
        (_, first: string, rest: string) => first.toUpperCase() + rest.toLowerCase(),
      ),
  ),
  define(
    'TRIM(text)',
    'Removes the spaces at both ends, and leaves one between words.',
    ['TRIM(" Mill   Lane ")', 'Mill Lane'],
    ({ text }) => text.split(' ').filter(Boolean).join(' '),
  ),
  define(
    'CLEAN(text)',
    'Removes line breaks, tabs and other control characters.',
    ['CLEAN("a" & CHAR(10) & "b")', 'ab'],
    ({ text }) => text.replace(/\p{Cc}/gu, ''),
  ),
  define(
    'SUBSTITUTE(text, old, new, [which])',
    'Replaces `old` everywhere, or only the occurrence with that number.',
    ['SUBSTITUTE("a-b-c", "-", "/")', 'a/b/c'],
    substitute,
  ),
  define(
    'REPLACE(text, start, count, new)',
    'Replaces some characters, from a position that counts from 1.',
    ['REPLACE("C-46836", 1, 1, "D")', 'D-46836'],
    ({ text }, start, count, replacement) => {
      const from = start.whole(1) - 1;
      return slice(text, 0, from) + replacement.text + slice(text, from + count.whole(0));
    },
  ),
  define('REPT(text, times)', 'Repeats a text.', ['REPT("ab", 3)', 'ababab'], ({ text }, times) => {
    checkLength(text.length * times.whole(0));
    return text && text.repeat(times.whole(0));
  }),
  define(
    'EXACT(text, other)',
    'Whether two texts have exactly the same characters, including capitals.',
    ['EXACT("Leeds", "LEEDS")', 'FALSE'],
    (one, other) => one.text === other.text,
  ),
  define(
    'CHAR(number)',
    'The character with a Unicode number. 10 is a line break, and 9 a tab.',
    ['CHAR(65)', 'A'],
    character,
  ),
  define('UNICHAR(number)', 'The same as CHAR.', ['UNICHAR(8364)', '€'], character),
  define('CODE(text)', 'The Unicode number of the first character.', ['CODE("A")', '65'], codeOf),
  define('UNICODE(text)', 'The same as CODE.', ['UNICODE("€")', '8364'], codeOf),
  define(
    'ENCODEURL(text)',
    'Writes a text so that it can be part of a web address.',
    ['ENCODEURL("a&b c")', 'a%26b%20c'],
    ({ text }) => {
      const bytes = [...new TextEncoder().encode(text)].map((byte) => String.fromCharCode(byte)).join('');
      return bytes.replace(/[^\w.-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
    },
  ),
];
