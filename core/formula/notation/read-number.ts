import { escapeRegex } from '../../base/text/match';
import { AMBIGUOUS_NUMBER, ambiguousNumber, MAX_NUMBER_LENGTH, undecorate } from '../values/convert';
import { Num, ValueError } from '../values/value';
import type { Separators } from './locale';

const CURRENCY_CODE = /^[A-Z]{3}\s(?=[-+(\d])|\s[A-Z]{3}$/;
/** A space or an apostrophe is never a decimal separator, so it may always group digits. */
const SAFE_GROUPING = /(?<=\d)[\s'’](?=\d)/g;

function numberWith(digits: string, { decimal, group }: Separators): Num | undefined {
  const mark = `(?: |${escapeRegex(group || ' ')})`;
  // The groups before the last may have two digits, as in India.
  const whole = `\\d*|[1-9]\\d{0,2}(?:${mark}\\d{2,3})*${mark}\\d{3}`;
  const pattern = new RegExp(`^([-+]?)(${whole})(?:${escapeRegex(decimal)}(\\d*))?([eE][-+]?\\d+)?$`);
  const [, sign, integer = '', fraction = '', exponent = ''] = pattern.exec(digits) ?? [];
  if (integer + fraction === '') return undefined;
  return new Num(`${sign}0${integer.replace(/\D/g, '')}.${fraction}0${exponent}`);
}

/** Reads a number as people write it. Without `separators`, it must be readable in only one way. */
export function readNumber(text: string, separators?: Separators): Num {
  if (text.length > MAX_NUMBER_LENGTH) throw new ValueError('is not a number', text);
  const { digits: bare, isPercent } = undecorate(text.trim().replace(CURRENCY_CODE, ''));
  const digits = bare.replace(SAFE_GROUPING, ' ').replace(/^([^-+].*)-$/, '-$1');
  if (!separators && AMBIGUOUS_NUMBER.test(digits)) throw ambiguousNumber(text);
  const number = separators
    ? numberWith(digits, separators)
    : (numberWith(digits, { decimal: '.', group: ',' }) ?? numberWith(digits, { decimal: ',', group: '.' }));
  if (!number) throw new ValueError(`is not a number${separators ? ' with those separators' : ''}`, text);
  return isPercent ? number.dividedBy(100) : number;
}
