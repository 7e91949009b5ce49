import type { Decimal } from 'decimal.js';
import { asMoment } from '../values/convert';
import { isoDate } from '../values/moment';
import { add, divide, Num, power, settled, ValueError, type Value } from '../values/value';
import { define, type Argument } from './define';

const MAX_PLACES = 300;
const PI = '3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803482534211706';

const rounder =
  (mode: Decimal.Rounding) =>
  ({ number }: Argument, places?: Argument): Num =>
    number.toNearest(Num.pow(10, -(places?.whole(-MAX_PLACES, MAX_PLACES) ?? 0)), mode);

/** As in LibreOffice, a negative number goes up or down the number line, whatever the sign of the step. */
const toMultiple =
  (mode: Decimal.Rounding) =>
  ({ number }: Argument, step?: Argument): Num => {
    const size = step?.number ?? new Num(1);
    if (number.gt(0) && size.lt(0)) throw step!.error('is negative, and the number is positive');
    return size.isZero() ? size : settled(number.dividedBy(size.abs())).toDecimalPlaces(0, mode).times(size.abs());
  };

/** Empty text is left out, as an empty cell is. */
const filled = (items: Argument[]): Argument[] => items.filter(({ value }) => value !== '');
const numbersIn = (items: Argument[]): Num[] => filled(items).map(({ number }) => number);
const total = (numbers: Num[]): Num => numbers.reduce(add, new Num(0));

/** Of dates, the result is a date. */
const extreme =
  (sign: 1 | -1) =>
  (...items: Argument[]): Value => {
    const [best] = filled(items).sort((a, b) => sign * b.number.comparedTo(a.number));
    if (!best) return new Num(0);
    return asMoment(best.value) ? best.value : best.number;
  };

function logarithm(argument: Argument): Num {
  if (argument.number.lte(0)) throw argument.error('has no logarithm, since it is not above zero');
  return argument.number.ln();
}

/** Like a spreadsheet, this works in binary and gives 15 digits. */
function circular(work: (angle: number) => number, angle: Argument): Num {
  const result = work(angle.number.toNumber());
  if (Number.isNaN(result)) throw angle.error('is too large for an angle');
  return new Num(result.toPrecision(15));
}

const isEven = ({ number }: Argument): boolean => number.truncated().mod(2).isZero();

export const NUMBER_FUNCTIONS = [
  define(
    'ROUND(number, [places])',
    'Rounds to some decimal places. A half goes away from zero.',
    ['ROUND(1.005, 2)', '1.01'],
    rounder(Num.ROUND_HALF_UP),
  ),
  define('ROUNDUP(number, [places])', 'Rounds away from zero.', ['ROUNDUP(1.21, 1)', '1.3'], rounder(Num.ROUND_UP)),
  define(
    'ROUNDDOWN(number, [places])',
    'Rounds towards zero.',
    ['ROUNDDOWN(1290, -2)', '1200'],
    rounder(Num.ROUND_DOWN),
  ),
  define('TRUNC(number, [places])', 'The same as ROUNDDOWN.', ['TRUNC(-1.9)', '-1'], rounder(Num.ROUND_DOWN)),
  define(
    'INT(number)',
    'Rounds down to a whole number. Of a date with a time, it gives the date.',
    ['INT(-1.2)', '-2'],
    (value) => (asMoment(value.value)?.hasDate ? isoDate(value.day) : value.number.floor()),
  ),
  define(
    'MROUND(number, step)',
    'Rounds to the nearest multiple of a step.',
    ['MROUND(1.23, 0.05)', '1.25'],
    ({ number }, { number: step }) => (step.isZero() ? step : settled(number.dividedBy(step)).round().times(step)),
  ),
  define(
    'CEILING(number, [step])',
    'Rounds up to a multiple of a step.',
    ['CEILING(13, 6)', '18'],
    toMultiple(Num.ROUND_CEIL),
  ),
  define(
    'FLOOR(number, [step])',
    'Rounds down to a multiple of a step.',
    ['FLOOR(13, 6)', '12'],
    toMultiple(Num.ROUND_FLOOR),
  ),
  define('ABS(number)', 'The number without its sign.', ['ABS(-5)', '5'], ({ number }) => number.abs()),
  define(
    'SIGN(number)',
    '1, 0 or -1, for a positive number, zero or a negative number.',
    ['SIGN(-5)', '-1'],
    ({ number }) => new Num(number.comparedTo(0)),
  ),
  define(
    'MOD(number, divisor)',
    'The remainder of a division, with the sign of the divisor.',
    ['MOD(17, 5)', '2'],
    ({ number }, divisor) => {
      if (divisor.number.isZero()) throw new ValueError('it divides by zero');
      return number.mod(divisor.number);
    },
  ),
  define(
    'QUOTIENT(number, divisor)',
    'The whole part of a division.',
    ['QUOTIENT(17, 5)', '3'],
    ({ number }, divisor) => settled(divide(number, divisor.number)).truncated(),
  ),
  define('ISEVEN(number)', 'Whether the whole part is even.', ['ISEVEN(4)', 'TRUE'], isEven),
  define('ISODD(number)', 'Whether the whole part is odd.', ['ISODD(4)', 'FALSE'], (number) => !isEven(number)),
  define(
    'SUM(number, …)',
    'Adds numbers. Like the next five, it leaves out empty text.',
    ['SUM(0.1, 0.2, "")', '0.3'],
    (...items) => total(numbersIn(items)),
  ),
  define('PRODUCT(number, …)', 'Multiplies numbers.', ['PRODUCT(2, 3, 4)', '24'], (...items) => {
    const [first = new Num(0), ...rest] = numbersIn(items);
    return rest.reduce((product, each) => product.times(each), first);
  }),
  define('AVERAGE(number, …)', 'The mean.', ['AVERAGE(1, 2, 6)', '3'], (...items) =>
    divide(total(numbersIn(items)), new Num(filled(items).length)),
  ),
  define('MEDIAN(number, …)', 'The number in the middle.', ['MEDIAN(1, 2, 6)', '2'], (...items) => {
    const sorted = numbersIn(items).sort((a, b) => a.comparedTo(b));
    const middle = sorted.filter((_, i) => Math.abs(i - (sorted.length - 1) / 2) < 1);
    return divide(total(middle), new Num(middle.length));
  }),
  define('MIN(number, …)', 'The smallest number, or the earliest date.', ['MIN(10, 9)', '9'], extreme(-1)),
  define(
    'MAX(number, …)',
    'The largest number, or the latest date.',
    ['MAX("2024-03-01", "2023-12-31")', '2024-03-01'],
    extreme(1),
  ),
  define('POWER(number, exponent)', 'The same as `number ^ exponent`.', ['POWER(1.1, 2)', '1.21'], (base, exponent) =>
    power(base.number, exponent.number),
  ),
  define('SQRT(number)', 'The square root.', ['SQRT(2)', '1.4142135623731'], ({ number }) => number.sqrt()),
  define('EXP(number)', 'The number e to a power.', ['EXP(1)', '2.71828182845905'], ({ number }) => number.exp()),
  define('LN(number)', 'The natural logarithm.', ['LN(1)', '0'], logarithm),
  define('LOG(number, [base])', 'The logarithm, by default to the base 10.', ['LOG(8, 2)', '3'], (number, base?) =>
    divide(logarithm(number), base ? logarithm(base) : Num.ln(10)),
  ),
  define('LOG10(number)', 'The logarithm to the base 10.', ['LOG10(1000)', '3'], (number) =>
    divide(logarithm(number), Num.ln(10)),
  ),
  define('SIN(angle)', 'The sine of an angle in radians.', ['SIN(PI() / 6)', '0.5'], (angle) =>
    circular(Math.sin, angle),
  ),
  define('COS(angle)', 'The cosine of an angle in radians.', ['COS(0)', '1'], (angle) => circular(Math.cos, angle)),
  define('PI()', 'The number π.', ['PI()', '3.14159265358979'], () => new Num(PI)),
  define('RAND()', 'A random number from 0 up to 1. It is not fit for passwords.', ['RAND()'], function () {
    return new Num(this.random());
  }),
  define('RANDBETWEEN(least, most)', 'A random whole number.', ['RANDBETWEEN(1, 6)'], function (least, most) {
    const count = most.number.floor().minus(least.number.ceil()).plus(1);
    if (count.lte(0)) throw most.error('leaves no whole number to choose');
    return count.times(this.random()).floor().plus(least.number.ceil());
  }),
];
