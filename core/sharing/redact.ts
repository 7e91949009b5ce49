import type { TextValue } from '../macro/fields';
import type { Macro } from '../macro/schema';
import { formFieldsOf } from '../macro/steps/inspect';
import type { Step } from '../macro/steps/registry';
import { contentOf, variablesInValue } from '../macro/text-value';
import { branchesOf, flattenSteps, withBranches } from '../macro/walk';
import { withoutLogins } from './logins';
import { mapTexts } from './personal';

const isLiteral = (value: TextValue | undefined): boolean => variablesInValue(value).length === 0;

function stepWithoutSecrets(step: Step, secrets: ReadonlySet<string>): Step {
  if (step.do === 'set' && secrets.has(step.variable) && isLiteral(contentOf(step)))
    return { do: 'comment', text: `The value of the secret "${step.variable}" was left out when this was shared.` };
  if (step.do === 'ask' && secrets.has(step.variable) && isLiteral(step.default)) delete step.default;
  for (const field of formFieldsOf(step))
    if (secrets.has(field.variable) && isLiteral(field.default)) delete field.default;
  if (step.do === 'call' && step.variables) {
    const kept = Object.entries(step.variables).filter(([name, value]) => !secrets.has(name) || !isLiteral(value));
    step.variables = Object.fromEntries(kept);
  }
  const lists = branchesOf(step).map(({ steps }) => steps.map((inner) => stepWithoutSecrets(inner, secrets)));
  return lists.length > 0 ? withBranches(step, lists) : step;
}

/** A copy of a macro that gives none of the `secrets` a value, and stores other values only with `keepsValues`. */
export function withoutValues(macro: Macro, secrets: ReadonlySet<string>, keepsValues: boolean): Macro {
  const { $schema, variables = {}, ...copy } = mapTexts(macro, withoutLogins);
  const kept = Object.entries(variables).filter(([name, value]) => !secrets.has(name) && (keepsValues || value === ''));
  const steps = copy.steps.map((step) => stepWithoutSecrets(step, secrets));
  return { ...copy, ...(kept.length > 0 && { variables: Object.fromEntries(kept) }), steps };
}

/** The parts of a macro that have a text for which `test` holds, such as "step 3" or "its programs". */
export function placesWhere(macro: Macro, test: (text: string, field: string) => boolean): string[] {
  const { name, programs, steps, data, variables, ...settings } = macro;
  const ofSteps = flattenSteps(steps).map(({ step }, index): [string, unknown] => {
    const empty = branchesOf(step).map(() => []);
    return [`step ${index + 1}`, withBranches(step, empty)];
  });
  const parts: [string, unknown][] = [
    ['its name', name],
    ['its programs', programs],
    ['its variables', [data, variables]],
    ['its triggers', settings],
    ...ofSteps,
  ];
  const holds = (part: unknown): boolean => {
    let found = false;
    mapTexts(part, (text, field) => {
      found ||= test(text, field);
      return text;
    });
    return found;
  };
  return parts.filter(([, part]) => holds(part)).map(([place]) => place);
}
