import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { logIgnoredError } from '../../core/base/debug';
import { environmentWithoutSecrets } from '../shared/process/secrets';

/**
 * Emulates signals for a process tree: SIGTERM asks the windows to close, and SIGKILL terminates the processes. Returns
 * false if the process has already exited.
 */
export function signalTree(pid: number, signal: NodeJS.Signals | 0): boolean {
  const tryKill = (sent: 'SIGKILL' | 0): boolean => {
    try {
      return process.kill(pid, sent);
    } catch (error) {
      logIgnoredError('processes', error);
      return false;
    }
  };
  if (!tryKill(0)) return false;
  if (signal === 0) return true;
  const taskkill = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  const force = signal === 'SIGKILL' ? ['/f'] : [];
  spawnSync(taskkill, ['/pid', String(pid), '/t', ...force], {
    stdio: 'ignore',
    windowsHide: true,
    env: environmentWithoutSecrets(),
  });
  if (signal === 'SIGKILL') tryKill(signal);
  return true;
}
