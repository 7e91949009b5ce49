// A change to or from a formula keeps what the user has written. A draft may be invalid, and is then kept as it is.

import { piecesOf } from '../../../../core/formula/inspect';
import { formulaOfTemplate, textLiteral } from '../../../../core/formula/write';
import * as schemas from '../../../../core/macro/fields';
import type { TextValue } from '../../../../core/macro/fields';
import { isFormula } from '../../../../core/macro/text-value';

export function asFormula(value: TextValue): string {
  if (typeof value === 'string') return textLiteral(value);
  if (isFormula(value)) return value.formula;
  const { template } = value;
  return schemas.anyTemplate.safeParse(template).success ? formulaOfTemplate(template) : textLiteral(template);
}

/** The text of a formula that computes nothing. Any other formula is returned as it is written. */
export function textOfFormula(formula: string): string {
  const pieces = schemas.formula.safeParse(formula).success ? piecesOf(formula) : [{ formula }];
  return pieces.every((piece) => typeof piece === 'string') ? pieces.join('') : formula;
}
