import { plural, quote } from '../../base/text/format';
import { SkippedLineError } from '../unread';
import type { Budget } from './budget';
import { allDrafts, type Draft, type Label } from './drafts';
import type { Language } from './language';
import { joinEqualRounds, lowerLoop } from './loops';
import { Lowering } from './lowering';
import type { Origins } from './origins';
import type { Expression, ScriptFunction, Statement } from './syntax';
import { computed, isKind, isSameValue, itemsOf, list, unknown, type Value } from './values';

type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** Stands in for a condition or a count that is not known, so that the body can still be shown. */
const UNDECIDED = computed('boolean', 'FALSE');
const UNCOUNTED = computed('number', '0');
const NO_NAMED: ReadonlyMap<string, Value> = new Map();

/** The blocks that `return`, `break` and `continue` leave, within one function. */
interface Frame {
  function?: ScriptFunction;
  end: Label;
  loops: { exit: Label; next: Label }[];
}

function hasEffect(draft: Draft): boolean {
  if (draft.kind === 'step') return draft.step.do !== 'set' && draft.step.do !== 'read';
  return draft.kind === 'gap' ? !draft.harmless : !['note', 'observe', 'if', 'block'].includes(draft.kind);
}

/** Walks through statements and expressions, and writes each function out where it is called. */
export class Interpreter {
  readonly lowering: Lowering;
  private readonly frames: Frame[] = [];

  constructor(
    private readonly language: Language,
    private readonly budget: Budget,
    origins: Origins,
  ) {
    this.lowering = new Lowering(language, budget, (name, args) => this.call(name, args, NO_NAMED), origins);
  }

  /** Lowers the statements of a function, or else of a whole macro, and returns the value that they return. */
  body(statements: readonly Statement[], end: Label, called?: ScriptFunction): Value {
    this.frames.push({ function: called, end, loops: [] });
    try {
      return this.lowering.block(end, () => this.statements(statements));
    } finally {
      this.frames.pop();
    }
  }

  private statements(statements: readonly Statement[]): void {
    const { lowering } = this;
    const outer = lowering.source;
    for (const statement of statements) {
      lowering.source = statement.source;
      try {
        this.budget.nested(statement.source.line, () => this.statement(statement));
      } catch (error) {
        if (!(error instanceof SkippedLineError)) throw error;
        lowering.source = statement.source;
        this.leaveOut(statement, error.message);
      }
    }
    lowering.source = outer;
  }

  private statement(statement: Statement): void {
    const { lowering } = this;
    const frame = this.frames.at(-1)!;
    switch (statement.kind) {
      case 'evaluate':
        return void this.evaluate(statement.expression);
      case 'assign':
        return this.assign(statement.names, this.evaluate(statement.value));
      case 'if': {
        const truth = lowering.truth(this.evaluate(statement.condition));
        if (isKind(truth, 'unknown')) return this.leaveOut(statement, truth.cause, true);
        return this.branch(statement, truth);
      }
      case 'loop':
        return this.loop(statement, statement.times && this.evaluate(statement.times));
      case 'each':
        return this.each(statement);
      case 'break':
      case 'continue': {
        const loop = frame.loops.at(-(statement.levels ?? 1));
        if (!loop) throw new SkippedLineError('there is no loop to leave here');
        return lowering.leave(statement.kind === 'break' ? loop.exit : loop.next);
      }
      case 'return':
        return lowering.leave(frame.end, statement.value ? this.evaluate(statement.value) : null);
      case 'block':
        return void lowering.block({ name: statement.label }, () => this.statements(statement.body));
      case 'leave':
        return lowering.leave(statement.label);
      case 'gap':
        lowering.gap(statement.cause, statement);
        return this.forget(statement.assigns ?? []);
    }
  }

  private branch(statement: StatementOf<'if'>, condition: Value): void {
    const { then, else: otherwise = [] } = statement;
    this.lowering.choose(
      condition,
      () => this.statements(then),
      () => this.statements(otherwise),
    );
  }

  private round(body: readonly Statement[], exit: Label): void {
    const { loops } = this.frames.at(-1)!;
    const next: Label = {};
    loops.push({ exit, next });
    try {
      this.lowering.block(next, () => this.statements(body));
    } finally {
      loops.pop();
    }
  }

  private loop(
    { while: condition, counter, body }: Pick<StatementOf<'loop'>, 'while' | 'counter' | 'body'>,
    times: Value | undefined,
  ): void {
    const { lowering } = this;
    lowerLoop(lowering, {
      times,
      isCounted: counter !== undefined,
      round: (number, exit) => {
        if (counter !== undefined) lowering.set(counter, number);
        if (condition)
          lowering.choose(
            this.evaluate(condition),
            () => null,
            () => lowering.leave(exit),
          );
        this.round(body, exit);
      },
    });
  }

  private each({ names, list: expression, body }: StatementOf<'each'>): void {
    const { lowering } = this;
    const items = this.itemsOf(this.evaluate(expression));
    const exit: Label = {};
    lowering.block(exit, () => {
      const rounds: Draft[][] = [];
      let end: typeof lowering.state | undefined = lowering.state;
      for (const item of items) {
        const round = lowering.path(() => {
          this.assign(names, item);
          this.round(body, exit);
        }, end);
        rounds.push(round.drafts);
        end = round.end;
        if (!end) break;
      }
      lowering.follow({ drafts: joinEqualRounds(rounds), end });
    });
  }

  /**
   * Marks a statement as a gap. Its body is kept as disabled steps, and what it assigns is no longer known. With
   * `mayVanish`, a body that has no effect on the desktop needs no gap.
   */
  private leaveOut(statement: Statement, cause: string, mayVanish = false): void {
    const { lowering } = this;
    const assigned = 'names' in statement ? [statement.names].flat() : [];
    this.forget(assigned);
    const { drafts, end } = lowering.path(() => {
      if (statement.kind === 'if') this.branch(statement, UNDECIDED);
      if (statement.kind === 'loop' || statement.kind === 'each')
        this.loop({ ...statement, while: undefined }, UNCOUNTED);
    });
    const isNeeded = allDrafts(drafts).some(hasEffect);
    if (isNeeded || !mayVanish) lowering.gap(cause);
    if (isNeeded) lowering.add({ kind: 'disabled', name: `Line ${statement.source.line}, left out`, body: drafts });
    const changed = [...(end ?? [])].filter(([name, value]) => !isSameValue(value, lowering.get(name)));
    for (const [name] of changed) lowering.set(name, unknown(cause));
  }

  private forget(names: readonly string[]): void {
    const { lowering } = this;
    const from = `comes from line ${lowering.source.line}, which is not imported`;
    for (const name of names) lowering.set(name, unknown(`the value of ${quote(lowering.names.plain(name))} ${from}`));
  }

  private itemsOf(value: Value): readonly Value[] {
    const isOwn = !isKind(value, 'list') && !isKind(value, 'unknown');
    return isOwn && this.language.items ? this.language.items(value) : itemsOf(value);
  }

  private assign(names: string | string[], value: Value): void {
    if (typeof names === 'string') return this.lowering.set(names, value);
    const items = isKind(value, 'unknown') ? names.map(() => value) : this.itemsOf(value);
    if (items.length !== names.length)
      throw new SkippedLineError(`${plural(items.length, 'value')} cannot fill ${plural(names.length, 'variable')}`);
    for (const [i, name] of names.entries()) this.lowering.set(name, items[i]!);
  }

  private evaluate(expression: Expression): Value {
    const { lowering } = this;
    return this.budget.nested(lowering.source.line, () => {
      switch (expression.kind) {
        case 'literal':
          return expression.value;
        case 'variable':
          return lowering.get(expression.name);
        case 'list':
          return list(expression.items.map((item) => this.evaluate(item)));
        case 'call': {
          const args = expression.args.map((arg) => this.evaluate(arg));
          const named = expression.named?.map(([name, value]): [string, Value] => [name, this.evaluate(value)]);
          return this.call(expression.name, args, named ? new Map(named) : NO_NAMED);
        }
        case 'and':
        case 'or': {
          const left = this.evaluate(expression.left);
          const right = (): Value => this.evaluate(expression.right);
          return expression.kind === 'and'
            ? this.choose(left, right, () => left)
            : this.choose(left, () => left, right);
        }
        case 'choice':
          return this.choose(
            this.evaluate(expression.condition),
            () => this.evaluate(expression.then),
            () => this.evaluate(expression.else),
          );
        case 'assign':
          lowering.set(expression.name, this.evaluate(expression.value));
          return lowering.get(expression.name);
        case 'unsupported':
          throw new SkippedLineError(expression.cause);
      }
    });
  }

  /** With an unknown condition, the result is unknown too, unless one of the choices does something. */
  private choose(condition: Value, then: () => Value, otherwise: () => Value): Value {
    const { lowering } = this;
    const truth = lowering.truth(condition);
    if (!isKind(truth, 'unknown')) return lowering.choose(truth, then, otherwise);
    const isPure = [then, otherwise].every((work) => {
      const { drafts, end } = lowering.path(work);
      return !allDrafts(drafts).some(hasEffect) && [...end!].every(([name, value]) => value === lowering.get(name));
    });
    if (isPure) return truth;
    throw new SkippedLineError(truth.cause);
  }

  private call(name: string, args: Value[], named: ReadonlyMap<string, Value>): Value {
    const defined = this.lowering.state.get(name);
    if (isKind(defined, 'function')) return this.callFunction(defined, args, named);
    if (isKind(defined, 'unknown')) throw new SkippedLineError(defined.cause);
    const builtin = defined === undefined ? this.language.builtin(name) : undefined;
    if (!builtin) throw new SkippedLineError(`${quote(this.lowering.names.plain(name))} is not imported`);
    return builtin(args, this.lowering, named) ?? null;
  }

  private callFunction(called: ScriptFunction, args: Value[], named: ReadonlyMap<string, Value>): Value {
    const { lowering } = this;
    const { name, parameters, locals = [] } = called;
    if (this.frames.some((frame) => frame.function === called))
      throw new SkippedLineError(`${quote(name)} calls itself`);
    const byKeyword = parameters
      .slice(args.length)
      .filter(({ keyword }) => keyword !== undefined && named.has(keyword));
    if (args.length > parameters.length || byKeyword.length < named.size)
      throw new SkippedLineError(`${quote(name)} does not take these arguments`);
    const values = parameters.map((parameter, i): Value => {
      if (i < args.length) return args[i]!;
      if (byKeyword.includes(parameter)) return named.get(parameter.keyword!)!;
      if (parameter.default) return this.evaluate(parameter.default);
      throw new SkippedLineError(`an argument of ${quote(name)} is missing`);
    });
    const own = [...parameters.map((parameter) => parameter.name), ...locals];
    const saved = own.map((each) => lowering.state.get(each));
    for (const local of locals) lowering.state.delete(local);
    for (const [i, parameter] of parameters.entries()) lowering.set(parameter.name, values[i]!);
    const result = this.body(called.body, {}, called);
    for (const [i, each] of own.entries()) {
      if (saved[i] === undefined) lowering.state.delete(each);
      else lowering.state.set(each, saved[i]);
    }
    return result;
  }
}
