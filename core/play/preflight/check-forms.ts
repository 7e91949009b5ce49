import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import type { Macro } from '../../macro/schema';
import { defaultOf, type FormField } from '../../macro/steps/form';
import { formFieldsOf } from '../../macro/steps/inspect';
import type { Step } from '../../macro/steps/registry';
import { enabledSteps } from '../../macro/walk';
import { checkAnswer } from '../../model/form';
import type { PlayOptions } from '../state/options';
import { acceptAnswer, type PathChecks } from '../variables/form-answers';
import { storedValuesOf } from './flow-reader';

/** These steps can neither create a file nor keep the next step from being played. */
const HARMLESS: Step['do'][] = ['form', 'ask', 'set', 'comment'];

/** The fields of the forms that a macro begins with. Their files must exist already. */
function openingFields({ steps }: Macro): FormField[] {
  const enabled = steps.filter((step) => !step.disabled);
  const end = enabled.findIndex((step) => !HARMLESS.includes(step.do) || step.onError !== undefined);
  return enabled.slice(0, end < 0 ? undefined : end).flatMap(formFieldsOf);
}

/** Throws if a form would refuse a value that it is going to get. `steps` include those of called macros. */
export async function checkForms(macro: Macro, steps: Step[], files: PathChecks, options: PlayOptions): Promise<void> {
  const stored = storedValuesOf(macro);
  const refusal = (what: string, variable: string, problem: string): InputError =>
    new InputError(`The ${what} for ${quote(variable)} ${problem}`);

  const fields = [...enabledSteps(steps)].flatMap(formFieldsOf);
  for (const variable of new Set(fields.map((field) => field.variable))) {
    const given = options.variables?.get(variable);
    const text = given ?? (options.askForm ? undefined : stored.get(variable));
    if (text === undefined) continue;
    // Forms in different branches may have different rules for one variable.
    const problems = fields
      .filter((field) => field.variable === variable)
      .map((field) => checkAnswer(field, text).problem);
    if (!problems.includes(undefined))
      throw refusal(given === undefined ? 'stored value' : 'value', variable, problems[0]!);
  }

  for (const field of openingFields(macro)) {
    const given = options.variables?.get(field.variable);
    const text = given ?? (options.askForm ? undefined : (stored.get(field.variable) ?? defaultOf(field)));
    if (typeof text !== 'string') continue;
    const { problem } = await acceptAnswer(field, text, files, given === undefined ? options.source : undefined);
    if (problem !== undefined) throw refusal(given === undefined ? 'default' : 'value', field.variable, problem);
  }
}
