import { PianolaError } from '../../base/errors';
import { quote } from '../../base/text/format';
import { selectorText, withoutRecordedLook, type PlainTarget, type Target } from '../../macro/target';
import { isFormula, variablesInValue } from '../../macro/text-value';
import { fillSelectorFormula, fillSelectorTemplate } from '../../selectors/template';
import { Variables } from '../variables/variables';

const isPlain = (target: Target): target is PlainTarget => typeof target.element !== 'object';

/** Returns the target with the run's variables filled into its selector's template or formula. */
export function plainTarget(target: Target, variables: Variables | undefined): PlainTarget {
  if (isPlain(target)) return target;
  const check = (name: string): void => {
    if (!variables) throw new PianolaError(`the variable ${quote(name)} has a value only while the macro plays`);
    if (variables.secrets.has(name))
      throw new PianolaError(
        `the secret ${quote(name)} cannot be part of a selector, since selectors are shown in logs`,
      );
  };
  const valueOf = (name: string): string => {
    check(name);
    return variables!.get(name);
  };
  const compute = (formula: string): string => {
    variablesInValue({ formula }).forEach(check);
    return (variables ?? new Variables()).fill({ formula });
  };
  const element = isFormula(target.element)
    ? fillSelectorFormula(target.element.formula, compute)
    : fillSelectorTemplate(selectorText(target.element!), valueOf);
  // The recorded picture shows the element for one value of the variables, so it does not apply to other values.
  return { ...withoutRecordedLook(target), element };
}
