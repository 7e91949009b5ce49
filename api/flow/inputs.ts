import { InputError } from '../../core/base/errors';
import { secretVariable } from '../../core/model/secrets';
import { secretFromEnvironment } from '../../native/shared/process/secrets';
import { askOnTerminal } from '../../native/shared/process/terminal';
import { memory } from '../runtime/script-player';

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

/** The script's input values: `NAME=VALUE` arguments on its command line, and secrets in its environment. */
export const inputs = {
  /** Returns an argument's value. Throws if the argument is missing and there is no `fallback`. */
  get(name: string, fallback?: string): string {
    const value = argument(name) ?? fallback;
    if (value === undefined) throw new InputError(`Give the script a value as the argument ${name}=...`);
    return value;
  },

  /** Returns a secret from the environment variable `PIANOLA_SECRET_NAME`, where NAME is the name in capitals. */
  secret(name: string): string {
    const value = secretFromEnvironment(name);
    if (value === undefined) throw new InputError(`The secret "${name}" has no value; set ${secretVariable(name)}`);
    return registerSecret(name, value);
  },

  /** Prompts on the terminal, unless the value was already given. Without a terminal, returns `default`. */
  async ask(name: string, options: { prompt?: string; default?: string; secret?: boolean } = {}): Promise<string> {
    const { prompt = name, secret = false } = options;
    let value = argument(name) ?? (secret ? secretFromEnvironment(name) : undefined);
    if (process.stdin.isTTY) value ??= await askOnTerminal({ ...options, prompt, secret });
    value ??= inputs.get(name, options.default);
    return secret ? registerSecret(name, value) : value;
  },
};
