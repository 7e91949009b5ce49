import { InputError } from '../../base/errors';
import type { Role } from '../../model/elements/roles';
import { ROLE_WORDS } from '../../model/elements/words';
import { isClassName } from '../../selectors/identity';
import { rolesOfKind } from '../../selectors/kinds';
import { hasRelations, type Part } from '../../selectors/selector';
import { parseStoredSelector, type StoredSelector } from '../../selectors/template';
import { VARIABLE_MARK, named, ordinal, quoted, wordsOfRegex, type Phrase } from './phrases';

const IDENTITY = ['name', 'label', 'value', 'id'] as const;
/** The name of one of these is its content, so it follows the noun: `the heading "Orders"`. */
const NAMED_BY_CONTENT: Role[] = ['label', 'text', 'heading', 'image', 'listitem', 'treeitem', 'row', 'cell', 'alert'];
/** GTK 4 names a program's own widget after its class, such as "EditorSourceView". */
const WIDGET_CLASS = /^(?:[A-Z][a-z]+){2,}(?:View|Entry|Box|Widget|Area)$/;

/** The parts of a selector, with its variables marked. Undefined if the selector cannot be read. */
export function partsOfElement(element: StoredSelector): Part[] | undefined {
  try {
    return parseStoredSelector(element, (name) => VARIABLE_MARK + name + VARIABLE_MARK).parts;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const roleOfPart = ({ role, kind }: Part): Role | undefined => role ?? (kind ? rolesOfKind(kind)[0] : undefined);

const wordsOf = (wanted: string | RegExp): string | undefined =>
  typeof wanted === 'string' ? wanted : wordsOfRegex(wanted);

function nameOf(wanted: string | RegExp): Phrase {
  const words = wordsOf(wanted);
  return words === undefined ? 'text that fits a pattern' : named(words);
}

/** The test that a person would know an element by. */
export function namingTestOf({ attributes }: Part): Part['attributes'][number] | undefined {
  return IDENTITY.flatMap((name) => attributes.filter(({ attribute }) => attribute === name))[0];
}

function nounPhrase(part: Part): Phrase {
  const role = roleOfPart(part);
  const noun = role ? ROLE_WORDS[role] : 'item';
  const test = namingTestOf(part);
  const words = test && wordsOf(test.wanted);
  if (!test || words === '') return noun;
  if (words === undefined) return `${noun} whose ${test.attribute === 'value' ? 'text' : 'name'} fits a pattern`;
  if (isClassName(words) || WIDGET_CLASS.test(words)) return noun;
  if (role === 'cell') return `cell ${named(words)}`;
  if (!role || NAMED_BY_CONTENT.includes(role)) return `${noun} ${quoted(words)}`;
  if (test.attribute === 'value') return `${noun} that holds ${quoted(words)}`;
  // A form's label often ends in a colon or a star, and a command in dots.
  const name = typeof test.wanted === 'string' ? words.replace(/(?<=\p{L})\s?(?::\s?\*?|\*|…|\.{3})\s?$/u, '') : words;
  const isOwnNoun = name.toLowerCase() === noun || (role === 'password' && /password$/i.test(name));
  return isOwnNoun && role === 'password' ? `${named(name)} field` : isOwnNoun ? noun : `${named(name)} ${noun}`;
}

function rankOf(nth: number): string {
  if (nth >= 0) return ordinal(nth);
  return nth === -1 ? 'last' : `${ordinal(-nth - 1)} last`;
}

function partPhrase(part: Part): Phrase {
  const { has = [], row, beside, nth } = part;
  const words = ['the', ...(nth === undefined ? [] : [rankOf(nth)]), nounPhrase(part)];
  if (beside !== undefined) words.push(`beside ${nameOf(beside)}`);
  if (has.length > 0) words.push(`with ${has.map(({ parts }) => partPhrase(parts.at(-1)!)).join(' and ')}`);
  if (row) words.push(`in the row of ${row.map(nameOf).join(' and ')}`);
  return words.join(' ');
}

/** A selector in words: "the Delete button in the row of Carol". */
export function elementPhrase(element: StoredSelector): Phrase {
  const parts = partsOfElement(element);
  if (!parts) return 'an item';
  const holder = parts
    .slice(0, -1)
    .findLast((part) => part.attributes.length > 0 || hasRelations(part) || part.nth !== undefined);
  return partPhrase(parts.at(-1)!) + (holder ? ` in ${partPhrase(holder)}` : '');
}
