// Keeps secrets in the Windows Credential Manager, which is unlocked for as long as the user is logged in.

import { DesktopError, InputError } from '../../core/base/errors';
import { NoKeyringError, type KeyringPort } from '../../core/ports/keyring';
import { kernel32 } from './api/libraries';
import { addressOf, library } from './api/library';
import { copyOf } from './api/structures';

const PREFIX = 'Pianola/';
const GENERIC = 1;
/** The credential outlasts the session, and does not roam to other computers. */
const PERSIST_LOCAL_MACHINE = 2;
const MAX_VALUE_BYTES = 2560;
const ERROR_NOT_FOUND = 1168;
const ERROR_NO_SUCH_LOGON_SESSION = 1312;
const POINTER_BYTES = 8;
/** The size of CREDENTIALW, and the offsets of its members. */
const CREDENTIAL = { size: 80, type: 4, target: 8, valueBytes: 32, value: 40, persist: 48, user: 72 };

const advapi32 = library('advapi32.dll', {
  CredDeleteW: ['int', 'text', 'uint', 'uint'],
  CredEnumerateW: ['int', 'text', 'uint', 'memory', 'memory'],
  CredFree: ['void', 'memory'],
  CredReadW: ['int', 'text', 'uint', 'uint', 'memory'],
  CredWriteW: ['int', 'memory', 'uint'],
});
const strings = library('kernel32.dll', { lstrlenW: ['int', 'memory'] });

/** Makes a call. Returns false if it found nothing, and throws if it failed for another reason. */
function found(call: () => number): boolean {
  // The first use of a function binds it, which would replace the error code.
  kernel32.GetLastError();
  if (call()) return true;
  const code = kernel32.GetLastError();
  if (code === ERROR_NOT_FOUND) return false;
  if (code === ERROR_NO_SUCH_LOGON_SESSION)
    throw new NoKeyringError('There is no keyring: this session has no Credential Manager.', 'Log in at the desktop.');
  throw new DesktopError(`The Credential Manager refused, with error ${code}.`, 'Check that your account may use it.');
}

const targetOf = (name: string): string => PREFIX + name.toLowerCase();

/** Outside the small pool that Node shares, a buffer is never moved, so its address stays valid. */
function wide(text: string): Buffer {
  const buffer = Buffer.allocUnsafeSlow(2 * (text.length + 1)).fill(0);
  buffer.write(text, 'utf16le');
  return buffer;
}

function readValue(name: string): string | undefined {
  const result = Buffer.alloc(POINTER_BYTES);
  if (!found(() => advapi32.CredReadW(targetOf(name), GENERIC, 0, result))) return undefined;
  const address = result.readBigUInt64LE();
  const credential = copyOf(address, CREDENTIAL.size);
  const value = copyOf(credential.readBigUInt64LE(CREDENTIAL.value), credential.readUInt32LE(CREDENTIAL.valueBytes));
  advapi32.CredFree(address);
  return value.toString('utf16le');
}

function listNames(): string[] {
  const count = Buffer.alloc(4);
  const result = Buffer.alloc(POINTER_BYTES);
  if (!found(() => advapi32.CredEnumerateW(`${PREFIX}*`, 0, count, result))) return [];
  const address = result.readBigUInt64LE();
  const pointers = copyOf(address, POINTER_BYTES * count.readUInt32LE());
  const names: string[] = [];
  for (let offset = 0; offset < pointers.length; offset += POINTER_BYTES) {
    const user = copyOf(pointers.readBigUInt64LE(offset), CREDENTIAL.size).readBigUInt64LE(CREDENTIAL.user);
    if (user !== 0n) names.push(copyOf(user, 2 * strings.lstrlenW(user)).toString('utf16le'));
  }
  advapi32.CredFree(address);
  return names;
}

function writeValue(name: string, value: string): void {
  if (2 * value.length > MAX_VALUE_BYTES)
    throw new InputError(`Windows cannot remember a secret of more than ${MAX_VALUE_BYTES / 2} characters`);
  const texts = { target: wide(targetOf(name)), value: wide(value), user: wide(name) };
  const credential = Buffer.alloc(CREDENTIAL.size);
  credential.writeUInt32LE(GENERIC, CREDENTIAL.type);
  credential.writeUInt32LE(2 * value.length, CREDENTIAL.valueBytes);
  credential.writeUInt32LE(PERSIST_LOCAL_MACHINE, CREDENTIAL.persist);
  for (const member of ['target', 'value', 'user'] as const)
    credential.writeBigUInt64LE(addressOf(texts[member]), CREDENTIAL[member]);
  try {
    found(() => advapi32.CredWriteW(credential, 0));
  } finally {
    // This also keeps the buffers alive until Windows has read them.
    for (const text of Object.values(texts)) text.fill(0);
  }
}

export const keyring: KeyringPort = {
  async status() {
    listNames();
    return { name: 'the Credential Manager', locked: false };
  },
  async read(names) {
    const values = new Map<string, string>();
    for (const name of names) {
      const value = readValue(name);
      if (value !== undefined) values.set(name, value);
    }
    return values;
  },
  list: async () => listNames(),
  write: async (name, value) => writeValue(name, value),
  remove: async (name) => found(() => advapi32.CredDeleteW(targetOf(name), GENERIC, 0)),
};
