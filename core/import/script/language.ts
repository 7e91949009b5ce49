import type { Lowering } from './lowering';
import type { Computed, Unknown, Value } from './values';

/**
 * A command, function or operator of a script's language. It adds steps through `lowering`, and returns its result.
 * It throws `SkippedLineError` for whatever it cannot do exactly, which makes its statement a gap. It may be called
 * several times for one place in the script, so it keeps all state in the script's variables.
 */
export type Builtin = (args: Value[], lowering: Lowering, named: ReadonlyMap<string, Value>) => Value | void;

/** What the lowering must know about a script's language. */
export interface Language {
  /** The tool types a text as it is written, even while Caps Lock is on. */
  ignoresCapsLock?: boolean;
  /** Where paths meet, a value that is one of a few texts keeps these in `CHOICES`. A loop may then take more passes. */
  tracksChoices?: boolean;
  builtin(name: string): Builtin | undefined;
  /** Whether a value counts as true in a condition. It is never called with an unknown value or a boolean. */
  truth(value: Value): boolean | Computed | Unknown;
  /** The value of a variable that has not been given one. */
  unset(name: string): Value;
  /** The items of a value that is looped over or unpacked, if it is not a list. */
  items?(value: Value): readonly Value[];
  /** Restates `value` in the form of `other`, where two paths meet: "nothing" as "a picture that was not found". */
  restate?(value: Value, other: Value): Value;
  /** Whether a variable is a setting that one entry cannot change for another. */
  isPerEntry?(name: string): boolean;
}
