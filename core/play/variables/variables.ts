import { InputError, PianolaError, messageOf } from '../../base/errors';
import { quote } from '../../base/text/format';
import { SECRET_MASK, SecretFilter } from '../../base/text/secret-filter';
import { fillTemplate, variablesIn } from '../../base/text/template';
import { evaluateFormula, testFormula, type FormulaScope } from '../../formula/evaluate';
import { checkTypeable, type TextValue } from '../../macro/fields';
import type { Macro } from '../../macro/schema';
import { outputsOf, variablesUsedBy } from '../../macro/steps/inspect';
import { hasTrait } from '../../macro/steps/registry';
import { contentOf, isFormula, type Content } from '../../macro/text-value';
import { enabledSteps } from '../../macro/walk';
import type { SecretNames } from './secret-names';

const MAX_LISTED = 12;

/**
 * The variables of a run. All values are strings, so "01067" keeps its zero. Secrecy belongs to the value: a copy of a
 * secret is also secret, and a secret stays masked after its variable is given another value.
 */
export class Variables {
  readonly values = new Map<string, string>();
  readonly filter = new SecretFilter();
  /** `secrets` names the variables whose values are always secret, and `sources` those that are copied into them. */
  readonly secrets = new Set<string>();
  private readonly sources = new Set<string>();
  /** Called with each text that is filled in for a step. */
  onFill?: (text: string) => void;

  private readonly scope: FormulaScope = { valueOf: (name) => this.get(name), isSecret: (name) => this.isSecret(name) };

  constructor(values: Iterable<readonly [string, string]> = []) {
    for (const [name, value] of values) this.set(name, value);
  }

  get(name: string): string {
    const value = this.values.get(name);
    if (value !== undefined) return value;
    const known = [...this.values.keys()].slice(0, MAX_LISTED).map((each) => quote(each));
    throw new PianolaError(
      `the variable ${quote(name)} has no value${known.length ? `; there are ${known.join(', ')}` : ''}`,
    );
  }

  /** `fromSecret` marks a value that was computed from a secret, and is therefore secret too. */
  set(name: string, value: string, fromSecret = false): void {
    if (this.secrets.has(name)) this.filter.add(value);
    else if (fromSecret || this.sources.has(name)) this.filter.addDerived(value);
    this.values.set(name, value);
  }

  /** Marks the current and all future values of these variables as secret. */
  declareSecrets({ declared = [], sources = [] }: Partial<Record<keyof SecretNames, Iterable<string>>>): void {
    for (const name of declared) this.secrets.add(name);
    for (const name of sources) this.sources.add(name);
    for (const [name, value] of this.values) this.set(name, value);
  }

  /** Whether a variable is a secret, or holds something made from one. */
  isSecret(name: string): boolean {
    return this.secrets.has(name) || this.holdsSecret(this.values.get(name) ?? '');
  }

  /** Whether every value that a variable is given will be secret. */
  isAlwaysSecret(name: string): boolean {
    return this.secrets.has(name) || this.sources.has(name);
  }

  /** Whether a text contains a secret value, or something made from one. */
  holdsSecret(text: string): boolean {
    return this.filter.holds(text);
  }

  fill(textValue: TextValue): string {
    const text = this.textOf(textValue);
    this.onFill?.(text);
    return text;
  }

  private textOf(textValue: TextValue): string {
    if (typeof textValue === 'string') return textValue;
    if (isFormula(textValue)) {
      const { value, isSecret } = evaluateFormula(textValue.formula, this.scope);
      if (isSecret) this.filter.addDerived(value);
      return value;
    }
    const text = fillTemplate(textValue.template, (name) => this.get(name));
    const wouldBeMissed = (name: string): boolean => this.filter.isOnlyKnownAlone(this.get(name));
    if (!this.filter.isEmpty && variablesIn(textValue.template).some(wouldBeMissed)) this.filter.addDerived(text);
    return text;
  }

  /** Like `fill`, but masks secrets. Use it for text that is only shown to the user. */
  fillMasked(textValue: TextValue): string {
    if (isFormula(textValue)) {
      const { value, isSecret } = evaluateFormula(textValue.formula, this.scope);
      return isSecret ? SECRET_MASK : this.hide(value);
    }
    return this.hide(
      typeof textValue === 'string' ? textValue : fillTemplate(textValue.template, (name) => this.hide(this.get(name))),
    );
  }

  /** The text of a step that has `text`, `template` or `formula`. */
  content(step: Content): string {
    return this.fill(contentOf(step));
  }

  /** Whether the formula of a condition is true. */
  test(formula: string): boolean {
    return testFormula(formula, this.scope);
  }

  /** Masks the secrets in a text. */
  hide(text: string): string {
    return this.filter.hide(text);
  }

  /** Formats a variable's value for a message, without revealing a secret. */
  show(name: string): string {
    return this.isSecret(name) ? 'a secret' : quote(this.get(name));
  }
}

/** The variables that a macro reads before any step could have set them. `surveyRun` also checks its other files. */
export function requiredVariables({ steps }: Macro): string[] {
  const required = new Set<string>();
  const set = new Set<string>(requiredSecrets({ steps }));
  for (const step of enabledSteps(steps)) {
    for (const name of variablesUsedBy(step)) if (!set.has(name)) required.add(name);
    if (hasTrait(step, 'setsUnknownVariables')) break;
    for (const name of outputsOf(step)) set.add(name);
  }
  return [...required];
}

/** The secrets that must be given before a macro can play. */
export function requiredSecrets({ steps }: Pick<Macro, 'steps'>): string[] {
  const required = new Set<string>();
  const asked = new Set<string>();
  for (const step of enabledSteps(steps)) {
    if (step.do === 'ask') asked.add(step.variable);
    else if (step.do === 'form') for (const { variable } of step.fields) asked.add(variable);
    else if (step.do === 'type' && step.secret && !asked.has(step.secret)) required.add(step.secret);
  }
  return [...required];
}

/** The variables that `type` steps put in their text. */
export function typedVariables({ steps }: Pick<Macro, 'steps'>): Set<string> {
  return new Set(
    [...enabledSteps(steps)].flatMap((step) => (step.do === 'type' && step.template ? variablesIn(step.template) : [])),
  );
}

/** Throws if a step would be unable to type one of the values. */
export function checkValues(macro: Pick<Macro, 'steps'>, values: ReadonlyMap<string, string>): void {
  for (const name of requiredSecrets(macro)) {
    if (/[\p{Cc}\p{Cs}]/u.test(values.get(name) ?? ''))
      throw new InputError(`The secret "${name}" holds a line break or control character`);
  }
  for (const name of typedVariables(macro)) {
    try {
      checkTypeable(values.get(name) ?? '');
    } catch (error) {
      throw new InputError(`The variable "${name}": ${messageOf(error)}`);
    }
  }
}
