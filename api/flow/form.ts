import { InputError } from '../../core/base/errors';
import type { AnswerType } from '../../core/model/form';
import { fillForm } from '../../core/play/variables/form-answers';
import { gatherSecrets } from '../../native/services/secrets/find';
import { askFormOnTerminal } from '../../native/services/terminal-form';
import { files } from '../../native/shared/storage/files';
import { checkedStep } from '../runtime/call';
import { memory } from '../runtime/script-player';

/** One field of `inputs.form`. */
export interface FormField<Name extends string = string> {
  /** The name of the answer, and of the argument that can give it. */
  variable: Name;
  /** What to ask. The default is the name. */
  label?: string;
  /** The default is `text`. A date is ISO text, `yesNo` gives "true" or "false", and a path is made absolute. */
  type?: AnswerType;
  /** What a `choice` offers. */
  options?: readonly string[];
  /** The answer to suggest, and to use if there is no terminal. */
  default?: string;
  /** Whether the answer may be left empty. */
  optional?: boolean;
}

/** @internal `argument` returns the value that the script's command line gives a name. */
export async function askForm<Name extends string>(
  fields: readonly FormField<Name>[],
  prompt: string | undefined,
  argument: (name: string) => string | undefined,
): Promise<Record<Name, string>> {
  // A default may have been computed, so a wrong one is put to the user rather than refused.
  const withoutDefault = (field: FormField): FormField => ({ ...field, default: undefined });
  await checkedStep({ do: 'form', prompt, fields: Array.isArray(fields) ? fields.map(withoutDefault) : fields });
  for (const { variable, default: suggested = '' } of fields)
    if (typeof suggested !== 'string') throw new InputError(`the default for "${variable}" must be text`);

  const given = new Map<string, string>();
  for (const { variable } of fields) if (argument(variable) !== undefined) given.set(variable, argument(variable)!);
  const secrets = fields.filter(({ type }) => type === 'secret').map(({ variable }) => variable);
  await gatherSecrets({ declared: secrets, required: [] }, given);
  const { variables } = memory;
  const answers = await fillForm(
    fields.map((field) => ({ ...field, given: given.get(field.variable) })),
    {
      files,
      isSecret: (text) => variables.holdsSecret(text),
      howToGive: (variable) => `the argument ${variable}=...`,
      ask: process.stdin.isTTY
        ? (asked) => askFormOnTerminal({ prompt: prompt && variables.hide(prompt), fields: asked })
        : undefined,
    },
  );
  variables.declareSecrets({ declared: secrets });
  for (const name of secrets) variables.set(name, answers.get(name)!.value);
  for (const { value, fromSecret } of answers.values()) if (fromSecret) variables.filter.addDerived(value);
  variables.hasReadSecret ||= secrets.length > 0;
  return Object.fromEntries(fields.map(({ variable }) => [variable, answers.get(variable)!.value])) as Record<
    Name,
    string
  >;
}
