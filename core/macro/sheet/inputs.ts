// Turns a recording of one entry into a macro for each row of a sheet. `inputs.ts` finds the values that the user
// entered, `match.ts` suggests a column for each, and `bind.ts` rewrites the steps.

import { parseTemplate } from '../../base/text/template';
import { BOXES } from '../../model/elements/checked';
import type { Role } from '../../model/elements/roles';
import { parseSelector } from '../../selectors/parse';
import { allParts, type Part } from '../../selectors/selector';
import { parseStoredSelector } from '../../selectors/template';
import type { Outline } from '../edit/outline';
import type { Step, StepOf } from '../steps/registry';
import type { Target } from '../target';
import { targetsOf } from '../walk';

/** The things that are clicked by their own text, such as a customer in a list. */
const ITEMS: Role[] = ['link', 'listitem', 'treeitem', 'cell'];
/** A tab or line break at the end of a text moves on from the field, and is no part of the value. */
export const CLOSING_KEYS = /[\t\n]*$/;

/** A value that the user entered while recording, and that a column could supply. */
export interface RecordedInput {
  /** `row` stands for all steps in the row that holds `value`, and `item` is a click on `value` itself. */
  kind: 'text' | 'option' | 'box' | 'row' | 'item';
  /** The indexes of its steps. A text has several if the user paused or corrected it. */
  steps: number[];
  /** For a box, "checked" or "unchecked". */
  value: string;
  /** What the program calls the field. */
  label?: string;
  /** Set instead of a value if the step types a variable already. */
  variable?: string;
}

/** Tells an input from the others. One step may type a text, and have several row texts as well. */
export const keyOfInput = ({ kind, steps, value }: RecordedInput): string =>
  kind === 'row' ? `row ${value}` : `step ${steps[0]}`;

const plain = (wanted?: string | RegExp): string | undefined => (typeof wanted === 'string' ? wanted : undefined);
const attributeOf = ({ attributes }: Part, name: string): string | undefined =>
  plain(attributes.find(({ attribute }) => attribute === name)?.wanted);
const labelOf = (part: Part): string | undefined =>
  attributeOf(part, 'name') ?? attributeOf(part, 'label') ?? plain(part.beside);

export const lastPartOf = (target?: Target): Part | undefined =>
  target?.element === undefined ? undefined : parseStoredSelector(target.element).parts.at(-1);

/** Equal for two targets that are the same field on the same page. */
export const fieldKeyOf = ({ element, window, context }: Target = {}): string =>
  JSON.stringify([element, window?.class, context]);

/** Joins the steps that typed one value: its pieces between pauses, and the Backspace keys that corrected it. */
function typedAt(steps: readonly Step[], first: number, end: number): RecordedInput | undefined {
  const { text, template, target } = steps[first] as StepOf<'type'>;
  const part = lastPartOf(target);
  const label = part && labelOf(part);
  if (template !== undefined) {
    const [only, ...others] = parseTemplate(template);
    const isVariable = typeof only === 'object' && others.length === 0;
    return isVariable ? { kind: 'text', steps: [first], value: '', label, variable: only.variable } : undefined;
  }
  if (!text) return undefined;
  const joined = [first];
  let value = text;
  for (let index = first + 1; index < end && !/[\t\n]$/.test(value); index++) {
    const step = steps[index]!;
    if (step.do === 'move') continue;
    if ((step.do !== 'type' && step.do !== 'key') || step.disabled) break;
    // The recorder does not know the field for every key.
    if (fieldKeyOf({ ...step.target, element: step.target?.element ?? target?.element }) !== fieldKeyOf(target)) break;
    if (step.do === 'type' && step.text !== undefined) value += step.text;
    else if (step.do === 'key' && step.keys === 'Backspace' && (step.count ?? 1) <= [...value].length)
      value = [...value].slice(0, -(step.count ?? 1)).join('');
    else break;
    joined.push(index);
  }
  return { kind: 'text', steps: joined, value: value.replace(CLOSING_KEYS, ''), label };
}

function clickedAt(
  { target, becomes }: StepOf<'click'>,
  index: number,
  isConditional: boolean,
): RecordedInput | undefined {
  if (typeof target?.element !== 'string') return undefined;
  const { parts } = parseSelector(target.element);
  const last = parts.at(-1)!;
  const name = attributeOf(last, 'name');
  const steps = [index];
  const isRadio = last.role === 'radio';
  if (parts.some(({ row }) => row)) return undefined;
  if (!isRadio && last.role && BOXES.includes(last.role) && becomes && becomes !== 'chosen')
    return isConditional ? undefined : { kind: 'box', steps, value: becomes, label: labelOf(last) };
  // A position that was counted for the recorded text would mean nothing for another.
  if (parts.some(({ nth }) => nth !== undefined)) return undefined;
  if (!name) return undefined;
  if (becomes === 'chosen' || isRadio)
    return { kind: 'option', steps, value: name, label: parts.slice(0, -1).map(labelOf).findLast(Boolean) };
  return last.role && ITEMS.includes(last.role) ? { kind: 'item', steps, value: name } : undefined;
}

/** The fixed texts by which a step finds rows of tables. */
function rowTextsOf(step: Step): string[] {
  const variable = '\uFDD0';
  return targetsOf(step)
    .flatMap(({ element }) => (element === undefined ? [] : allParts(parseStoredSelector(element, () => variable))))
    .flatMap(({ row = [] }) => row.flatMap((text) => plain(text) ?? []))
    .filter((text) => text !== '' && !text.includes(variable));
}

/** The values that the enabled steps enter, in their order. Secrets are never among them. */
export function inputsOf({ steps, parent, end }: Outline): RecordedInput[] {
  const inputs: RecordedInput[] = [];
  const rows = new Set<string>();
  let openedList: string | undefined;
  for (let index = 0; index < steps.length;) {
    const step = steps[index]!;
    const holder = parent[index]!;
    let input: RecordedInput | undefined;
    // Within a block, the next step may belong to another branch, so only top-level steps are joined.
    if (!step.disabled && step.do === 'type') input = typedAt(steps, index, holder < 0 ? steps.length : index + 1);
    if (!step.disabled && step.do === 'click') input = clickedAt(step, index, steps[holder]?.do === 'if');
    // An open list is a window of its own, so an option's label is that of the box which was clicked before it.
    if (input?.kind === 'option' && step.do === 'click' && step.becomes === 'chosen') input.label ??= openedList;
    if (!step.disabled && step.do === 'click') {
      const part = lastPartOf(step.target);
      openedList = part?.role === 'combobox' ? labelOf(part) : undefined;
    }
    for (const value of step.disabled ? [] : rowTextsOf(step)) {
      if (!rows.has(value)) inputs.push({ kind: 'row', steps: [index], value });
      rows.add(value);
    }
    if (input) inputs.push(input);
    index = step.disabled ? end[index]! : (input?.steps.at(-1) ?? index) + 1;
  }
  return inputs;
}
