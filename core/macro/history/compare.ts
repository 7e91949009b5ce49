// Two versions of a macro go in. Their differences come out as sentences, for the History dialog.

import { plural } from '../../base/text/format';
import type { Macro } from '../schema';
import { COMMON_FIELDS, type Fields } from '../steps/define';
import { definitionOf, type Step } from '../steps/registry';
import { flattenSteps, type Row } from '../walk';
import { stepInWords } from '../words/sentence';
import { contentKey, matchSteps, ownPart } from './match-steps';
import { settingChanges, type SettingChange } from './setting-changes';

export const CHANGE_KINDS = ['removed', 'added', 'changed', 'moved'] as const;

export interface StepChange {
  kind: (typeof CHANGE_KINDS)[number];
  /** The step's index in the newer version, or in the older one if it was removed. */
  index: number;
  sentence: string;
  /** The sentence in the older version, if it was another. */
  before?: string;
  /** The labels of the fields that changed, if the sentence does not show the change. */
  fields?: string[];
}

export interface Comparison {
  steps: StepChange[];
  settings: SettingChange[];
}

function changedFields(old: Step, step: Step): string[] {
  const fields: Fields = { ...COMMON_FIELDS, ...definitionOf(step).fields };
  const before: Record<string, unknown> = { ...ownPart(old) };
  const after: Record<string, unknown> = { ...ownPart(step) };
  return Object.keys({ ...before, ...after })
    .filter((name) => contentKey(before[name]) !== contentKey(after[name]))
    .map((name) => fields[name]?.label ?? name);
}

function editOf(old: Step, step: Step, index: number): StepChange {
  const change: StepChange = { kind: 'changed', index, sentence: stepInWords(step) };
  const before = stepInWords(old);
  return before === change.sentence ? { ...change, fields: changedFields(old, step) } : { ...change, before };
}

function stepChanges(older: Row[], newer: Row[]): StepChange[] {
  const stepsOf = (rows: Row[]): Step[] => rows.map(({ step }) => step);
  const matches = matchSteps(stepsOf(older), stepsOf(newer));
  const successors = new Map(older.map((row, old) => [row, newer[matches[old]?.index ?? -1]]));
  const kept = new Set(successors.values());

  /** Adding or removing a block is one change, so the steps inside it do not count as moved. */
  function hasOtherParent({ parent: was }: Row, { parent: is }: Row): boolean {
    if ((was && !successors.get(was.row)) || (is && !kept.has(is.row))) return false;
    return (was && successors.get(was.row)) !== is?.row || was?.branch.field.join() !== is?.branch.field.join();
  }

  const placed: { place: number; change: StepChange }[] = [];
  let place = -1;
  for (const [old, row] of older.entries()) {
    const match = matches[old];
    if (!match) {
      placed.push({ place: place + 0.5, change: { kind: 'removed', index: old, sentence: stepInWords(row.step) } });
      continue;
    }
    const { kind, index } = match;
    const { step } = newer[index]!;
    if (kind !== 'moved') place = index;
    if (kind === 'changed') placed.push({ place, change: editOf(row.step, step, index) });
    else if (kind === 'moved' || hasOtherParent(row, newer[index]!))
      placed.push({ place: index, change: { kind: 'moved', index, sentence: stepInWords(step) } });
  }
  for (const [index, row] of newer.entries())
    if (!kept.has(row))
      placed.push({ place: index, change: { kind: 'added', index, sentence: stepInWords(row.step) } });
  return placed.sort((a, b) => a.place - b.place).map(({ change }) => change);
}

export function compareMacros(older: Macro, newer: Macro): Comparison {
  return {
    steps: stepChanges(flattenSteps(older.steps), flattenSteps(newer.steps)),
    settings: settingChanges(older, newer),
  };
}

/** A comparison in a few words, such as "2 steps removed, 1 changed, hotkey added". It is empty if nothing differs. */
export function summariseChanges({ steps, settings }: Comparison): string {
  const parts: string[] = [];
  for (const kind of CHANGE_KINDS) {
    const count = steps.filter((change) => change.kind === kind).length;
    if (count > 0) parts.push(`${parts.length === 0 ? plural(count, 'step') : count.toLocaleString('en-US')} ${kind}`);
  }
  if (settings.length > 2) parts.push(`${settings.length} settings changed`);
  else parts.push(...settings.map(({ label, kind }) => `${label[0]!.toLowerCase()}${label.slice(1)} ${kind}`));
  return parts.join(', ').replace(/^./, (first) => first.toUpperCase());
}
