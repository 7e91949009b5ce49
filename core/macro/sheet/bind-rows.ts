// Moves every step that works in a recorded row of a table to the row that a column names.

import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import { escapeRegex } from '../../base/text/match';
import { allParts, type Selector } from '../../selectors/selector';
import { changeSelector } from '../chips/element-words';
import { inheritIdentity } from '../edit/rewrite';
import type { Step } from '../steps/registry';
import { withoutRecordedLook, type Target } from '../target';
import { targetsOf } from '../walk';
import { MIN_TELLING_LENGTH } from './same-value';

/** The variable that takes the place of each row text. */
export type RowVariables = ReadonlyMap<string, string>;

/** Finds any of the texts as whole words. The number of a chip, between its marks, is no word. */
function anyOf(texts: string[]): RegExp {
  const choices = texts.toSorted((a, b) => b.length - a.length).map(escapeRegex);
  return new RegExp(`(?<![\\p{L}\\p{N}\\uFDD0])(?:${choices.join('|') || '(?!)'})(?![\\p{L}\\p{N}])`, 'gu');
}

/** Outside its row, a short text such as "1" occurs by chance. */
const tellingTexts = (rows: RowVariables): string[] =>
  [...rows.keys()].filter(({ length }) => length >= MIN_TELLING_LENGTH);

const cannotFollow = (number: number, text: string, why: string): InputError =>
  new InputError(`Step ${number} would stay in the row of ${quote(text)} for every row of the sheet, because ${why}`);
const BY_POSITION =
  'it finds its place by position or by a picture. Pick its target again, delete the step, or use no column for that row.';

/** Returns the row texts that it has replaced. */
function bindSelector(
  selector: Selector,
  rows: RowVariables,
  mark: (text: string) => string,
  number: number,
): string[] {
  const parts = allParts(selector);
  const own = [...rows.keys()].filter((text) => parts.some(({ row }) => row?.includes(text)));
  const pattern = anyOf([...own, ...tellingTexts(rows)]);
  const replaced: string[] = [];
  function bind(wanted: string | RegExp): string | RegExp {
    if (typeof wanted === 'string') {
      return wanted.replace(pattern, (text) => {
        replaced.push(text);
        return mark(text);
      });
    }
    const [text] = wanted.source.match(pattern) ?? [];
    if (text !== undefined) throw cannotFollow(number, text, 'it finds the row by a pattern. Pick its target again.');
    return wanted;
  }
  for (const part of parts) {
    const bound = part.row?.find((text) => typeof text === 'string' && rows.has(text));
    const fixed = part.row?.find((text) => typeof text === 'string' && !rows.has(text) && !text.includes('\uFDD0'));
    if (typeof bound === 'string' && typeof fixed === 'string')
      throw cannotFollow(number, bound, `it also knows that row by ${quote(fixed)}. Choose a column for that too.`);
    for (const test of part.attributes) if (test.attribute !== 'id') test.wanted = bind(test.wanted);
    if (part.row) part.row = part.row.map(bind);
    if (part.beside !== undefined) part.beside = bind(part.beside);
  }
  if (replaced[0] !== undefined && parts.some(({ nth }) => nth !== undefined))
    throw cannotFollow(number, replaced[0], BY_POSITION);
  return replaced;
}

/** Returns the same target if it has nothing to do with the rows. */
function bindTarget(target: Target, rows: RowVariables, number: number): Target {
  let replaced: string[] = [];
  const element =
    target.element &&
    changeSelector(target.element, (selector, write) => {
      replaced = bindSelector(selector, rows, (text) => write({ template: `\${${rows.get(text)}}` }), number);
    });
  if (replaced.length > 0) {
    const { x, y, ...rest } = withoutRecordedLook(target);
    return { ...rest, element };
  }
  const { look, text } = target;
  const seen =
    look?.row?.match(anyOf([...rows.keys()])) ??
    [look?.text, look?.beside, text].join('\n').match(anyOf(tellingTexts(rows)));
  if (seen) throw cannotFollow(number, seen[0], BY_POSITION);
  return target;
}

/** Copies only the objects on the way to a target that has changed, wherever a step or its conditions keep it. */
function withTargets(value: unknown, changed: ReadonlyMap<unknown, Target>): unknown {
  if (changed.has(value)) return changed.get(value);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, each]) => [key, withTargets(each, changed)] as const);
  if (entries.every(([key, each]) => each === value[key as keyof object])) return value;
  return Array.isArray(value) ? entries.map(([, each]) => each) : Object.fromEntries(entries);
}

/** Throws an error for the user if the step, whose number that names, would stay in a recorded row. */
export function inBoundRows(step: Step, rows: RowVariables, number: number): Step {
  const pairs = targetsOf(step).map((target) => [target, bindTarget(target, rows, number)] as const);
  const changed = new Map(pairs.filter(([before, after]) => before !== after));
  if (changed.size === 0) return step;
  const bound = withTargets(step, changed) as Step;
  return inheritIdentity(step, 'fallback' in bound ? { ...bound, fallback: undefined } : bound);
}
