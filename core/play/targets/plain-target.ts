import { PianolaError } from '../../base/errors';
import { quote } from '../../base/text/format';
import { selectorText, withoutRecordedLook, type PlainTarget, type Target } from '../../macro/target';
import { isFormula, variablesInValue } from '../../macro/text-value';
import { parseSelector } from '../../selectors/parse';
import { allParts, type Selector } from '../../selectors/selector';
import { fillSelectorFormula, fillSelectorTemplate, parseStoredSelector } from '../../selectors/template';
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

/** Counts the names, labels and row texts that are empty. An option of a list may rightly have no name. */
function emptyWordsIn(selector: Selector): number {
  const words = allParts(selector).flatMap(({ role, attributes, row = [], beside }) => {
    const isOption = role === 'menuitem' || role === 'listitem';
    const names = attributes.filter(({ attribute }) => attribute === 'label' || (attribute === 'name' && !isOption));
    return [...names.map(({ wanted }) => wanted), ...row, beside];
  });
  return words.filter((text) => typeof text === 'string' && text.trim() === '').length;
}

/** Like `plainTarget`, for an action. Words that a variable leaves empty would fit anything that has none. */
export function targetToActOn(target: Target, variables: Variables | undefined): PlainTarget {
  const plain = plainTarget(target, variables);
  if (
    isPlain(target) ||
    emptyWordsIn(parseSelector(plain.element!)) <= emptyWordsIn(parseStoredSelector(target.element!))
  )
    return plain;
  const names = [...new Set(variablesInValue(target.element))].map((name) => quote(name)).join(' or ');
  throw new PianolaError(`the text that ${names || 'the formula'} gives is empty, so it is not clear what to act on`);
}
