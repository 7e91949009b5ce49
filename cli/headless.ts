import { ExitCode } from '../core/base/errors';
import { keyringEnvironment } from '../native/platform/keyring';
import { startPrivateDesktop } from '../native/platform/private-desktop';
import { exitCodeOf } from '../native/services/testing/analyse';
import { dataFolder } from '../native/shared/fs/paths';
import { secretsForChild } from '../native/shared/process/secrets';
import { onStopSignal } from './signals';

/** Runs the same command again on a private desktop, which is stopped when the command ends. */
export async function runHeadless(): Promise<number> {
  const stop = new AbortController();
  onStopSignal(() => stop.abort());
  const desktop = await startPrivateDesktop();
  try {
    if (stop.signal.aborted) return ExitCode.stopped;
    const words = process.argv.slice(1);
    const own = words.includes('--') ? words.indexOf('--') : words.length;
    const args = words.filter((word, i) => word !== '--headless' || i > own);
    const child = desktop.spawn(process.execPath, args, {
      stdio: 'inherit',
      env: { ...secretsForChild(), ...keyringEnvironment(), PIANOLA_HOME: dataFolder(), ELECTRON_RUN_AS_NODE: '1' },
    });
    stop.signal.addEventListener('abort', () => child.kill('SIGINT'));
    return await exitCodeOf(child);
  } finally {
    await desktop.stop();
  }
}
