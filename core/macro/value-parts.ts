import { parseTemplate } from '../base/text/template';
import { piecesOf } from '../formula/inspect';
import type { TextValue } from './fields';
import { isFormula } from './text-value';

/** Splits a value into the texts that the macro's author wrote, and the values that are computed between them. */
export function partsOf(value: TextValue): TextValue[] {
  if (typeof value === 'string') return [value];
  if (isFormula(value)) return piecesOf(value.formula);
  return parseTemplate(value.template).map((part) =>
    typeof part === 'string' ? part : { template: `\${${part.variable}}` },
  );
}
