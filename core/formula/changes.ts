// Ready-made changes for people who know no formulas. Each one writes an ordinary formula around the formula of a value,
// and `describeChanges` says such a formula in words again.

import { InputError } from '../base/errors';
import { plural } from '../base/text/format';
import { evaluateFormula } from './evaluate';
import { describeFileFormula } from './file-words';
import { parseFormula, type Expression } from './parse';
import { textLiteral } from './write';

const MAX_PLACES = 10;
const MAX_DAYS = 36_500;
const WHOLE_NUMBER = /^\s*[-+]?\d+\s*$/;

/** What the user has entered for a change. Each change reads only its own settings. */
export interface ChangeSettings {
  percent: string;
  places: string;
  decimal: string;
  days: string;
  format: string;
  after: string;
  before: string;
}

export interface Change {
  label: string;
  settings: (keyof ChangeSettings)[];
  /** Throws an InputError if a setting is wrong. */
  write: (subject: string, settings: ChangeSettings) => string;
}

/** Each format has its order in words if the numbers alone might not tell the day from the month. */
export const DATE_FORMATS: Record<string, string | undefined> = {
  'dd/mm/yyyy': 'day/month/year',
  'dd.mm.yyyy': 'day.month.year',
  'mm/dd/yyyy': 'month/day/year',
  'yyyy-mm-dd': 'year-month-day',
  'd mmmm yyyy': undefined,
  'mmmm d, yyyy': undefined,
  dddd: undefined,
};

/** Names a format by the chosen date. While the number of days is not valid, that is today. */
export function nameOfDateFormat(format: string, days: string, now = new Date()): string {
  const count = WHOLE_NUMBER.test(days) && Math.abs(Number(days)) <= MAX_DAYS ? Number(days) : 0;
  const date = evaluateFormula(`TEXT(TODAY() + ${count}, ${textLiteral(format)})`, { valueOf: () => '', now }).value;
  return DATE_FORMATS[format] ? `${date} (${DATE_FORMATS[format]})` : date;
}

function wholeNumber(text: string, what: string, least: number, most: number): number {
  const number = WHOLE_NUMBER.test(text) ? Number(text) : NaN;
  if (number >= least && number <= most) return number;
  throw new InputError(`The ${what} must be a whole number from ${least} to ${most}`);
}

/** The number is read and written with the same decimal separator, and keeps its zeros at the end. */
function calculated(subject: string, operation: string, { places, decimal }: ChangeSettings): string {
  const count = wholeNumber(places, 'number of decimal places', 0, MAX_PLACES);
  const format = count === 0 ? '0' : `0.${'0'.repeat(count)}`;
  const language = decimal === ',' ? ', "de"' : '';
  return `TEXT(NUMBERVALUE(${subject}, ${textLiteral(decimal)})${operation}, "${format}"${language})`;
}

function addPercentage(subject: string, settings: ChangeSettings): string {
  const found = /^\s*([-+]?)\s*0*(\d{1,6}([.,]\d{1,6})?)\s*%?\s*$/.exec(settings.percent);
  if (!found) throw new InputError('The percentage must be a number, such as 19 or -2.5');
  return calculated(subject, ` * (1 ${found[1] || '+'} ${found[2]!.replace(',', '.')}%)`, settings);
}

function takePart(subject: string, { after, before }: ChangeSettings): string {
  if (after === '' && before === '')
    throw new InputError('Enter the words that stand before the part, after it, or both');
  const rest = after === '' ? subject : `TEXTAFTER(${subject}, ${textLiteral(after)})`;
  return `TRIM(${before === '' ? rest : `TEXTBEFORE(${rest}, ${textLiteral(before)})`})`;
}

function today(_subject: string, { days, format }: ChangeSettings): string {
  const count = wholeNumber(days, 'number of days', -MAX_DAYS, MAX_DAYS);
  const shift = count === 0 ? '' : ` ${count < 0 ? '-' : '+'} ${Math.abs(count)}`;
  return `TEXT(TODAY()${shift}, ${textLiteral(format)})`;
}

const calling = (label: string, name: string): Change => ({
  label,
  settings: [],
  write: (subject) => `${name}(${subject})`,
});

export const CHANGES = {
  upper: calling('Upper case', 'UPPER'),
  lower: calling('Lower case', 'LOWER'),
  proper: calling('Capitalise each word', 'PROPER'),
  trim: calling('Trim extra spaces', 'TRIM'),
  part: { label: 'Take a part of it', settings: ['after', 'before'], write: takePart },
  percentage: { label: 'Add a percentage', settings: ['percent', 'places', 'decimal'], write: addPercentage },
  round: { label: 'Round', settings: ['places', 'decimal'], write: (subject, given) => calculated(subject, '', given) },
  today: { label: 'Today plus some days', settings: ['days', 'format'], write: today },
} satisfies Record<string, Change>;

const CASE_WORDS: Record<string, string> = { UPPER: 'in upper case', LOWER: 'in lower case', PROPER: 'capitalised' };

/** The arguments of an expression that calls the function `name`. */
const argumentsOf = (expression: Expression | undefined, name: string): (Expression | undefined)[] =>
  expression?.kind === 'call' && expression.callee.name === name ? expression.args : [];

/** Says a formula in words, if it consists only of variables, texts and ready-made changes. */
export function describeChanges(source: string): string | undefined {
  const written = (expression: Expression): string => source.slice(expression.start, expression.end);
  const sentence = (subject: Expression | undefined, words: string): string | undefined => {
    const start = subject && describe(subject);
    return start && `${start} ${words}`;
  };

  function describeNumberOrDate(inner: Expression): string | undefined {
    const date = /^TODAY\(\)(?: ([-+]) (\d+))?$/.exec(written(inner));
    if (date)
      return date[1] ? `Today ${date[1] === '+' ? 'plus' : 'minus'} ${plural(Number(date[2]), 'day')}` : 'Today';
    if (inner.kind !== 'chain') return sentence(argumentsOf(inner, 'NUMBERVALUE')[0], 'rounded');
    const share = /^ \* \(1 ([-+]) ([\d.]+%)\)$/.exec(source.slice(inner.first.end, inner.end));
    if (!share) return undefined;
    return sentence(argumentsOf(inner.first, 'NUMBERVALUE')[0], `${share[1] === '+' ? 'plus' : 'minus'} ${share[2]}`);
  }

  function describePart(inner: Expression): string | undefined {
    const [cut = inner, before, ...moreBefore] = argumentsOf(inner, 'TEXTBEFORE');
    const [whole = cut, after, ...moreAfter] = argumentsOf(cut, 'TEXTAFTER');
    if (moreBefore.length + moreAfter.length > 0) return undefined;
    if (after && before) return sentence(whole, `between ${written(after)} and ${written(before)}`);
    if (after) return sentence(whole, `after ${written(after)}`);
    return sentence(whole, before ? `before ${written(before)}` : 'trimmed');
  }

  function describe(expression: Expression): string | undefined {
    if (expression.kind === 'variable') return expression.name;
    if (expression.kind === 'literal') return written(expression);
    if (expression.kind === 'chain' && expression.rest[0]!.operator === '&') {
      const parts = [expression.first, ...expression.rest.map(({ operand }) => operand)].map(describe);
      return parts.includes(undefined) ? undefined : `(${parts.join(' ')})`;
    }
    if (expression.kind !== 'call' || !expression.args[0]) return undefined;
    const { name } = expression.callee;
    if (name === 'TEXT') return describeNumberOrDate(expression.args[0]);
    if (name === 'TRIM') return describePart(expression.args[0]);
    if (CASE_WORDS[name]) return sentence(expression.args[0], CASE_WORDS[name]);
    return describeFileFormula(source, expression, describe);
  }

  return describe(parseFormula(source));
}
