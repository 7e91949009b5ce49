// Reads a value that may be literal text, a template or a formula.

import { variablesIn } from '../base/text/template';
import { variablesInFormula } from '../formula/inspect';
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
