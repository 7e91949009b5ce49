// The fields of a form, and the answers that each kind of field accepts. Every answer is text.

import { quote } from '../base/text/format';

const MAX_ANSWER_LENGTH = 1_000_000;
const MAX_OPTIONS_LISTED = 12;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The kinds of answer that a field of a form can ask for. */
export type AnswerType = 'text' | 'lines' | 'number' | 'yesNo' | 'choice' | 'date' | 'file' | 'folder' | 'secret';
export const ANSWER_TYPES: readonly AnswerType[] = [
  'text',
  'lines',
  'number',
  'yesNo',
  'choice',
  'date',
  'file',
  'folder',
  'secret',
];

export interface AnswerRules {
  /** The default is `text`. */
  type?: AnswerType;
  /** What a `choice` offers. */
  options?: readonly string[];
  /** Whether the answer may be empty. */
  optional?: boolean;
}

/** A field as it is put to the user. */
export interface AskedField extends AnswerRules {
  variable: string;
  label: string;
  default?: string;
  /** The default is a secret, so it is left out. An empty answer stands for it. */
  hasHiddenDefault?: boolean;
}

export interface FormQuestion {
  prompt?: string;
  fields: AskedField[];
  /** The macro's file, if there is one. */
  source?: string;
}

/** A problem completes a sentence that begins with the field's name. It never quotes the answer. */
export type CheckedAnswer = { value: string; problem?: undefined } | { value?: undefined; problem: string };

export const isPath = ({ type }: AnswerRules): boolean => type === 'file' || type === 'folder';

function checkDate(text: string): CheckedAnswer {
  const parts = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  if (!parts) return { problem: 'must be a date written as year-month-day, such as 2030-01-31' };
  const [year, month, day] = parts.slice(1).map(Number) as [number, number, number];
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 && isLeapYear ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
  return year >= 1 && day >= 1 && day <= days ? { value: text } : { problem: 'is not a day of the calendar' };
}

/** A comma is refused, because it marks thousands in some countries and decimals in others. */
function checkNumber(text: string): CheckedAnswer {
  if (!/^[-+]?(\d+(\.\d+)?|\.\d+)$/.test(text))
    return { problem: 'must be a number such as 1500 or 19.99, without commas or spaces' };
  return { value: text.replace(/^\+/, '').replace(/^(-?)\./, (_, sign: string) => `${sign}0.`) };
}

function checkYesNo(text: string): CheckedAnswer {
  if (/^(y|yes|true|1)$/i.test(text)) return { value: 'true' };
  return /^(n|no|false|0)$/i.test(text) ? { value: 'false' } : { problem: 'must be yes or no' };
}

function checkChoice(text: string, options: readonly string[]): CheckedAnswer {
  if (options.includes(text)) return { value: text };
  const loose = (each: string): string => each.trim().normalize().toLowerCase();
  const alike = options.filter((option) => loose(option) === loose(text));
  if (alike.length === 1) return { value: alike[0]! };
  const listed = options.slice(0, MAX_OPTIONS_LISTED).map((option) => quote(option));
  return { problem: `must be one of ${listed.join(', ')}${options.length > listed.length ? ' and others' : ''}` };
}

/** Checks an answer, and gives it the form in which it is stored. Whether a path exists is not checked here. */
export function checkAnswer({ type = 'text', options = [], optional }: AnswerRules, text: string): CheckedAnswer {
  if (text.length > MAX_ANSWER_LENGTH) return { problem: 'must have at most a million characters' };
  if ((type === 'secret' ? text : text.trim()) === '')
    return optional ? { value: type === 'yesNo' ? 'false' : '' } : { problem: 'needs an answer' };
  switch (type) {
    case 'number':
      return checkNumber(text.trim());
    case 'date':
      return checkDate(text.trim());
    case 'yesNo':
      return checkYesNo(text.trim());
    case 'choice':
      return checkChoice(text, options);
    case 'lines':
      return { value: text.replace(/\r\n?/g, '\n') };
    default:
      return /[\r\n]/.test(text) ? { problem: 'must be one line' } : { value: text };
  }
}
