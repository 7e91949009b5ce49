import type { Condition } from '../macro/condition';
import type { TextValue } from '../macro/fields';
import { hasTrait, type Step, type StepOf } from '../macro/steps/registry';
import type { Target } from '../macro/target';
import { secretVariable } from '../model/secrets';
import { DEFAULT_TIMEOUT_MS } from '../play/state/options';
import { HelperActions } from './helper-actions';
import { HelperTargets } from './helper-targets';
import { camel } from './names';
import type { Runtime } from './runtime';
import { Unsupported, type Code, type Lines, type Syntax } from './syntax';
import type { WriterOptions } from './value-writer';
import { Writer, type Action } from './writer';

/** A language whose scripts run without Pianola, and so include their own helper functions. */
export interface Standalone {
  syntax: Syntax;
  runtime: Runtime;
  /** The fields of a window match that the language can test. */
  windowFields: readonly string[];
  /** Returns a warning if the language types `text` differently from Pianola. `text` is undefined if not yet known. */
  typingWarning?: (text?: string) => string | undefined;
  /** Whether it can press the back and forward buttons. */
  sideButtons: boolean;
  /** True if the scripts run on Windows, which has no `env` or `sh`. */
  onWindows?: boolean;
  assemble(parts: { title: Lines; opening: string[]; body: Lines; helpers: string[] }): string;
}

/** The operations that the writer provides to the code that writes one step. */
export interface CodeEmitter extends Pick<
  Standalone,
  'syntax' | 'windowFields' | 'typingWarning' | 'sideButtons' | 'onWindows'
> {
  has(helper: string): boolean;
  /** `call`, `statement` and `take` throw `Unsupported` ("it cannot `what`") if the language lacks the helper. */
  call(helper: string, args: Code[], what?: string): Code;
  statement(helper: string, args: Code[], what?: string): Code;
  take(variable: string, helper: string, args: Code[], what?: string): Lines;
  /** Declares a helper's result as a constant at the top of the script. Equal arguments share one constant. */
  constant(wanted: string, noun: string, helper: string, args: Code[]): Code;
  warn(text: string): void;
  phrase: (phrase: TextValue) => Code;
  valueOf(variable: string): Code;
  picture(path: string): Code;
  origin(): Code | undefined;
  awaiting(condition: Condition, ms?: number, wanted?: string): Lines;
}

export class HelperWriter extends Writer {
  private readonly used = new Set<string>();
  private readonly named = new Map<string, Code>();
  private readonly targets: HelperTargets;
  private readonly actions: HelperActions;
  private readonly emitter: CodeEmitter;
  /** The code that calls each active watcher. */
  private watchers: Code[] = [];
  private readonly procedures: (() => Lines)[] = [];
  /** The code for the placeholder conditions that `expect` steps create. */
  private readonly written = new WeakMap<Condition, Code>();

  constructor(
    private readonly language: Standalone,
    setting: WriterOptions,
  ) {
    super(language.syntax, setting, language.runtime.words);
    const { syntax } = language;
    const emitter: CodeEmitter = {
      ...language,
      has: (helper) => language.runtime.has(this.spell(helper)),
      call: (helper, args, what) => syntax.call(this.use(helper, what), args),
      statement: (helper, args, what) => syntax.statement(emitter.call(helper, args, what), this.frames),
      take: (variable, helper, args, what) =>
        syntax.take(this.idOf(variable), emitter.call(helper, args, what), this.frames),
      constant: (wanted, noun, helper, args) => this.constant(wanted, noun, helper, args),
      warn: (text) => this.remarks.warn(text),
      phrase: (phrase) => this.phrase(phrase),
      valueOf: (variable) => this.valueOf(variable),
      picture: (path) => this.picture(path),
      origin: () => this.origin && this.valueOf(this.origin),
      awaiting: (...args) => this.awaiting(...args),
    };
    this.emitter = emitter;
    this.targets = new HelperTargets(emitter);
    this.actions = new HelperActions(emitter, this.targets);
  }

  protected action(step: Action, previous?: Step): Lines {
    if (step.do !== 'expect')
      return this.withTimeLimit(step, () => this.actions.write(step, this.watchers.length > 0 ? undefined : previous));
    const condition = { present: step.target };
    this.written.set(condition, this.targets.expectation(step));
    return this.awaiting(condition, step.timeout, 'the target is as expected');
  }

  protected desktopCondition(condition: Condition): Code {
    return this.written.get(condition) ?? this.targets.desktopCondition(condition);
  }

  protected becomesTrue(condition: Condition, ms: number): { before: Lines; code: Code } {
    const { before, code } = this.syntax.later(this.condition(condition), this.names.fresh('is ready'));
    return { before, code: this.emitter.call('wait_until', [code, String(ms)]) };
  }

  protected fail(message: Code): Code {
    return this.emitter.statement('fail', [message]);
  }

  protected add(variable: string, amount: number): Lines {
    return this.emitter.take(variable, 'sum_of', [this.valueOf(variable), String(amount)]);
  }

  protected matches(value: Code, { source, flags }: RegExp): Code {
    return this.emitter.call('matches', [value, this.syntax.pattern(source, flags)]);
  }

  protected compare(value: Code, side: 'below' | 'above', limit: number): Code {
    return this.emitter.call('is_less', side === 'below' ? [value, String(limit)] : [String(limit), value]);
  }

  protected input(name: string, given: { secret: true } | { fallback?: string }): Lines {
    const { syntax, emitter } = this;
    if ('secret' in given) return emitter.take(name, 'read_secret', [syntax.text(secretVariable(name))]);
    return emitter.take(
      name,
      'argument',
      [name, ...(given.fallback === undefined ? [] : [given.fallback])].map((text) => syntax.text(text)),
    );
  }

  /** The runtime's helpers already resolve file names against the script's folder. */
  protected beside(file: Code): Code {
    return file;
  }

  protected findOrigin(target: Target, step: Step): { lines: Lines; origin: string } {
    const origin = `{corner ${this.ids.size}`;
    return { origin, lines: this.withTimeLimit(step, () => this.targets.corner(target, origin)) };
  }

  protected watch({ when }: StepOf<'watch'>, body: () => Lines): { start: Lines; end: () => Lines } {
    const { syntax, watchers } = this;
    const id = this.names.fresh('watcher');
    this.remarks.warn('it looks before each step, but not during a wait');
    this.watchers = [];
    try {
      const [, lines] = this.inside('function', id, () => syntax.branch([[this.condition(when), body()]]));
      this.procedures.push(() => ['', ...syntax.procedure(id, lines, [...this.ids.values()]).lines]);
    } finally {
      this.watchers = watchers;
    }
    this.watchers = [...watchers, syntax.procedure(id, [], []).call];
    return {
      start: this.comment(`From here on, ${id} looks before each step.`),
      end: () => {
        this.watchers = watchers;
        return [];
      },
    };
  }

  protected override beforeStep(step: Step): Lines {
    return hasTrait(step, 'ignoresPopups') || hasTrait(step, 'leaves')
      ? []
      : this.watchers.map((call) => this.syntax.statement(call, this.frames));
  }

  protected override declarations(): Lines {
    return [...super.declarations(), ...this.procedures.flatMap((write) => write())];
  }

  protected pauseBetween(least: number, most: number): Code {
    return this.emitter.statement('pause_between', [String(least), String(most)]);
  }

  protected override eachRow(...args: Parameters<Writer['eachRow']>): Lines {
    this.use('read_rows');
    return super.eachRow(...args);
  }

  protected assemble(title: Lines, body: Lines): string {
    const { runtime } = this.language;
    return this.language.assemble({ title, body, opening: runtime.opening, helpers: runtime.sourceOf(this.used) });
  }

  private withTimeLimit({ timeout, do: kind }: Step, write: () => Lines): Lines {
    if (timeout === undefined || kind === 'waitFor') return write();
    if (kind === 'run') this.remarks.warn('the program has no time limit');
    const limit = (ms: number): Code => this.emitter.statement('set_time_limit', [String(ms)]);
    return [limit(timeout), ...write(), limit(DEFAULT_TIMEOUT_MS)];
  }

  private spell(helper: string): string {
    return this.syntax.naming === 'camel' ? camel(helper) : helper;
  }

  private use(helper: string, what = helper.replaceAll('_', ' ')): string {
    const name = this.spell(helper);
    if (!this.language.runtime.has(name)) throw new Unsupported(`it cannot ${what}`);
    this.used.add(name);
    return name;
  }

  private constant(wanted: string, noun: string, helper: string, args: Code[]): Code {
    const key = JSON.stringify([helper, args]);
    if (!this.named.has(key)) {
      const { line, code } = this.syntax.constant(this.names.fresh(wanted, noun), this.use(helper), args);
      this.constants.push(line);
      this.named.set(key, code);
    }
    return this.named.get(key)!;
  }
}
