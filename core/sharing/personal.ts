// Takes the sender's home folder and user name out of texts, and puts the receiver's in their place.

import { escapeRegex, isRegexPattern } from '../base/text/match';

export interface Person {
  home: string;
  user: string;
}

/** These consist of word characters, so a selector, formula or pattern stays valid with one in it. */
const HOME = '__PIANOLA_HOME__';
const HOME_IN_PATTERN = '__PIANOLA_HOME_PATTERN__';
const USER = '__PIANOLA_USER__';

const BEFORE = String.raw`(?<![\p{L}\p{N}_.-])`;
const AFTER = String.raw`(?![\p{L}\p{N}_-]|\.[\p{L}\p{N}])`;
/** The fields that hold what a program displayed. There, the user's name as a word means the user. */
const DISPLAYED = ['title', 'like', 'before', 'after', 'ancestors', 'beside'];
/** The fields in which a backslash is written twice. */
const QUOTED = ['element', 'code'];

const withSlashes = (home: string): string => home.replaceAll('\\', '/');
const wordPattern = (user: string): RegExp => new RegExp(BEFORE + escapeRegex(user) + AFTER, 'gu');

export const mentions = (text: string, { user }: Person): boolean =>
  user !== '' && text.includes(user) && wordPattern(user).test(text);

/** Returns the function that hides a person in a text. Its `field` is the name of the field that the text is in. */
export function hiderOf({ home, user }: Person): (text: string, field: string) => string {
  // Windows ignores letter case in paths.
  const flags = home.includes('\\') ? 'giu' : 'gu';
  const anyOf = (...forms: string[]): RegExp =>
    new RegExp(`(?:${BEFORE}|(?<=\\\\[nt]|\\s-\\w))(?:${forms.map(escapeRegex).join('|')})${AFTER}`, flags);
  const plain = anyOf(home, home.replaceAll('\\', '\\\\'), withSlashes(home), encodeURI(withSlashes(home)));
  const escaped = anyOf(escapeRegex(home));
  const names = [user, escapeRegex(user)].map(escapeRegex).join('|');
  const inPath = new RegExp(String.raw`(?<=[\\/](?:home|media|mail|Users)[\\/]+)(?:${names})${AFTER}`, flags);
  const asWord = new RegExp(`${BEFORE}(?:${names})${AFTER}`, 'gu');
  const hasHome = /\w[\\/]|[\\/]\w/.test(home);
  return (text, field) => {
    let hidden = text;
    if (hasHome && (!home.includes('\\') || isRegexPattern(text))) hidden = hidden.replace(escaped, HOME_IN_PATTERN);
    if (hasHome) hidden = hidden.replace(plain, HOME);
    if (user === '') return hidden;
    hidden = hidden.replace(inPath, USER);
    return DISPLAYED.includes(field) ? hidden.replace(asWord, USER) : hidden;
  };
}

function homeFor(home: string, field: string, before: string): string {
  if (/file:\/\/+$/.test(before)) return encodeURI(withSlashes(home));
  // A shell would split such a path into several.
  if (field === 'shell' && /[^\w/\\:.-]/.test(home)) return '~';
  return QUOTED.includes(field) ? home.replace(/[\\"']/g, '\\$&') : home;
}

/** Puts a person where `hiderOf` took one out. */
export function withPerson(text: string, field: string, { home, user }: Person): string {
  if (!text.includes('__PIANOLA_')) return text;
  const isPattern = isRegexPattern(text) && field === 'title';
  return text
    .replaceAll(HOME_IN_PATTERN, () => escapeRegex(home))
    .replaceAll(HOME, (_, at: number, all: string) => homeFor(home, field, all.slice(Math.max(0, at - 10), at)))
    .replaceAll(USER, () => (isPattern ? escapeRegex(user) : user));
}

/** Copies plain data, with each text in it changed. A template counts as the field that holds it. */
export function mapTexts<T>(value: T, change: (text: string, field: string) => string, field = ''): T {
  if (typeof value === 'string') return change(value, field) as T;
  if (Array.isArray(value)) return value.map((item: unknown) => mapTexts(item, change, field)) as T;
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([name, inner]: [string, unknown]) => [
    name,
    mapTexts(inner, change, name === 'template' ? field : name),
  ]);
  return Object.fromEntries(entries) as T;
}
