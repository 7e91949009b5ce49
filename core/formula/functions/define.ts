import { toBoolean, toMoment, toNumber } from '../values/convert';
import { splitSerial } from '../values/moment';
import { settled, toText, ValueError, type Num, type Value } from '../values/value';

/** What a formula knows of the world, apart from its variables. */
export interface Surroundings {
  now: Date;
  random: () => number;
}

/** One argument of a call. It is computed only if the function asks for it, which is how IF skips a branch. */
export class Argument {
  private computed?: Value;

  constructor(
    private readonly compute: () => Value,
    /** Its offset in the formula. */
    private readonly at: number,
  ) {}

  get value(): Value {
    return (this.computed ??= this.compute());
  }

  get text(): string {
    return toText(this.value);
  }

  get number(): Num {
    return settled(this.read(toNumber));
  }

  get truth(): boolean {
    return this.read(toBoolean);
  }

  /** A date as a count of days, without its time. */
  get day(): number {
    const { serial, hasDate } = this.read(toMoment);
    if (!hasDate) throw this.error('is a time without a date');
    return this.read(() => splitSerial(serial).day);
  }

  /** A number without its fraction. */
  whole(least = -Infinity, most = Infinity): number {
    const number = this.number.truncated().toNumber();
    if (number < least) throw this.error(`is too small; the least is ${least}`);
    if (number > most) throw this.error(`is too large; the most is ${most}`);
    return number;
  }

  /** Converts the value, so that an error points at this argument. */
  read<T>(convert: (value: Value) => T): T {
    try {
      return convert(this.value);
    } catch (error) {
      if (error instanceof ValueError) error.at ??= this.at;
      throw error;
    }
  }

  /** An error whose message follows this argument's value. */
  error(message: string): ValueError {
    return Object.assign(new ValueError(message, this.value), { at: this.at });
  }
}

/** What the reference and the editor say of a function. */
export interface FunctionHelp {
  name: string;
  /** Optional arguments are in brackets, and `…` stands for more like the last: `LEFT(text, [count])`. */
  signature: string;
  help: string;
  /** A formula that uses it, and the result. A function that depends on the clock or on chance has no result. */
  example: readonly [formula: string, result?: string];
}

export interface FormulaFunction extends FunctionHelp {
  least: number;
  most: number;
  /** The parser has checked the number of arguments. An optional one that was left out is undefined. */
  run(this: Surroundings, ...args: Argument[]): Value;
}

export function define(
  signature: string,
  help: string,
  example: FunctionHelp['example'],
  run: FormulaFunction['run'],
): FormulaFunction {
  const [name, ...parameters] = signature.split(/[(,)] ?/).filter(Boolean);
  const least = parameters.filter((parameter) => !/^[[…]/.test(parameter)).length;
  const most = parameters.includes('…') ? Infinity : parameters.length;
  return { name: name!, signature, help, example, least, most, run };
}
