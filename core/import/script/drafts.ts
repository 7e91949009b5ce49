// A macro while it is being made. Unlike steps, drafts can jump to the end of any block, and keep pauses apart.

import type { Condition } from '../../macro/condition';
import type { Step, StepOf } from '../../macro/steps/registry';
import type { Source } from './syntax';
import type { Value } from './values';

/** The values of a script's variables at one point. */
export type State = Map<string, Value>;

/** Identifies a block. */
export interface Label {
  name?: string;
  isUsed?: boolean;
}

/** The table whose rows a loop plays, in place of counting them. */
export type Rows = Omit<StepOf<'forEachRow'>, 'do' | 'steps'>;

export type Draft =
  /** A step that holds no other steps. A `saveWindow` step with `isOptional` stays only if its window is used. */
  | { kind: 'step'; step: Step; source?: Source; isOptional?: boolean }
  /** `isAsked` tells a pause that the script's author wrote from one that the tool adds by itself. */
  | { kind: 'pause'; ms: number; isAsked: boolean }
  | { kind: 'gap'; source: Source; cause: string; harmless: boolean }
  | { kind: 'note'; text: string }
  /** Stores TRUE or FALSE. */
  | { kind: 'observe'; variable: string; condition: Condition }
  | { kind: 'if'; condition: Condition; then: Draft[]; else: Draft[] }
  | { kind: 'loop'; times: StepOf<'repeat'>['times']; variable?: string; rows?: Rows; body: Draft[] }
  /** The body of a statement that was left out. It becomes a disabled group. */
  | { kind: 'disabled'; name: string; body: Draft[] }
  | { kind: 'block'; label: Label; body: Draft[] }
  /** `before` is filled when the block ends, with the steps that pass on the values of `state`. */
  | { kind: 'leave'; label: Label; state: State; before: Draft[] };

export type DraftOf<Kind extends Draft['kind']> = Extract<Draft, { kind: Kind }>;

export const stepDraft = (step: Step): Draft => ({ kind: 'step', step });

export function listsOf(draft: Draft): Draft[][] {
  if (draft.kind === 'if') return [draft.then, draft.else];
  if (draft.kind === 'leave') return [draft.before];
  return 'body' in draft ? [draft.body] : [];
}

/** A copy of a draft in which `change` has been applied to each list. */
export function mapLists(draft: Draft, change: (list: Draft[]) => Draft[]): Draft {
  if (draft.kind === 'if') return { ...draft, then: change(draft.then), else: change(draft.else) };
  if (draft.kind === 'leave') return { ...draft, before: change(draft.before) };
  return 'body' in draft ? { ...draft, body: change(draft.body) } : draft;
}

/** The drafts that may be played, at any depth. */
export function allDrafts(drafts: readonly Draft[], found: Draft[] = []): Draft[] {
  for (const draft of drafts) {
    found.push(draft);
    if (draft.kind !== 'disabled') for (const inner of listsOf(draft)) allDrafts(inner, found);
  }
  return found;
}

export const leavesTo = (label: Label, drafts: readonly Draft[]): DraftOf<'leave'>[] =>
  label.isUsed
    ? allDrafts(drafts).flatMap((each) => (each.kind === 'leave' && each.label === label ? [each] : []))
    : [];

/** The lines of the gaps that may change what the input does. */
export const riskyLines = (drafts: readonly Draft[]): Set<number> =>
  new Set(allDrafts(drafts).flatMap((each) => (each.kind === 'gap' && !each.harmless ? [each.source.line] : [])));
