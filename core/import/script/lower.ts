// Turns a script into macros, without running any of it. docs/dev/importers.md explains the stages.

import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import { macroSchema, newMacro, type Macro } from '../../macro/schema';
import { definitionOf, type Step } from '../../macro/steps/registry';
import { enabledSteps, flattenSteps } from '../../macro/walk';
import { Findings, gapStep, problemOf, type Reading } from '../problem';
import { Budget } from './budget';
import { atCurrentPointer } from './current-pointer';
import { allDrafts, type Draft, type Label, type State } from './drafts';
import { Interpreter } from './interpreter';
import { prepareJumps, resolveJumps } from './jumps';
import type { Language } from './language';
import type { Lowering } from './lowering';
import { Origins } from './origins';
import { prune } from './prune';
import { stepsOf } from './steps';
import type { Entry, Script, Statement } from './syntax';
import { isKind, list, unknown, type Value } from './values';

/** Ends the cause of a value that an earlier run of a hotkey may have left. */
export const KEPT_CAUSE = 'from one use to the next, and a macro does not';

/** Each block takes two of the 200 levels that a macro file may have. */
const MAX_BLOCK_DEPTH = 80;
/** These are worth a macro even without input, as in a hotkey that starts a program. */
const STARTING_STEPS: Step['do'][] = ['launch', 'run', 'open', 'notify', 'screenshot', 'copy'];
/** No setting of a script changes what these do. */
const KEY_MACRO_STEPS: Step['do'][] = [
  'type',
  'paste',
  'key',
  'keyDown',
  'keyUp',
  'wait',
  'set',
  'form',
  'repeat',
  'comment',
];
const MAX_REPEATED_GAPS = 5;

interface Part {
  lowering: Lowering;
  label: Label;
  drafts: Draft[];
  end?: State;
}

/** What all parts of one script share. */
interface Shared {
  language: Language;
  budget: Budget;
  origins: Origins;
}

function lowerPart(body: readonly Statement[], start: State, { language, budget, origins }: Shared): Part {
  const interpreter = new Interpreter(language, budget, origins);
  const { lowering } = interpreter;
  const label: Label = {};
  return { lowering, label, ...lowering.path(() => void interpreter.body(body, label), start) };
}

/** One macro cannot read the variables of another. */
function withoutComputed(value: Value, cause: string): Value {
  if (isKind(value, 'list')) return list(value.items.map((item) => withoutComputed(item, cause)));
  if (!isKind(value, 'object')) return isKind(value, 'computed') ? unknown(cause) : value;
  return { ...value, fields: new Map([...value.fields].map(([name, field]) => [name, withoutComputed(field, cause)])) };
}

/** An entry may be played at any time and in any order, so it knows no variable that an entry changes. */
function lowerEntries(entries: readonly Entry[], main: Part, script: Shared): Part[] {
  const named = (name: string): string => quote(main.lowering.names.plain(name));
  const start: State = new Map();
  for (const [name, assigned] of main.lowering.written) {
    const cause = `the value of ${named(name)} is known only once the script has started`;
    // If the start never ends, a variable is known only if it always has the same value.
    const value = main.end ? main.end.get(name) : assigned;
    if (value !== undefined) start.set(name, withoutComputed(value, cause));
  }
  for (const shared = new Set<string>(); ;) {
    const parts = entries.map(({ body }) => lowerPart(body, start, script));
    const changed = parts.flatMap(({ lowering }) => [...lowering.written.keys()]);
    const added = changed.filter((name) => !shared.has(name) && !script.language.isPerEntry?.(name));
    if (added.length === 0) return parts;
    for (const name of added) {
      shared.add(name);
      start.set(name, unknown(`the script keeps ${named(name)} ${KEPT_CAUSE}`));
    }
  }
}

function sendsInput(step: Step): boolean {
  const { family } = definitionOf(step);
  return step.do === 'window' || (step.do !== 'copy' && (family === 'keys' || family === 'pointer'));
}

/** Returns the macro for a part, unless nothing in it is worth playing. With `mayOnlyStart`, it needs no input. */
function finish(part: Part, entry: Entry | undefined, findings: Findings, mayOnlyStart: boolean): Macro | undefined {
  const { lowering, label, drafts } = part;
  for (const draft of allDrafts(drafts)) {
    if (draft.kind === 'note') findings.notes.add(draft.text);
    if (draft.kind === 'gap') findings.report(draft.source.line, draft.source.text, draft.cause, draft.harmless);
  }
  // Resolving a jump can leave a condition with nothing in it.
  const resolved = prune(resolveJumps(prune(prepareJumps(drafts, label)), lowering.names));
  const steps = stepsOf(resolved, { findings, budget: lowering.budget, language: lowering.language });
  const played = [...enabledSteps(steps)];
  const hasGap = played.some((step) => step.do === 'comment' && step.gap);
  const starts = mayOnlyStart && !hasGap && played.some((step) => STARTING_STEPS.includes(step.do));
  if (!played.some(sendsInput) && !starts && !entry?.isWanted?.()) {
    if (entry && !hasGap) findings.notes.add(`Line ${entry.source.line} sends no input, so no macro was made of it.`);
    return undefined;
  }
  if (flattenSteps(steps).some(({ depth }) => depth > MAX_BLOCK_DEPTH))
    throw new InputError(`the script has more than ${MAX_BLOCK_DEPTH} loops and conditions inside each other`);
  const variables = lowering.defaults.size > 0 ? { variables: Object.fromEntries(lowering.defaults) } : {};
  const { data, error } = macroSchema.safeParse({ ...newMacro([]), ...variables, ...entry?.head });
  if (data) return { ...data, steps: atCurrentPointer(steps) };
  findings.report(
    entry?.source.line ?? 1,
    entry?.source.text ?? '',
    `no macro can have this trigger (${error.issues[0]!.message})`,
  );
  return undefined;
}

/**
 * A line that was left out at the start may have changed a setting, such as where points count from. So its gap is
 * repeated in each macro that does more than send keys.
 */
function withGapsOfStart(macro: Macro, gaps: readonly Step[]): Macro {
  const sendsOnlyKeys = [...enabledSteps(macro.steps)].every((step) => KEY_MACRO_STEPS.includes(step.do));
  return sendsOnlyKeys ? macro : { ...macro, steps: [...structuredClone(gaps), ...macro.steps] };
}

function gapsIn(drafts: readonly Draft[]): Step[] {
  return allDrafts(drafts)
    .flatMap((draft) => (draft.kind === 'gap' && !draft.harmless ? [draft] : []))
    .slice(0, MAX_REPEATED_GAPS)
    .map(({ source, cause }) => gapStep(problemOf(source.line, source.text, cause)));
}

export function lowerScript({ main, entries = [] }: Script, language: Language): Reading {
  const script = { language, budget: new Budget(), origins: new Origins() };
  const findings = new Findings();
  const start = lowerPart(main, new Map(), script);
  const parts = lowerEntries(entries, start, script);
  const gaps = gapsIn(start.drafts);
  const macros = parts
    .flatMap((part, i) => finish(part, entries[i], findings, true) ?? [])
    .map((macro) => withGapsOfStart(macro, gaps));
  const first = finish(start, undefined, findings, macros.length > 0);
  return findings.reading(first ? [first, ...macros] : macros);
}
