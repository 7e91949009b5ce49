// Fills in a form from the values that were given, the user's answers and the defaults. Steps and scripts share it.

import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import { checkAnswer, isPath, type AnswerRules, type AskedField, type CheckedAnswer } from '../../model/form';
import type { FilesPort } from '../../ports/files';

export type PathChecks = Pick<FilesPort, 'resolve' | 'isFile' | 'isFolder'>;

/** As the file that a path is resolved from, this stands for one in the working folder. */
export const WORKING_FOLDER = '.';

/** Like `checkAnswer`, but a path must also exist, and is made absolute. */
export async function acceptAnswer(
  rules: AnswerRules,
  text: string,
  files: PathChecks,
  from = WORKING_FOLDER,
): Promise<CheckedAnswer> {
  const checked = checkAnswer(rules, text);
  if (!isPath(rules) || !checked.value) return checked;
  const path = files.resolve(checked.value, from);
  const exists = await (rules.type === 'file' ? files.isFile(path) : files.isFolder(path));
  return exists ? { value: path } : { problem: `must be a ${rules.type} that exists` };
}

/** Checks what the user has entered. A field that is left empty keeps its hidden default. */
export function acceptEntry(field: AskedField, text: string, files: PathChecks, from?: string): Promise<CheckedAnswer> {
  if (field.hasHiddenDefault && text === '') return Promise.resolve({ value: '' });
  return acceptAnswer(field, text, files, from);
}

export interface PreparedField extends AnswerRules {
  variable: string;
  label?: string;
  /** The value that the run was given. The field is then not asked. */
  given?: string;
  default?: string;
}

export interface FormContext {
  files: PathChecks;
  /** The file that a default path is resolved from. */
  source?: string;
  isSecret(text: string): boolean;
  /** Returns an answer for each field. Without this, there is nobody to ask. */
  ask?: (fields: AskedField[]) => Promise<string[]>;
  /** How a value is given instead, such as `--var name=...`. */
  howToGive(variable: string): string;
}

function asked({ given, default: suggested, label, ...field }: PreparedField, context: FormContext): AskedField {
  const shown = { ...field, label: label || field.variable };
  if (!suggested) return shown;
  if (field.type === 'secret' || context.isSecret(suggested)) return { ...shown, hasHiddenDefault: true };
  if (isPath(field)) return { ...shown, default: context.files.resolve(suggested, context.source ?? WORKING_FOLDER) };
  return { ...shown, default: checkAnswer(field, suggested).value ?? suggested };
}

export interface Answer {
  value: string;
  /** Whether the value was made from a secret, although its field may be an ordinary one. */
  fromSecret: boolean;
}

/** Returns the answer of each field, by its variable. Nobody is asked if a given value is wrong. */
export async function fillForm(fields: PreparedField[], context: FormContext): Promise<Map<string, Answer>> {
  const answers = new Map<string, Answer>();
  async function accept(field: PreparedField, text: string, what: string, from?: string): Promise<void> {
    const { value, problem } = await acceptAnswer(field, text, context.files, from);
    if (problem !== undefined) throw new InputError(`the ${what} for ${quote(field.variable)} ${problem}`);
    answers.set(field.variable, { value, fromSecret: context.isSecret(text) });
  }

  for (const field of fields) if (field.given !== undefined) await accept(field, field.given, 'value');
  const open = fields.filter(({ given }) => given === undefined);
  const questions = open.map((field) => asked(field, context));
  const entries = open.length > 0 ? await context.ask?.(questions) : [];
  for (const [index, field] of open.entries()) {
    const entry = entries?.[index];
    if (entry !== undefined && !(entry === '' && questions[index]!.hasHiddenDefault))
      await accept(field, entry, 'answer');
    else if (field.default || field.optional) await accept(field, field.default ?? '', 'default', context.source);
    else throw new InputError(`there is nobody to ask; give the value with ${context.howToGive(field.variable)}`);
  }
  return answers;
}
