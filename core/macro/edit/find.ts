import { InputError } from '../../base/errors';
import { escapeRegex } from '../../base/text/match';
import { describeStep } from '../describe';
import { firstIssue } from '../issues';
import { checkStep } from '../schema';
import { COMMON_FIELDS, type Fields } from '../steps/define';
import type { FieldType } from '../steps/field';
import { definitionOf, type Step } from '../steps/registry';
import { branchesOf, withBranches } from '../walk';
import type { Outline } from './outline';
import { update, type Edit } from './rewrite';

/** The types of field that hold keywords of the format or other steps, not the user's text. */
const NOT_TEXT_TYPES: FieldType[] = ['choice', 'choices', 'steps'];
/** The same, for the parts of a target, a window or a case. */
const NOT_TEXT_PARTS = new Set(['steps', 'type', 'role', 'picture', 'offset']);

const isTextPart = (name: string): boolean => !NOT_TEXT_PARTS.has(name);

/** The names of the fields of a step that hold text that the user wrote. */
function textFieldsOf(step: Step): (keyof Step)[] {
  const { fields } = definitionOf(step);
  return (Object.keys(step) as (keyof Step)[]).filter((name) => {
    const type = (fields[name] ?? (COMMON_FIELDS as Fields)[name])?.type;
    // A number of rounds is the user's text only if it is a template; "forever" is a keyword.
    if (type === 'rounds') return typeof step[name] === 'object';
    return type !== undefined && !NOT_TEXT_TYPES.includes(type);
  });
}

export interface Search {
  text: string;
  matchCase: boolean;
}

function mapText(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === 'string') return change(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => mapText(each, change));
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [name, isTextPart(name) ? mapText(field, change) : field]),
  );
}

function hasText(value: unknown, regex: RegExp): boolean {
  if (typeof value === 'string') return value.search(regex) >= 0;
  if (typeof value !== 'object' || value === null) return false;
  for (const name in value) {
    const field: unknown = value[name as keyof object];
    if (isTextPart(name) && hasText(field, regex)) return true;
  }
  return false;
}

/** Every text that the user wrote in a step's own fields. */
export function textsOf(step: Step): string[] {
  const texts: string[] = [];
  const collect = (text: string): string => {
    texts.push(text);
    return text;
  };
  for (const name of textFieldsOf(step)) mapText(step[name], collect);
  return texts;
}

const regexOf = ({ text, matchCase }: Search): RegExp => new RegExp(escapeRegex(text), matchCase ? 'gu' : 'giu');

/** The steps that hold a text, in any field that a user writes. */
export function findSteps({ steps }: Outline, search: Search): number[] {
  const regex = regexOf(search);
  const holdsText = (step: Step): boolean => textFieldsOf(step).some((name) => hasText(step[name], regex));
  return search.text ? steps.flatMap((step, index) => (holdsText(step) ? [index] : [])) : [];
}

/** Validates and normalises a step's own fields. Nested steps are not checked. */
export function checkOwnFields(step: Step): ReturnType<typeof checkStep> {
  const lists = branchesOf(step).map(({ steps }) => steps);
  const result = checkStep(
    lists.length
      ? withBranches(
          step,
          lists.map(() => []),
        )
      : step,
  );
  return result.success && lists.length ? { ...result, data: withBranches(result.data, lists) } : result;
}

/** Changes nothing if any step would become invalid. */
export function replaceText(outline: Outline, among: number[], search: Search, replacement: string): Edit {
  const regex = regexOf(search);
  return update(outline, among, (step, index) => {
    const replace = (text: string): string => text.replace(regex, () => replacement);
    const replaced = textFieldsOf(step).map((name) => [name, mapText(step[name], replace)] as const);
    const changed = { ...step, ...Object.fromEntries(replaced) };
    const checked = checkOwnFields(changed);
    if (checked.success) return checked.data;
    const { message } = firstIssue(checked.error, changed);
    throw new InputError(`Nothing was replaced. In step ${index + 1} (${describeStep(step)}), ${message}`);
  });
}
