// Removes the drafts whose results nothing uses, such as a counter that the script only prints.

import { variablesUsedBy } from '../../macro/steps/inspect';
import type { Step } from '../../macro/steps/registry';
import { listsOf, mapLists, type Draft } from './drafts';

/** Saved windows are followed like variables, whose names cannot have braces. */
const savedWindow = (name: string): string => `{${name}}`;

/** The saved windows that the matches in a step or a condition name. */
function windowsIn(part: unknown): string[] {
  if (typeof part !== 'object' || part === null) return [];
  if ('saved' in part && typeof part.saved === 'string') return [savedWindow(part.saved)];
  return Object.values(part).flatMap(windowsIn);
}

const windowsUsedBy = (draft: Draft): string[] =>
  windowsIn(draft.kind === 'step' ? draft.step : 'condition' in draft ? draft.condition : undefined);

/** The variable that a draft sets, if that is all that it does. */
function onlySets(draft: Draft): string | undefined {
  if (draft.kind === 'step' && draft.isOptional && draft.step.do === 'saveWindow') return savedWindow(draft.step.name);
  if (draft.kind === 'observe') return draft.variable;
  return draft.kind === 'step' && (draft.step.do === 'set' || draft.step.do === 'read')
    ? draft.step.variable
    : undefined;
}

/** The variables that a draft reads itself, apart from those of the drafts inside it. */
export function variablesReadBy(draft: Draft): string[] {
  let step: Step | undefined;
  if (draft.kind === 'step') step = draft.step;
  if (draft.kind === 'if' || draft.kind === 'observe') step = { do: 'if', condition: draft.condition, then: [] };
  if (draft.kind === 'loop')
    step = draft.rows
      ? { do: 'forEachRow', ...draft.rows, steps: [] }
      : { do: 'repeat', times: draft.times, steps: [] };
  return step ? variablesUsedBy(step) : [];
}

/** Finds the drafts that act, the blocks around them, and whatever sets a variable that these read. */
function neededDrafts(drafts: readonly Draft[]): { needed: Set<Draft>; read: Set<string> } {
  const parents = new Map<Draft, Draft | undefined>();
  const setters = new Map<string, Draft[]>();
  const queue: Draft[] = [];
  const visit = (list: readonly Draft[], parent?: Draft): void => {
    for (const draft of list) {
      parents.set(draft, parent);
      const variable = onlySets(draft);
      const isBlock =
        draft.kind === 'if' || draft.kind === 'block' || (draft.kind === 'loop' && draft.times !== 'forever');
      if (variable !== undefined)
        setters
          .set(variable, setters.get(variable) ?? [])
          .get(variable)!
          .push(draft);
      else if (!isBlock && draft.kind !== 'note') queue.push(draft);
      for (const inner of listsOf(draft)) visit(inner, draft);
    }
  };
  visit(drafts);
  const needed = new Set<Draft>();
  const read = new Set<string>();
  for (let draft; (draft = queue.pop());) {
    if (needed.has(draft)) continue;
    needed.add(draft);
    const parent = parents.get(draft);
    if (parent) queue.push(parent);
    for (const name of [...variablesReadBy(draft), ...windowsUsedBy(draft)].filter((each) => !read.has(each))) {
      read.add(name);
      for (const setter of setters.get(name) ?? []) queue.push(setter);
    }
  }
  return { needed, read };
}

/** Notes are removed too. */
export function prune(drafts: Draft[]): Draft[] {
  const { needed, read } = neededDrafts(drafts);
  const keep = (list: Draft[]): Draft[] =>
    list
      .filter((draft) => needed.has(draft))
      .map((draft) =>
        draft.kind === 'loop' && !read.has(draft.variable ?? '') ? { ...draft, variable: undefined } : draft,
      )
      .map((draft) => mapLists(draft, keep));
  return keep(drafts);
}
