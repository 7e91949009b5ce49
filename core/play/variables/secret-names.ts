import { ignoreError } from '../../base/debug';
import type { Macro } from '../../macro/schema';
import { formFieldsOf } from '../../macro/steps/inspect';
import type { Step } from '../../macro/steps/registry';
import { contentOf, variablesInValue } from '../../macro/text-value';
import { flattenSteps } from '../../macro/walk';
import type { FilesPort } from '../../ports/files';

/** The variables that are secret from the start of a run, whichever steps are played. */
export interface SecretNames {
  /** Variables that a step types or asks for as a secret. */
  declared: Set<string>;
  /** Variables that a step copies into a declared secret. */
  sources: Set<string>;
}

/** The variables that a step fills from a template or a formula, each with the variables that it reads. */
function copiesOf(step: Step): [string, string[]][] {
  if (step.do === 'set') return [[step.variable, variablesInValue(contentOf(step))]];
  if (step.do === 'form') return step.fields.map((field) => [field.variable, variablesInValue(field.default)]);
  if (step.do !== 'call') return [];
  return Object.entries(step.variables ?? {}).map(([name, value]) => [name, variablesInValue(value)]);
}

export function secretNamesIn(steps: readonly Step[]): SecretNames {
  const declared = new Set<string>();
  for (const step of steps) {
    if (step.do === 'type' && step.secret) declared.add(step.secret);
    else if (step.do === 'ask' && step.secret) declared.add(step.variable);
    for (const { type, variable } of formFieldsOf(step)) if (type === 'secret') declared.add(variable);
  }
  const copies = declared.size > 0 ? steps.flatMap(copiesOf) : [];
  // A Set's iterator also visits entries that are added during the loop.
  const reached = new Set(declared);
  for (const name of reached)
    for (const [target, from] of copies) if (target === name) from.forEach((each) => reached.add(each));
  return { declared, sources: new Set([...reached].filter((name) => !declared.has(name))) };
}

/** Whether `secretNamesIn` could give another result without this step. */
export const bearsOnSecrets = (step: Step): boolean =>
  copiesOf(step).length > 0 || secretNamesIn([step]).declared.size > 0;

/**
 * Every step of a macro and of all that it calls, the disabled ones too. `files` has the called macros' paths, and
 * `complete` is false if one of them could not be read.
 */
export async function stepsWithCalls(
  macro: Pick<Macro, 'steps'>,
  port: Pick<FilesPort, 'readMacro'>,
  source?: string,
): Promise<{ steps: Step[]; files: Set<string>; complete: boolean }> {
  const all = { steps: [] as Step[], files: new Set<string>(), complete: true };
  const visit = async ({ steps }: Pick<Macro, 'steps'>, from?: string): Promise<void> => {
    const references = new Set<string>();
    for (const { step } of flattenSteps(steps)) {
      all.steps.push(step);
      if (step.do === 'call') references.add(step.macro);
    }
    for (const reference of references) {
      const called = await port.readMacro(reference, from).catch(ignoreError('play'));
      if (!called) all.complete = false;
      else if (!all.files.has(called.path)) {
        all.files.add(called.path);
        await visit(called.macro, called.path);
      }
    }
  };
  await visit(macro, source);
  return all;
}

/** A disabled step still says that a variable is a secret, and so does a macro that a disabled step calls. */
export async function secretNamesOf(
  macro: Pick<Macro, 'steps'>,
  files: Pick<FilesPort, 'readMacro'>,
  source?: string,
): Promise<SecretNames> {
  return secretNamesIn((await stepsWithCalls(macro, files, source)).steps);
}
