import * as z from 'zod';
import { messageOf } from '../base/errors';
import { quote } from '../base/text/format';
import { compileMatcher } from '../base/text/match';
import { parseTemplate } from '../base/text/template';
import { parseFormula } from '../formula/parse';
import { ANY_HOTKEY, formatChord, readChord, readHotkey } from '../model/keys/chord';
import { normaliseKey, WRITTEN_MODIFIERS } from '../model/keys/names';
import { parseSelector } from '../selectors/parse';
import { checkSelectorFormula, checkSelectorTemplate } from '../selectors/template';

/** X11 and Windows both carry coordinates in 16 bits. */
const MAX_COORDINATE = 32_767;
export const MAX_MILLISECONDS = 1000 * 60 * 60 * 24 * 365;
export const MAX_COUNT = 1_000_000;

export const MAX_HOTSTRING_LENGTH = 64;

export const BUTTON_NAMES = ['left', 'middle', 'right', 'back', 'forward'] as const;

/** A string that `normalise` accepts, replaced by what it returns. What it throws becomes the message. */
export function checked(normalise: (text: string) => string) {
  return z.string().transform((text, context) => {
    try {
      return normalise(text);
    } catch (error) {
      context.issues.push({ code: 'custom', message: messageOf(error), input: text });
      return z.NEVER;
    }
  });
}

/** A string that is kept as it is, if every check accepts it. */
export function satisfying(...checks: ((text: string) => unknown)[]) {
  return checked((text) => {
    for (const check of checks) check(text);
    return text;
  });
}

export function checkTypeable(text: string): void {
  const found = /(?![\t\n\r])[\p{Cc}\p{Cs}]/u.exec(text);
  if (!found) return;
  const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  throw new Error(`character ${found.index + 1} (U+${code}) cannot be typed; press keys with a "key" step`);
}

function checkPicturePath(path: string): void {
  if (!/\.png$/i.test(path) || path.includes('\0')) throw new Error('a picture must be a .png file');
}

export const milliseconds = z.number().min(0).max(MAX_MILLISECONDS);
export const coordinate = z.number().min(-MAX_COORDINATE).max(MAX_COORDINATE);
export const count = z.int().min(1).max(MAX_COUNT);
export const notches = z.int().min(-MAX_COUNT).max(MAX_COUNT);
export const pattern = satisfying(compileMatcher);
export const selector = satisfying(parseSelector);
/** A selector, or a template or formula of one whose texts take variables. */
export const element = z.union(
  [
    selector,
    z.strictObject({ template: satisfying(checkSelectorTemplate) }),
    z.strictObject({ formula: satisfying(checkSelectorFormula) }),
  ],
  {
    error: 'must be a selector in double quotes, { "template": ... } or { "formula": ... }',
  },
);
export const variableName = z.string().regex(/^[A-Za-z_]\w*$/, { error: 'must be a name of letters, digits and _' });
export const picture = satisfying(checkPicturePath);
/** A place along one side of an element. */
export const offset = z.union([coordinate, z.string().regex(/^(-?\d+(\.\d+)?%|end-\d+)$/)], {
  error: 'must be a number of pixels, a share such as "40%", or a distance from the far edge such as "end-12"',
});
export const text = satisfying(checkTypeable);
export const template = satisfying(checkTypeable, parseTemplate);
export const anyTemplate = satisfying(parseTemplate);
export const formula = satisfying(parseFormula);
/** Literal text, or a template or formula where it takes variables. */
export const phrase = z.union([z.string(), z.strictObject({ template: anyTemplate }), z.strictObject({ formula })], {
  error: 'must be text in double quotes, { "template": ... } or { "formula": ... }',
});
/** A number, or a template or formula that gives one. */
export const amount = (number: z.ZodNumber) =>
  z.union([number, z.strictObject({ template: anyTemplate }), z.strictObject({ formula })], {
    error: ({ input }) =>
      typeof input === 'string'
        ? `must be a number, not ${quote(input)}; for a variable, write { "template": ... } or { "formula": ... }`
        : 'must be a number, { "template": ... } or { "formula": ... }',
  });
export const windowName = z.string().min(1);
export const variable = z.string().regex(/^[^\s{}]([^{}\n]*[^\s{}])?$/, { error: 'must be a name, without braces' });
export const color = z.string().regex(/^#[\da-f]{6}$/i, { error: 'must be a colour such as "#ff8800"' });
export const size = z.int().min(1).max(MAX_COORDINATE);
export const key = checked(normaliseKey);
export const chord = checked((keys) => formatChord(readChord(keys)));
export const hotkey = checked((keys) => formatChord(readHotkey(keys)));
/** A key that is needed for typing must have `allowTypingKey` beside it, which these two schemas do not check. */
export const macroHotkey = checked((keys) => formatChord(readHotkey(keys, ANY_HOTKEY)));
export const awaitedHotkey = checked((keys) => formatChord(readHotkey(keys, { typingKey: true })));
export const hotstring = z.string().min(1).max(MAX_HOTSTRING_LENGTH);
export const modifiers = z.array(z.enum(WRITTEN_MODIFIERS));
export const button = z.union([z.enum(BUTTON_NAMES), z.int().min(1).max(255)], {
  error: `must be ${BUTTON_NAMES.join(', ')} or a button number`,
});
/** Points on the way, as [x, y, milliseconds since the step began]. */
export const path = z.array(z.tuple([z.number(), z.number(), milliseconds]));

export type Button = z.infer<typeof button>;
export type TextValue = z.infer<typeof phrase>;
export type Amount = z.infer<ReturnType<typeof amount>>;
export type Path = z.infer<typeof path>;
