import { quote } from '../../base/text/format';
import type { Condition } from '../../macro/condition';
import { checkStep } from '../../macro/schema';
import type { Step } from '../../macro/steps/registry';
import { checkImportedStep } from '../step-rules';
import { SkippedLineError } from '../unread';
import type { Budget } from './budget';
import { leavesTo, type Draft, type Label, type State } from './drafts';
import { InputWriter } from './input';
import type { Language } from './language';
import { Meeting, RESULT } from './meeting';
import { Names } from './names';
import { applyFunction, arithmetic, firstUnknown } from './operators';
import type { Origins } from './origins';
import type { Source } from './syntax';
import { computed, contentFields, isKind, isSameValue, isScalar, numberOrComputed } from './values';
import {
  refuse,
  stored,
  textValueOf,
  typeOf,
  unknown,
  type Computed,
  type Unknown,
  type Value,
  type ValueType,
} from './values';

/** A longer formula is stored in a variable when the script assigns it. */
export const MAX_INLINE_FORMULA = 120;
/** Copying this many variables counts as one operation. */
const VARIABLES_PER_OPERATION = 8;

/** Thrown after a jump or a stop, because nothing that follows on this path is played. */
class PathEnded extends Error {}
const PATH_ENDED = new PathEnded();

/** The drafts for a part of a script, and the state at its end. There is no `end` if that is never reached. */
export interface Path {
  drafts: Draft[];
  end?: State;
}

/**
 * Follows one macro's part of a script without running it. It keeps what is known about each variable, and collects
 * drafts for all that happens at play time. Built-ins add their steps through it.
 */
export class Lowering {
  readonly input = new InputWriter(this);
  readonly names = new Names();
  /** Every variable that any path has set, with its value if that was always the same. */
  readonly written: State = new Map();
  /** The default values of the variables that a run can be given. */
  readonly defaults = new Map<string, string>();
  /** The statement that is being lowered. */
  source: Source = { line: 1, text: '' };
  state: State = new Map();
  private drafts: Draft[] = [];
  private readonly labels: Label[] = [];

  constructor(
    readonly language: Language,
    readonly budget: Budget,
    /** Calls a function of the script, or a built-in. */
    readonly call: (name: string, args: Value[]) => Value,
    private readonly origins: Origins,
  ) {}

  get(name: string): Value {
    const value = this.state.get(name);
    if (value === undefined) return this.language.unset(name);
    this.origins.get(name, value, this.source);
    return value;
  }

  set(name: string, value: Value): void {
    const isLong = isKind(value, 'computed') && value.formula.length > MAX_INLINE_FORMULA;
    this.state.set(name, isLong ? this.compute(name, value.type, value.formula) : value);
    this.origins.set(name, value, this.source);
    const earlier = this.written.get(name);
    const isConstant = earlier === undefined || isSameValue(earlier, value);
    this.written.set(
      name,
      isConstant ? value : unknown(`${quote(this.names.plain(name))} changes while the script runs`),
    );
  }

  truth(value: Value): boolean | Computed | Unknown {
    const isTruth = isKind(value, 'unknown') || (isKind(value, 'computed') && value.type === 'boolean');
    return typeof value === 'boolean' || isTruth ? value : this.language.truth(value);
  }

  add(draft: Draft): void {
    this.budget.spend(1, this.source.line);
    this.drafts.push(draft);
  }

  /** Whether `draft` is on this path, with nothing after it but notes and calculations. */
  isLatest(draft: Draft): boolean {
    const isIdle = (each: Draft): boolean => each.kind === 'note' || (each.kind === 'step' && each.step.do === 'set');
    return this.drafts.findLast((each) => each === draft || !isIdle(each)) === draft;
  }

  /** Adds a step that holds no other steps. */
  step(step: Step): void {
    checkImportedStep(step);
    this.add({ kind: 'step', step, source: this.source });
  }

  /** Marks a gap, and goes on with the statement. It is harmless if it cannot change what the input does. */
  gap(cause: string, { harmless = false } = {}): void {
    this.add({ kind: 'gap', source: this.source, cause: this.origins.explain(cause, this.source), harmless });
  }

  /** Tells the user, once, what was assumed or deliberately changed. */
  note(text: string): void {
    this.add({ kind: 'note', text });
  }

  /** Adds a step that sets a new variable, such as `read` or `ask`, and returns that variable's value. */
  store(name: string, type: ValueType, stepFor: (variable: string) => Step): Computed {
    const variable = this.names.take(name);
    this.step(stepFor(variable));
    return stored(type, variable);
  }

  /** Computes a formula at this point of the macro. Use it for NOW and the like, whose result changes. */
  compute(name: string, type: ValueType, formula: string): Computed {
    return this.store(name, type, (variable) => ({ do: 'set', variable, ...contentFields(computed(type, formula)) }));
  }

  /** A random number from `least` to `most`. If it is whole, both are included. */
  random(least: Value, most: Value, { whole }: { whole: boolean }): Value {
    const unknownEnd = firstUnknown(least, most);
    if (unknownEnd) return unknownEnd;
    const a = numberOrComputed(least);
    const b = numberOrComputed(most);
    const value = whole
      ? applyFunction('number', 'RANDBETWEEN', a, b)
      : arithmetic('+', a, arithmetic('*', computed('number', 'RAND()'), arithmetic('-', b, a)));
    const result = this.compute('random number', 'number', (value as Computed).formula);
    return typeof a === 'number' && typeof b === 'number'
      ? { ...result, range: [Math.min(a, b), Math.max(a, b)] }
      : result;
  }

  /** Tests a condition on the desktop at this point of the macro. */
  observe(name: string, condition: Condition): Computed {
    const { error } = checkStep({ do: 'if', condition, then: [] });
    if (error) throw new SkippedLineError(`no step can test this (${quote(error.issues[0]!.message, 200)})`);
    const variable = this.names.take(name);
    this.add({ kind: 'observe', variable, condition });
    return stored('boolean', variable);
  }

  /** A text that the user gives to a run, such as a script's argument. `name` must have a hyphen, as in "argument-1". */
  given(name: string, standard?: string): Computed {
    if (standard !== undefined) this.defaults.set(name, standard);
    return stored('text', name);
  }

  /** Ends the run, as a failure if there is a message. */
  stop(message?: Value): never {
    this.step(message === undefined ? { do: 'stop' } : { do: 'stop', error: textValueOf(message) });
    return this.endPath();
  }

  endPath(): never {
    throw PATH_ENDED;
  }

  /** Lowers `work` apart from the drafts so far, starting from a copy of `start`. */
  path(work: () => void, start: State = this.state): Path {
    const { drafts, state, source } = this;
    this.budget.spend(1 + start.size / VARIABLES_PER_OPERATION, source.line);
    this.drafts = [];
    this.state = new Map(start);
    try {
      work();
      return { drafts: this.drafts, end: this.state };
    } catch (error) {
      if (error !== PATH_ENDED) throw error;
      return { drafts: this.drafts };
    } finally {
      Object.assign(this, { drafts, state, source });
    }
  }

  /** Goes on from the end of a path. */
  follow({ drafts, end }: Path): void {
    for (const draft of drafts) this.drafts.push(draft);
    this.state = end ?? this.endPath();
  }

  /** Joins the ends of several paths, and adds to each the steps that pass on its values. */
  meet(paths: readonly Path[]): State | undefined {
    const open = paths.flatMap(({ drafts, end }) => (end ? [{ drafts, end }] : []));
    if (open.length <= 1) return open[0]?.end;
    const meeting = new Meeting(open[0]!.end, this.language, this.names);
    for (const { end } of open.slice(1)) meeting.add(end);
    for (const { drafts, end } of open) drafts.push(...meeting.stepsFrom(end));
    return meeting.state;
  }

  /** Lowers `then` if the condition is true, `otherwise` if it is false, and both if that is decided at play time. */
  choose(condition: Value, then: () => Value | void, otherwise: () => Value | void = () => null): Value {
    const truth = this.truth(condition);
    if (typeof truth === 'boolean') return (truth ? then() : otherwise()) ?? null;
    if (truth.kind === 'unknown') return refuse(truth, 'a condition');
    if (truth.negates) return this.choose(truth.negates, otherwise, then);
    const yes = this.pathWithResult(then);
    const no = this.pathWithResult(otherwise);
    const inline = this.asFormula(truth, yes, no);
    if (inline) return inline;
    const end = this.meet([yes, no]);
    this.follow({
      drafts: [{ kind: 'if', condition: { formula: truth.formula }, then: yes.drafts, else: no.drafts }],
      end,
    });
    return this.takeResult();
  }

  /** Lowers `work` as a block that `leave` can end early. Returns the result of `work`, or the one given to `leave`. */
  block(label: Label, work: () => Value | void): Value {
    this.labels.push(label);
    let path: Path;
    try {
      path = this.pathWithResult(work);
    } finally {
      this.labels.pop();
    }
    const leaves = leavesTo(label, path.drafts);
    const end = this.meet([path, ...leaves.map(({ before, state }) => ({ drafts: before, end: state }))]);
    this.follow({ drafts: leaves.length > 0 ? [{ kind: 'block', label, body: path.drafts }] : path.drafts, end });
    return this.takeResult();
  }

  /** Whether a block of this name is open. */
  isInside(name: string): boolean {
    return this.labels.some((label) => label.name === name);
  }

  /** Jumps to the end of a block. A name stands for the innermost block that has it. */
  leave(which: Label | string, result: Value = null): never {
    const label = typeof which === 'string' ? this.labels.findLast(({ name }) => name === which) : which;
    if (!label) throw new SkippedLineError('the place that this jumps to is not imported');
    label.isUsed = true;
    this.add({ kind: 'leave', label, state: new Map(this.state).set(RESULT, result), before: [] });
    return this.endPath();
  }

  private pathWithResult(work: () => Value | void): Path {
    return this.path(() => {
      const result = work() ?? null;
      this.state.set(RESULT, result);
    });
  }

  private takeResult(): Value {
    const result = this.state.get(RESULT) ?? null;
    this.state.delete(RESULT);
    return result;
  }

  /** If both paths only give a value, a formula can choose between them. */
  private asFormula(truth: Computed, yes: Path, no: Path): Value | undefined {
    const [a, b] = [yes, no].map(({ drafts, end }) => {
      const isPure =
        drafts.length === 0 && [...end!].every(([name, value]) => name === RESULT || value === this.state.get(name));
      return isPure ? end!.get(RESULT)! : null;
    }) as [Value, Value];
    if (!isScalar(a) || !isScalar(b) || typeOf(a) !== typeOf(b)) return undefined;
    if (a === true || a === truth) return applyFunction('boolean', 'OR', truth, b);
    if (b === false || b === truth) return applyFunction('boolean', 'AND', truth, a);
    return applyFunction(typeOf(a), 'IF', truth, a, b);
  }
}
