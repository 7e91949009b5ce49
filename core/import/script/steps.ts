// Turns drafts, whose jumps have been resolved, into steps.

import { parseFormula } from '../../formula/parse';
import { variableReference } from '../../formula/write';
import type { Condition } from '../../macro/condition';
import type { Step, StepOf } from '../../macro/steps/registry';
import { formatChord, readChord } from '../../model/keys/chord';
import { modifierOf, type Key } from '../../model/keys/names';
import { gapStep, problemOf, type Findings } from '../problem';
import { SHORTEST_WAIT_MS } from '../step-rules';
import type { Budget } from './budget';
import { allDrafts, listsOf, type Draft, type DraftOf } from './drafts';
import { keysOfCharacter } from './input';
import { addJoined, joinTyping } from './join-input';
import type { Language } from './language';
import { variablesReadBy } from './prune';

const COMPUTED_SHORTCUT = 'a text that is typed under Ctrl, Shift, Caps Lock or the like must be known in advance';

/** Writing a draft once more counts as this many operations. */
const OPERATIONS_PER_REWRITE = 5;

/** What the steps of a macro are written for. */
interface Setting {
  findings: Findings;
  budget: Budget;
  language: Language;
}

/** The key or button that a step puts down or releases. */
function keyHeldBy(step: Step): Key | undefined {
  if (step.do === 'keyDown' || step.do === 'keyUp') return step.key;
  return step.do === 'mouseDown' || step.do === 'mouseUp' ? `button ${step.button ?? 'left'}` : undefined;
}

/** Whether the last step puts a button down, apart from a move to that same point. */
function endsWithPress(steps: readonly Step[]): boolean {
  const [down, last] = [steps.at(-2), steps.at(-1)];
  if (last?.do !== 'move') return last?.do === 'mouseDown';
  return down?.do === 'mouseDown' && JSON.stringify(down.target) === JSON.stringify(last.target);
}

function negate(condition: Condition): Condition {
  const { present, absent, formula, not } = condition;
  if (present ?? absent) return present ? { absent: present } : { present: absent };
  if (formula === undefined) return not ?? { not: condition };
  const parsed = parseFormula(formula);
  const inner = parsed.kind === 'call' && parsed.callee.name === 'NOT' ? parsed.args[0] : undefined;
  return { formula: inner ? formula.slice(inner.start, inner.end) : `NOT(${formula})` };
}

/** A loop that starts by testing whether to leave is a `while` step. */
function loopStep({ times, variable, rows }: DraftOf<'loop'>, steps: Step[]): Step {
  if (rows) return { do: 'forEachRow', ...rows, steps };
  const [first, ...rest] = steps;
  const isTest = first?.do === 'if' && !first.else && !first.delay && JSON.stringify(first.then) === '[{"do":"break"}]';
  if (!isTest || times !== 'forever' || variable !== undefined) return { do: 'repeat', times, variable, steps };
  return { do: 'while', condition: negate(first.condition), steps: rest };
}

class StepWriter {
  /** How many drafts read each variable. */
  private readonly reads = new Map<string, number>();
  /** The keys and buttons that may be down, and Caps Lock once it has been pressed. */
  private held = new Set<Key>();
  /** Those that may have been down already at their last press. A step that joins that press would not release them. */
  private readonly pressedAgain = new Set<Key>();
  /** Those that have been down during a short pause of the script since their last press. */
  private readonly heldInPause = new Set<Key>();

  /** What may be down when a `break` step leaves the innermost loop. */
  private heldAtBreak = new Set<Key>();

  constructor(
    drafts: readonly Draft[],
    private readonly setting: Setting,
  ) {
    const count = (list: readonly Draft[]): void => {
      for (const draft of list) {
        for (const name of variablesReadBy(draft)) this.reads.set(name, (this.reads.get(name) ?? 0) + 1);
        for (const inner of listsOf(draft)) count(inner);
      }
    };
    count(drafts);
  }

  /** With `isLast`, the tool's own pause after the last action is left out. */
  write(drafts: readonly Draft[], isLast = false): Step[] {
    const steps: Step[] = [];
    const plain = new Set<Step>();
    let pause = 0;
    let asked = 0;
    const add = (step: Step): void => {
      // A click keeps a delay of 0, because the player adds a gap before a click that has none.
      const delay = Math.round(pause) || (step.do === 'click' ? 0 : undefined);
      const staysApart = this.staysApart(step, steps, asked > 0);
      asked = 0;
      if (staysApart) steps.push({ ...step, delay });
      pause = staysApart ? 0 : addJoined(steps, { ...step, delay });
      if (this.held.size === 0) plain.add(steps.at(-1)!);
    };
    for (let i = 0; i < drafts.length; i++) {
      const draft = drafts[i]!;
      if (draft.kind === 'pause' && draft.isAsked && draft.ms >= SHORTEST_WAIT_MS)
        add({ do: 'wait', ms: Math.round(draft.ms) });
      else if (draft.kind === 'pause') {
        pause += draft.ms;
        if (draft.isAsked) asked += draft.ms;
        if (draft.isAsked) for (const key of this.held) this.heldInPause.add(key);
      } else if (draft.kind === 'gap')
        steps.push(gapStep(problemOf(draft.source.line, draft.source.text, draft.cause, draft.harmless)));
      else if (draft.kind === 'disabled')
        steps.push({ do: 'group', name: draft.name, disabled: true, steps: this.apart(draft.body) });
      else if (draft.kind === 'leave')
        steps.push({ do: 'comment', text: 'The script jumps from here to a later line.' });
      else if (draft.kind === 'step' && this.isComputedShortcut(draft.step))
        steps.push(gapStep(this.setting.findings.report(draft.source!.line, draft.source!.text, COMPUTED_SHORTCUT)));
      else if (draft.kind === 'step') {
        for (const [step, after] of this.plainSteps(draft.step)) {
          add(step);
          pause += after;
        }
      } else if (draft.kind === 'loop') add(this.loop(draft));
      else if (draft.kind === 'if') add(this.branch(draft));
      else if (draft.kind === 'observe') {
        const next = drafts[i + 1];
        const { variable, condition } = draft;
        const isTested = next?.kind === 'if' && next.condition.formula === variableReference(variable);
        const set = (text: string): Step[] => [{ do: 'set', variable, text }];
        if (isTested && this.reads.get(variable) === 1)
          add(this.branch({ ...(drafts[++i] as DraftOf<'if'>), condition }));
        else add({ do: 'if', condition, then: set('TRUE'), else: set('FALSE') });
      }
    }
    const ms = Math.round(isLast ? asked : pause);
    if (ms > 0) steps.push({ do: 'wait', ms });
    return joinTyping(steps, (step) => plain.has(step));
  }

  /** Whether joining a step with those before it would leave a key down, or move a pause of the script. */
  private staysApart(step: Step, steps: readonly Step[], followsPause: boolean): boolean {
    if (step.do !== 'keyUp' && step.do !== 'mouseUp') return followsPause;
    const key = keyHeldBy(step)!;
    // A click can hold its button for the pause.
    const isClick = step.do === 'mouseUp' && endsWithPress(steps);
    return this.pressedAgain.has(key) || (this.heldInPause.has(key) && !isClick);
  }

  private isComputedShortcut(step: Step): boolean {
    return step.do === 'type' && step.text === undefined && this.changesText();
  }

  /** Whether the tool's typing may give other text than it was given, which a `type` step never does. */
  private changesText(): boolean {
    return [...this.held].some(modifierOf) || (this.held.has('CapsLock') && !this.setting.language.ignoresCapsLock);
  }

  private noteHeld(step: Step): void {
    const key = step.do === 'key' ? readChord(step.keys).key : keyHeldBy(step);
    if (step.do === 'break') for (const each of this.held) this.heldAtBreak.add(each);
    if (key === undefined) return;
    const isPress = step.do === 'keyDown' || step.do === 'mouseDown';
    if (isPress) this.heldInPause.delete(key);
    if (isPress && this.held.has(key)) this.pressedAgain.add(key);
    else if (isPress) this.pressedAgain.delete(key);
    if (isPress || key === 'CapsLock') this.held.add(key);
    else if (step.do !== 'key') this.held.delete(key);
  }

  /** Each step for one draft, with the pause after it. Under a held modifier, a text is a series of shortcuts. */
  private plainSteps(step: Step): [step: Step, pause: number][] {
    this.noteHeld(step);
    if (step.do !== 'type' || step.text === undefined || !this.changesText()) return [[step, 0]];
    return [...step.text].map((character, i, all) => {
      const keys = keysOfCharacter(character);
      const chord = formatChord({ modifiers: keys.length > 1 ? ['Shift'] : [], key: keys.at(-1)! });
      return [{ do: 'key', keys: chord }, i < all.length - 1 ? (step.interval ?? 0) : 0];
    });
  }

  private apart(drafts: readonly Draft[]): Step[] {
    const before = new Set(this.held);
    const steps = this.write(drafts);
    this.held = before;
    return steps;
  }

  private branch(draft: DraftOf<'if'>): StepOf<'if'> {
    const before = new Set(this.held);
    const then = this.write(draft.then);
    const afterThen = this.held;
    this.held = before;
    const otherwise = this.write(draft.else);
    for (const key of afterThen) this.held.add(key);
    if (then.length > 0)
      return { do: 'if', condition: draft.condition, then, else: otherwise.length > 0 ? otherwise : undefined };
    return { do: 'if', condition: negate(draft.condition), then: otherwise };
  }

  private loop(draft: DraftOf<'loop'>): Step {
    const before = new Set(this.held);
    const outer = this.heldAtBreak;
    this.heldAtBreak = new Set();
    let steps = this.write(draft.body);
    // A key that one round leaves down is down at the start of the next.
    if ([...this.held].some((key) => !before.has(key))) {
      const inside = allDrafts(draft.body);
      // In loops inside each other, this may double the work at each level.
      const line = inside.find((each) => each.kind === 'step')?.source?.line ?? 1;
      this.setting.budget.spend(OPERATIONS_PER_REWRITE * inside.length, line);
      this.held = new Set([...this.held, ...before]);
      steps = this.write(draft.body);
    }
    this.held = new Set([...this.held, ...before, ...this.heldAtBreak]);
    this.heldAtBreak = outer;
    return loopStep(draft, steps);
  }
}

export function stepsOf(drafts: readonly Draft[], setting: Setting): Step[] {
  const last = drafts.at(-1);
  const endsAnyway = last?.kind === 'step' && last.step.do === 'stop' && last.step.error === undefined;
  const steps = new StepWriter(drafts, setting).write(endsAnyway ? drafts.slice(0, -1) : drafts, true);
  if (steps[0]?.delay === 0) delete steps[0].delay;
  // This removes the fields that are undefined.
  return JSON.parse(JSON.stringify(steps)) as Step[];
}
