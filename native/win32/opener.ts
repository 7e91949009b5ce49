import { PianolaError } from '../../core/base/errors';
import type { Opener } from '../shared/process/open';
import { secretsForChild } from '../shared/process/secrets';
import { shell32 } from './api/libraries';

const SW_SHOWNORMAL = 1;
const SE_ERR_ACCESSDENIED = 5;
/** ShellExecute returns an error code up to this, and a greater number if it succeeds. */
const LAST_ERROR_CODE = 32;

export const openWithShell: Opener = async (location) => {
  // The opened program inherits this process's environment, which in a user's script still holds the secrets.
  const secrets = Object.entries(secretsForChild()).filter(([name]) => name in process.env);
  for (const [name] of secrets) delete process.env[name];
  try {
    const result = shell32.ShellExecuteW(0, null, location, null, null, SW_SHOWNORMAL);
    if (result === SE_ERR_ACCESSDENIED) throw new PianolaError('Windows denied access to it');
    return result > LAST_ERROR_CODE;
  } finally {
    for (const [name, value] of secrets) process.env[name] = value;
  }
};
