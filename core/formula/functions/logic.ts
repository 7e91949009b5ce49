import { asMoment, parseNumber } from '../values/convert';
import { isEqual } from '../values/operators';
import { LimitError, ValueError, type Value } from '../values/value';
import { define, type Argument } from './define';

/** Undefined if the argument fails as it would in a spreadsheet. A missing variable or a limit still stops the run. */
function attempt(argument: Argument): Value | undefined {
  try {
    return argument.value;
  } catch (error) {
    if (error instanceof ValueError && !(error instanceof LimitError)) return undefined;
    throw error;
  }
}

function isNumber(value: Value | undefined): boolean {
  return typeof value === 'object' || (typeof value === 'string' && parseNumber(value) !== undefined);
}

/** The result that follows the first match, in a list of cases and results. */
function resultOfFirst(pairs: Argument[], matches: (argument: Argument) => boolean): Argument | undefined {
  for (let i = 0; i + 1 < pairs.length; i += 2) if (matches(pairs[i]!)) return pairs[i + 1];
  return undefined;
}

export const LOGIC_FUNCTIONS = [
  define(
    'IF(test, then, [otherwise])',
    'Gives `then` if the test is true, and else `otherwise`. Only the one that is needed is computed.',
    ['IF(120 > 100, "large", "small")', 'large'],
    (test, then, otherwise?) => (test.truth ? then.value : (otherwise?.value ?? false)),
  ),
  define(
    'IFS(test, result, …)',
    'Gives the result that follows the first true test.',
    ['IFS(5 > 9, "many", 5 > 1, "some", TRUE, "one")', 'some'],
    (...pairs) => {
      const result = resultOfFirst(pairs, (test) => test.truth);
      if (!result) throw new ValueError('none of the tests of IFS is true; end it with TRUE and a result');
      return result.value;
    },
  ),
  define(
    'SWITCH(value, case, result, …)',
    'Gives the result that follows the first case that equals the value. A last argument on its own is the default.',
    ['SWITCH("FR", "DE", 19, "FR", 20, 0)', '20'],
    (subject, ...pairs) => {
      const fallback = pairs.length % 2 === 1 ? pairs.at(-1) : undefined;
      const result = resultOfFirst(pairs, (each) => isEqual(subject.value, each.value)) ?? fallback;
      if (!result) throw subject.error('is none of the cases of SWITCH');
      return result.value;
    },
  ),
  define(
    'CHOOSE(position, value, …)',
    'Gives the value at a position in the list, counting from 1.',
    ['CHOOSE(2, "red", "green")', 'green'],
    (position, ...values) => values[position.whole(1, values.length) - 1]!.value,
  ),
  define(
    'IFERROR(value, otherwise)',
    'Gives the value, or `otherwise` if the value cannot be computed.',
    ['IFERROR(1 / 0, "none")', 'none'],
    (value, otherwise) => attempt(value) ?? otherwise.value,
  ),
  define(
    'AND(test, …)',
    'Whether all tests are true. It stops at the first that is false.',
    ['AND(1 < 2, 2 < 3)', 'TRUE'],
    (...tests) => tests.every((test) => test.truth),
  ),
  define(
    'OR(test, …)',
    'Whether any test is true. It stops at the first that is.',
    ['OR(1 > 2, 2 > 3)', 'FALSE'],
    (...tests) => tests.some((test) => test.truth),
  ),
  define(
    'XOR(test, …)',
    'Whether an odd number of the tests are true.',
    ['XOR(TRUE, TRUE)', 'FALSE'],
    (...tests) => tests.filter((test) => test.truth).length % 2 === 1,
  ),
  define('NOT(test)', 'Whether the test is false.', ['NOT(1 = 2)', 'TRUE'], (test) => !test.truth),
  define('TRUE()', 'The same as `TRUE`.', ['TRUE()', 'TRUE'], () => true),
  define('FALSE()', 'The same as `FALSE`.', ['FALSE()', 'FALSE'], () => false),
  define(
    'ISBLANK(value)',
    'Whether the value is empty text, as an empty cell gives.',
    ['ISBLANK("")', 'TRUE'],
    (value) => attempt(value) === '',
  ),
  define(
    'ISNUMBER(value)',
    'Whether the value is a number, or a text that can be read as one without NUMBERVALUE.',
    ['ISNUMBER("12.5")', 'TRUE'],
    (value) => isNumber(attempt(value)),
  ),
  define(
    'ISDATE(value)',
    'Whether the value is a date that is written like `2024-12-31`.',
    ['ISDATE("2023-02-29")', 'FALSE'],
    (value) => asMoment(attempt(value) ?? '')?.hasDate ?? false,
  ),
  define(
    'ISTEXT(value)',
    'Whether the value is a text that is not empty, and is neither a number nor a date.',
    ['ISTEXT("twelve")', 'TRUE'],
    (argument) => {
      const value = attempt(argument);
      return typeof value === 'string' && value !== '' && !isNumber(value) && !asMoment(value);
    },
  ),
  define(
    'ISERROR(value)',
    'Whether the value cannot be computed.',
    ['ISERROR(FIND("x", "abc"))', 'TRUE'],
    (value) => attempt(value) === undefined,
  ),
];
