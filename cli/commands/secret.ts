import { isUtf8 } from 'node:buffer';
import { ExitCode, InputError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { KeyringAccess } from '../../core/ports/keyring';
import {
  MAX_SECRET_BYTES,
  checkSecretName,
  forgetSecret,
  keyringStatus,
  listSecrets,
  rememberSecret,
} from '../../native/services/secrets/remembered';
import { askOnTerminal } from '../../native/shared/process/terminal';
import { print, printJson, printStderr } from '../output';

/** Reads all of standard input, without the line break that `echo` or an editor puts at its end. */
async function readPiped(): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_SECRET_BYTES + '\r\n'.length)
      throw new InputError(`A secret may have at most ${MAX_SECRET_BYTES / 1024} KiB`);
  }
  if (!isUtf8(bytes) || bytes.includes(0)) throw new InputError('A secret must be text in UTF-8');
  return bytes.toString().replace(/^\ufeff|\r?\n$/g, '');
}

async function set(name: string, access: KeyringAccess): Promise<number> {
  checkSecretName(name);
  // Nobody should type a password only to learn that there is no keyring.
  await keyringStatus();
  const value = process.stdin.isTTY ? await askOnTerminal({ prompt: name, secret: true }) : await readPiped();
  await rememberSecret(name, value, access);
  printStderr(`The secret ${quote(name)} is remembered.`);
  return ExitCode.done;
}

async function remove(name: string, access: KeyringAccess): Promise<number> {
  const wasThere = await forgetSecret(name, access);
  printStderr(wasThere ? `The secret ${quote(name)} is forgotten.` : `No secret called ${quote(name)} is remembered.`);
  return wasThere ? ExitCode.done : ExitCode.failed;
}

async function list(access: KeyringAccess, json?: boolean): Promise<number> {
  const names = await listSecrets(access);
  if (json) printJson(names);
  else if (names.length === 0) printStderr('No secrets are remembered.');
  else print(names.join('\n'));
  return ExitCode.done;
}

export async function run(action: string, name: string | undefined, { json }: { json?: boolean }): Promise<number> {
  // Standard input may be a pipe while a person watches.
  const access = { mayPrompt: process.stdin.isTTY || process.stderr.isTTY };
  if (action === 'list') {
    if (name !== undefined) throw new InputError('"pianola secret list" takes no name');
    return list(access, json);
  }
  if (name === undefined) throw new InputError(`Name the secret: pianola secret ${action} NAME`);
  return action === 'set' ? set(name, access) : remove(name, access);
}
