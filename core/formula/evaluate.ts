// Computes formulas in the language of spreadsheets. The text of a formula and the values of its variables go in, and a
// text or a truth comes out. A formula can reach nothing else, apart from the clock and random numbers.

import { PianolaError } from '../base/errors';
import { quote } from '../base/text/format';
import { Argument, type Surroundings } from './functions/define';
import { parseFormula, type Expression } from './parse';
import { describePlace } from './scanner';
import { toBoolean, toNumber } from './values/convert';
import { OPERATORS } from './values/operators';
import { checkLength, finite, toText, ValueError, type Value } from './values/value';
import { describeFormula } from './write';

export interface FormulaScope extends Partial<Surroundings> {
  /** Throws if the variable has no value. */
  valueOf: (name: string) => string;
  isSecret?: (name: string) => boolean;
}

export interface FormulaResult<T> {
  value: T;
  /** Whether a secret was read on the way, which makes the result a secret too. */
  isSecret: boolean;
}

/** A formula could not be computed from the values that it was given. */
export class FormulaError extends PianolaError {
  override readonly name = 'FormulaError';
}

class Evaluation {
  hasReadSecret = false;
  private readonly surroundings: Surroundings;

  constructor(private readonly scope: FormulaScope) {
    this.surroundings = { now: scope.now ?? new Date(), random: scope.random ?? Math.random };
  }

  valueOf(expression: Expression): Value {
    return this.at(expression.start, () => this.compute(expression));
  }

  private at(offset: number, compute: () => Value): Value {
    try {
      return compute();
    } catch (error) {
      if (error instanceof ValueError) error.at ??= offset;
      throw error;
    }
  }

  private compute(expression: Expression): Value {
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'variable': {
        const value = this.scope.valueOf(expression.name);
        this.hasReadSecret ||= this.scope.isSecret?.(expression.name) ?? false;
        return value;
      }
      case 'unary': {
        const number = toNumber(this.valueOf(expression.operand));
        return expression.operator === '-' ? number.negated() : number.dividedBy(100);
      }
      case 'chain':
        return expression.rest.reduce((left, { operator, operand, at }) => {
          const right = this.valueOf(operand);
          return this.at(at, () => OPERATORS[operator](left, right));
        }, this.valueOf(expression.first));
      case 'call': {
        const args = expression.args.map((each) => each && new Argument(() => this.valueOf(each), each.start));
        const result = expression.callee.run.apply(this.surroundings, args as Argument[]);
        if (typeof result === 'string') checkLength(result.length);
        return typeof result === 'object' ? finite(result) : result;
      }
    }
  }
}

function evaluateAs<T>(source: string, scope: FormulaScope, convert: (value: Value) => T): FormulaResult<T> {
  const expression = parseFormula(source);
  const evaluation = new Evaluation(scope);
  try {
    return { value: convert(evaluation.valueOf(expression)), isSecret: evaluation.hasReadSecret };
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    const { subject, at = expression.start } = error;
    // Any value may be a part of the secret, or computed from it, so the error is also not kept as a cause.
    const shown = evaluation.hasReadSecret ? 'a value that may hold a secret' : quote(toText(subject ?? ''));
    const problem = subject === undefined ? error.message : `${shown} ${error.message}`;
    throw new FormulaError(`in the formula ${describeFormula(source)}, at ${describePlace(source, at)}: ${problem}`);
  }
}

export function evaluateFormula(source: string, scope: FormulaScope): FormulaResult<string> {
  return evaluateAs(source, scope, toText);
}

/** Computes a formula that must give TRUE or FALSE. */
export function testFormula(source: string, scope: FormulaScope): boolean {
  return evaluateAs(source, scope, toBoolean).value;
}
