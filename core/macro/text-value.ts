// Reads a value that may be literal text, a template or a formula.

import { fillTemplate, variablesIn } from '../base/text/template';
import { evaluateFormula, FormulaError } from '../formula/evaluate';
import { canComputeInAdvance, variablesInFormula } from '../formula/inspect';
import type { TextValue } from './fields';

/** The alternative fields that `field.content` gives a step. */
export interface Content {
  text?: string;
  template?: string;
  formula?: string;
}

/** The value of a step that has `text`, `template` or `formula`. */
export function contentOf({ text, template, formula }: Content): TextValue {
  if (formula !== undefined) return { formula };
  return template === undefined ? (text ?? '') : { template };
}

export const isFormula = (value: unknown): value is { formula: string } =>
  typeof value === 'object' && value !== null && 'formula' in value;

/** The variables that a value reads. */
export function variablesInValue(value: TextValue | undefined): string[] {
  if (typeof value !== 'object') return [];
  return isFormula(value) ? variablesInFormula(value.formula) : variablesIn(value.template);
}

/** The text of a value before the run. Undefined if it depends on other variables or the clock, or cannot be computed. */
export function textInAdvance(value: TextValue, known: ReadonlyMap<string, string>): string | undefined {
  if (typeof value === 'string') return value;
  if (!variablesInValue(value).every((name) => known.has(name))) return undefined;
  const valueOf = (name: string): string => known.get(name)!;
  if (!isFormula(value)) return fillTemplate(value.template, valueOf);
  try {
    return canComputeInAdvance(value.formula) ? evaluateFormula(value.formula, { valueOf }).value : undefined;
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}
