import type { ParsedScript } from 'unbash';
import type { Lowering } from '../script/lowering';
import { applyFunction, arithmetic } from '../script/operators';
import { currentMoment, strftime } from '../script/strftime';
import type { ScriptFunction, Source } from '../script/syntax';
import { isKind, isObject, object, type ScriptObject, type Value } from '../script/values';
import { checkReleased, isHeldKey } from './held';
import type { Facts } from './parse';
import { POINTED_WINDOW, SOME_WINDOW, concat, flatten, type Picked, type Truth } from './text';

/** What the script does with a command's status: nothing, `&&`, or a test that also provides for a failure. */
export type StatusUse = 'ignored' | 'chained' | 'handled';

/** The shell's own state. It is kept beside the script's variables, so that it follows loops and conditions. */
export type Setting =
  /** The last command's. */
  | 'status'
  /** A list, or an "arguments" object for those that the script is given. */
  | 'arguments'
  /** The text that is still to be read, or null for the terminal. */
  | 'input'
  /** The text that has been written, or null if nothing reads it. */
  | 'output'
  | 'folder'
  /** Whether `set -e` is on. */
  | 'errexit'
  | 'pipefail'
  /** The `StatusUse` of the call of the current function. */
  | 'use'
  /** The variable whose value is being expanded. */
  | 'assigning'
  /** What the words are expanded for, if that is "message" or "test". */
  | 'purpose'
  /** Whether the reader of the output must know if it ends with a line break. */
  | 'exact'
  /** Whether a loop reads the output line by line, while it is written. */
  | 'streamed'
  /** The commands for the end of the script. */
  | 'trap'
  /** The milliseconds of the next pause that a background job has used. */
  | 'ahead'
  /** The process id of the last background job. */
  | 'job'
  /** The process ids of all background jobs, each with a space after it. */
  | 'jobs'
  /** The window in which the pointer was last placed. */
  | 'pointed';

export const settingKey = (name: Setting): string => `shell:${name === 'status' ? '$?' : name}`;
export const variableKey = (name: string): string => `variable:${name}`;
export const functionKey = (name: string): string => `function:${name}`;

/** `failed` tells that something went wrong, and not just that a test was false. */
export function status(ok: Truth, code?: Value, failed: Truth = false): ScriptObject {
  const standard = typeof ok === 'boolean' ? Number(!ok) : applyFunction('number', 'IF', ok, 0, 1);
  return object('status', { ok, code: code ?? standard, failed });
}
export const SUCCESS = status(true);
export const isSuccess = (value: Value): Truth => (isObject(value, 'status') ? value.fields.get('ok') : value) as Truth;
export const hasFailed = (value: Value): Truth => isObject(value, 'status') && (value.fields.get('failed') as Truth);
export const codeOf = (value: Value): Value => (isObject(value, 'status') ? value.fields.get('code')! : value);

export const SUBSHELL = 'subshell';
export const DISPLAY_NOTE = 'The script chooses a display, but the macro plays on the desktop on which it is started.';
const CODE = 'shell:code';

/** What all commands of one file share. */
export interface ShellFile extends Facts {
  keepsKeyCodes: boolean;
  /** The name of the script's file, without its extension. */
  name?: string;
  /** The keys and buttons that the script releases at a place where they may be down. */
  released: Set<string>;
  /** The variables of the macro that hold answers of the user. */
  answers: Set<string>;
  /** The first line whose input the macro leaves to xdotool itself. */
  leftToXdotool?: Source;
  /** The first line that looks for options, of which a macro has none. */
  readsOptions?: Source;
  /** Translates the script of a substitution or of `eval`. */
  compile(script: ParsedScript, lowering: Lowering): ScriptFunction;
}

/** The shell at one point of a script. */
export class Shell {
  constructor(
    readonly lowering: Lowering,
    readonly file: ShellFile,
  ) {}

  get(name: Setting): Value {
    return this.lowering.get(settingKey(name));
  }

  set(name: Setting, value: Value): void {
    if (value === null) this.lowering.state.delete(settingKey(name));
    else this.lowering.set(settingKey(name), value);
  }

  /** Changes a setting while `work` is lowered. */
  with<Result>(name: Setting, value: Value, work: () => Result): Result {
    const before = this.get(name);
    this.set(name, value);
    try {
      return work();
    } finally {
      this.set(name, before);
    }
  }

  variable(name: string): Value | undefined {
    return this.lowering.state.get(variableKey(name));
  }

  assign(name: string, value: Value): void {
    if (name === 'DISPLAY' && (typeof value !== 'string' || !/^:0(\.0)?$/.test(value)))
      this.lowering.note(DISPLAY_NOTE);
    // The variable holds the time from which it counts.
    if (name === 'SECONDS') return this.lowering.set(variableKey(name), arithmetic('-', this.now(), flatten(value)));
    // A whole number is kept as a number, so that it still is one after a loop has changed it.
    const isWhole = typeof value === 'string' && /^(0|-?[1-9]\d{0,14})$/.test(value);
    this.lowering.set(variableKey(name), isWhole ? Number(value) : value === SOME_WINDOW ? POINTED_WINDOW : value);
    // A long formula has been stored in a variable of the macro, which can hold the same texts.
    const options = isKind(value, 'computed') ? (value as Picked).options : undefined;
    if (options) this.lowering.state.set(variableKey(name), { ...(this.variable(name) as Picked), options } as Picked);
  }

  /** Writes to the standard output. */
  write(...texts: Value[]): void {
    const output = this.get('output');
    if (output !== null) this.set('output', concat([output, ...texts]));
  }

  /** Returns what `work` writes. */
  capture(work: () => void): Value {
    return this.with('output', '', () => {
      work();
      return this.get('output');
    });
  }

  /** Lowers translated commands in this shell, and returns their status. */
  run(code: ScriptFunction): Value {
    this.lowering.state.set(CODE, code);
    try {
      this.lowering.call(CODE, []);
    } finally {
      this.lowering.state.delete(CODE);
    }
    return this.get('status');
  }

  /** Lowers commands in a copy of this shell. Only their status, their input and output, and the desktop change. */
  subshell(code: ScriptFunction): Value {
    const { lowering } = this;
    const before = new Map(lowering.state);
    lowering.block({ name: SUBSHELL }, () => void this.run(code));
    const kept = (['status', 'input', 'output', 'pointed'] as const).map((name) => [name, this.get(name)] as const);
    const held = [...lowering.state].filter(([key]) => isHeldKey(key));
    lowering.state = new Map([...[...before].filter(([key]) => !isHeldKey(key)), ...held]);
    for (const [name, value] of kept) this.set(name, value);
    return this.get('status');
  }

  /** Ends the subshell, or else the script. */
  exit(result: Value): never {
    const { lowering } = this;
    this.set('status', result);
    if (lowering.isInside(SUBSHELL)) return lowering.leave(SUBSHELL);
    this.finish();
    const ok = isSuccess(result);
    const message = `the script ends with an error on line ${lowering.source.line}`;
    lowering.choose(
      isKind(ok, 'unknown') || ok,
      () => lowering.stop(),
      () => lowering.stop(message),
    );
    return lowering.endPath();
  }

  /** Stops the macro where it would otherwise do something else than the script. */
  stopIf(condition: Truth, cause: string): void {
    const { lowering } = this;
    lowering.choose(condition, () => lowering.stop(`line ${lowering.source.line}: ${cause}`));
  }

  /** The seconds since 1970, at this point of the macro. */
  now(): Value {
    const { moment, utcOffset } = currentMoment(this.lowering);
    return strftime(moment, '%s', { utcOffset });
  }

  /** The script has reached its last line. If its last command has failed, so does the macro. */
  end(): void {
    const failed = hasFailed(this.get('status'));
    this.finish();
    if (!isKind(failed, 'unknown')) this.stopIf(failed, 'the last command of the script failed');
  }

  /** Does what the shell does at the end of the script. */
  finish(): void {
    const trap = this.get('trap');
    this.set('trap', null);
    if (isKind(trap, 'function')) this.run(trap);
    else if (trap !== null) this.lowering.gap('the trap for the end depends on what happens while the macro plays');
    checkReleased(this);
  }
}
