import { InputError, messageOf } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import { setRegexTimer } from '../../core/base/text/regex-timeout';
import { evaluateFormula, testFormula, type FormulaScope } from '../../core/formula/evaluate';
import { variablesInFormula } from '../../core/formula/inspect';
import { Num } from '../../core/formula/values/value';
import { describeFormula } from '../../core/formula/write';
import { regexTimer } from '../../native/shared/process/regex-timer';
import { memory } from '../runtime/script-player';

/** The values of the names in a formula. A row from `readTable` will do. */
export type FormulaValues = Readonly<Record<string, string | number | boolean>>;

function namesIn(source: string): string[] {
  if (typeof source !== 'string') throw new InputError('the formula must be a string');
  try {
    return variablesInFormula(source);
  } catch (error) {
    throw new InputError(`in the formula ${describeFormula(source)}, ${messageOf(error)}`);
  }
}

function textOf(name: string, values: FormulaValues): string {
  const value: unknown = Object.hasOwn(values, name) ? values[name] : memory.variables.get(name);
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'number' && Number.isFinite(value)) return new Num(value).toFixed();
  throw new InputError(`the value of ${quote(name)} must be a string, a finite number or a boolean`);
}

function scopeOf(source: string, values: FormulaValues): FormulaScope {
  // A formula needs no desktop, so the script may not have opened one.
  setRegexTimer(regexTimer);
  const texts = new Map(namesIn(source).map((name) => [name, textOf(name, values)]));
  return { valueOf: (name) => texts.get(name)!, isSecret: (name) => memory.variables.holdsSecret(texts.get(name)!) };
}

/**
 * Computes a spreadsheet formula, such as `ROUND(net * 1.19, 2)`, as a step does. A name in it is looked up in
 * `values`, and then in `variables`. The result is a secret if the formula read one.
 */
export function formula(source: string, values: FormulaValues = {}): string {
  const { value, isSecret } = evaluateFormula(source, scopeOf(source, values));
  if (isSecret) memory.variables.filter.addDerived(value);
  return value;
}

/** Computes a formula that gives TRUE or FALSE, such as `amount > 100`, as a condition does. */
export function formulaIsTrue(source: string, values: FormulaValues = {}): boolean {
  return testFormula(source, scopeOf(source, values));
}
