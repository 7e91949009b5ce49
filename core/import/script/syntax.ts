// The small language into which each reader translates its scripts. lower.ts turns it into macros.

import type { Macro } from '../../macro/schema';
import type { Value } from './values';

/** The place of a statement in its file. For a statement with a body, `text` is its first line. */
export interface Source {
  line: number;
  text: string;
}

export type Expression =
  | { kind: 'literal'; value: Value }
  | { kind: 'variable'; name: string }
  | { kind: 'list'; items: Expression[] }
  /** Calls the function in the variable `name`, or else the language's built-in. Operators are built-ins too. */
  | { kind: 'call'; name: string; args: Expression[]; named?: [name: string, value: Expression][] }
  /** Gives the operand that decides the result, and evaluates `right` only if that is needed. */
  | { kind: 'and' | 'or'; left: Expression; right: Expression }
  | { kind: 'choice'; condition: Expression; then: Expression; else: Expression }
  /** Gives the variable the value, which is also the result. */
  | { kind: 'assign'; name: string; value: Expression }
  /** Something that may have an effect, and that the reader cannot translate. Its statement becomes a gap. */
  | { kind: 'unsupported'; cause: string };

export type Statement = { source: Source } & (
  | { kind: 'evaluate'; expression: Expression }
  /** With a list of names, each gets one item of the value. */
  | { kind: 'assign'; names: string | string[]; value: Expression }
  | { kind: 'if'; condition: Expression; then: Statement[]; else?: Statement[] }
  /** Without `times` and `while`, it is endless. `counter` names a variable for the round, which counts from 1. */
  | { kind: 'loop'; times?: Expression; while?: Expression; counter?: string; body: Statement[] }
  | { kind: 'each'; names: string | string[]; list: Expression; body: Statement[] }
  /** `levels` counts the loops from the innermost, which is 1. */
  | { kind: 'break' | 'continue'; levels?: number }
  /** Ends the function, or else the macro. */
  | { kind: 'return'; value?: Expression }
  /** `leave` jumps to the end of the innermost block with its label, even out of a function, as an exception does. */
  | { kind: 'block'; label: string; body: Statement[] }
  | { kind: 'leave'; label: string }
  /** A line that is left out. It is harmless if it cannot change what the input does, as a beep cannot. */
  | { kind: 'gap'; cause: string; harmless?: boolean; assigns?: string[] }
);

/**
 * A function of the script. All variables share one set of names. A call saves the parameters and `locals`, and
 * restores them afterwards, so a reader gives them unique names unless its language lets a callee see them.
 */
export interface ScriptFunction {
  kind: 'function';
  name: string;
  /** `keyword` is the name by which a call may give the argument. */
  parameters: { name: string; keyword?: string; default?: Expression }[];
  locals?: string[];
  body: Statement[];
}

/** A part of a script that becomes a macro of its own, such as a hotkey. */
export interface Entry {
  source: Source;
  head: Omit<Macro, 'format' | 'version' | 'steps'>;
  body: Statement[];
  /** Whether it is worth a macro even without input. It is asked once the body has been lowered. */
  isWanted?(): boolean;
}

export interface Script {
  /** What runs at the start. The entries begin with the variables that it leaves. */
  main: Statement[];
  entries?: Entry[];
}

export const literal = (value: Value): Expression => ({ kind: 'literal', value });
export const variable = (name: string): Expression => ({ kind: 'variable', name });
export const call = (name: string, ...args: Expression[]): Expression => ({ kind: 'call', name, args });
