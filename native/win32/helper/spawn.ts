import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import path from 'node:path';
import { messageOf, PianolaError } from '../../../core/base/errors';
import { helperStderr } from '../../shared/process/debug-log';
import { environmentWithoutSecrets } from '../../shared/process/secrets';

/** The script that every helper thread and process runs. A worker thread cannot load it from the asar archive. */
export const HELPER_SCRIPT = path
  .join(__dirname, '..', 'native', 'windows-helper.js')
  .replace(/\.asar(?=[\\/])/, '.asar.unpacked');

export function startHelper(role: string, options: SpawnOptions): ChildProcess {
  const env = { ...environmentWithoutSecrets(), ELECTRON_RUN_AS_NODE: '1' };
  try {
    return spawn(process.execPath, [HELPER_SCRIPT, role], { ...options, windowsHide: true, env });
  } catch (error) {
    throw new PianolaError(`Windows would not start Pianola's ${role} helper (${messageOf(error)})`);
  }
}

/**
 * Starts a process for calls that another program can block indefinitely. A thread would not work: it cannot be
 * terminated during such a call, and it would keep Node from exiting. A `detached` helper survives to clean up if this
 * process is killed.
 */
export function spawnRpcHelper(role: string, { detached = false } = {}): ChildProcess {
  return startHelper(role, { detached, stdio: ['ignore', 'ignore', helperStderr, 'ipc'] });
}
