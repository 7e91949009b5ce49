import { Decimal } from 'decimal.js';

/** Division and roots are computed to this many digits. */
const WORKING_DIGITS = 100;
/** The last working digits hold rounding errors, so only this many are compared or passed to a function. */
const TRUSTED_DIGITS = 80;
/** A number with more digits than this is taken for an endless fraction, such as a third. */
export const EXACT_DIGITS = 60;
/** An endless fraction is written with as many digits as a spreadsheet shows. */
const SHOWN_DIGITS = 15;
const MAX_EXPONENT = 308;
export const MAX_TEXT_LENGTH = 10_000_000;

export const Num = Decimal.clone({
  precision: WORKING_DIGITS,
  rounding: Decimal.ROUND_HALF_UP,
  modulo: Decimal.ROUND_FLOOR,
  maxE: MAX_EXPONENT,
  minE: -MAX_EXPONENT,
});
export type Num = Decimal;

/** What a part of a formula gives. A date or a time is ISO text. */
export type Value = string | Num | boolean;

/** A value that a function cannot use, like `#VALUE!` in a spreadsheet. IFERROR catches these and nothing else. */
export class ValueError extends Error {
  /** The offset in the formula. The innermost part that the error passes through sets it. */
  at?: number;

  /** With a `subject`, the message continues a sentence that starts with it. The message itself must hold no value. */
  constructor(
    message: string,
    readonly subject?: Value,
  ) {
    super(message);
  }
}

/** A formula went past a limit of size or time. */
export class LimitError extends ValueError {}

export function checkLength(length: number): void {
  if (length > MAX_TEXT_LENGTH)
    throw new LimitError(`the text would have more than ${MAX_TEXT_LENGTH.toLocaleString('en-US')} characters`);
}

export function finite(number: Num): Num {
  if (number.isNaN()) throw new ValueError('the result is not a real number');
  if (!number.isFinite()) throw new ValueError('the number is too large');
  return number;
}

/** Drops the rounding errors of a division, so that `1 / 3 * 3` is 1. */
export const settled = (number: Num): Num => number.toSignificantDigits(TRUSTED_DIGITS);

export function add(a: Num, b: Num): Num {
  const sum = finite(a.plus(b));
  const isRoundingError = sum.e < Math.min(a.e, b.e) - TRUSTED_DIGITS;
  return isRoundingError ? new Num(0) : sum;
}

export function divide(a: Num, b: Num): Num {
  if (b.isZero()) throw new ValueError('it divides by zero');
  return finite(a.dividedBy(b));
}

export function power(base: Num, exponent: Num): Num {
  if (base.isZero() && exponent.lt(0)) throw new ValueError('it divides by zero');
  // A negative number has an odd root, such as `(-8) ^ (1 / 3)`.
  const isOddRoot = base.lt(0) && !exponent.isInteger() && settled(new Num(1).dividedBy(exponent)).mod(2).eq(1);
  return finite(isOddRoot ? base.negated().pow(exponent).negated() : base.pow(exponent));
}

/** A number is written with a decimal point, and with no exponent, thousands separator or needless zero. */
export function toText(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  const number = settled(value);
  if (number.precision() <= EXACT_DIGITS) return number.toFixed();
  const digitsToTheCent = number.e + 3;
  return number.toSignificantDigits(Math.max(SHOWN_DIGITS, Math.min(digitsToTheCent, EXACT_DIGITS))).toFixed();
}
