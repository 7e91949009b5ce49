import { InputError } from '../../core/base/errors';
import { describeMissingSecret } from '../../core/model/secrets';
import { gatherSecrets } from '../../native/services/secrets/find';
import { findSecretSync } from '../../native/services/secrets/find-sync';
import { secretFromEnvironment } from '../../native/shared/process/secrets';
import { askOnTerminal } from '../../native/shared/process/terminal';
import { memory } from '../runtime/script-player';
import { askForm, type FormField } from './form';

function argument(name: string): string | undefined {
  return process.argv
    .slice(2)
    .findLast((word) => word.startsWith(`${name}=`))
    ?.slice(name.length + 1);
}

/** Registers a value as a secret, so that it is masked in errors, notifications and test results. */
function registerSecret(name: string, value: string): string {
  memory.variables.set(name, value);
  memory.variables.declareSecrets({ declared: [name] });
  return memory.variables.get(name);
}

/** A secret that this script, or the macro that runs it, has obtained already. */
function knownSecret(name: string): string | undefined {
  return memory.variables.secrets.has(name) ? memory.variables.values.get(name) : undefined;
}

/** The script's input values: `NAME=VALUE` arguments on its command line, secrets, and answers to questions. */
export const inputs = {
  /** Returns an argument's value. Throws if the argument is missing and there is no `fallback`. */
  get(name: string, fallback?: string): string {
    const value = argument(name) ?? fallback;
    if (value === undefined) throw new InputError(`Give the script a value as the argument ${name}=...`);
    return value;
  },

  /**
   * Returns a secret from the first of these that has it: an argument, the environment variable `PIANOLA_SECRET_NAME`
   * (where NAME is the name in capitals), the keyring, and a question on the terminal.
   */
  secret(name: string): string {
    const given = argument(name) ?? secretFromEnvironment(name) ?? knownSecret(name);
    const { value, keyringProblem } = given === undefined ? findSecretSync(name) : { value: given };
    if (value === undefined) throw new InputError(describeMissingSecret(name, keyringProblem));
    return registerSecret(name, value);
  },

  /** Prompts on the terminal, unless the value was given or is a remembered secret. With no terminal, returns `default`. */
  async ask(name: string, options: { prompt?: string; default?: string; secret?: boolean } = {}): Promise<string> {
    const { prompt = name, secret = false } = options;
    const given = new Map<string, string>();
    if (secret && argument(name) === undefined) await gatherSecrets({ declared: [name], required: [] }, given);
    let value = argument(name) ?? given.get(name);
    if (process.stdin.isTTY) value ??= await askOnTerminal({ ...options, prompt, secret });
    value ??= inputs.get(name, options.default);
    return secret ? registerSecret(name, value) : value;
  },

  /**
   * Asks for several values on the terminal, and returns them by name. A field that has an argument is not asked, and
   * neither is a secret that the environment or the keyring has. With no terminal, the defaults are used.
   */
  form<Name extends string>(
    fields: readonly FormField<Name>[],
    options: { prompt?: string } = {},
  ): Promise<Record<Name, string>> {
    return askForm(fields, options.prompt, argument);
  },
};
