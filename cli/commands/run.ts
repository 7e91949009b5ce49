import { realpathSync, statSync } from 'node:fs';
import { linkAbort } from '../../core/base/async';
import { ExitCode, InputError, PianolaError, StoppedError } from '../../core/base/errors';
import { openRunInput } from '../../core/capabilities/run-input';
import { withDesktop } from '../../native/platform/desktop';
import { startScriptProcess } from '../../native/shared/process/scripts/process';
import { printStderr } from '../output';
import { onStopSignal } from '../signals';

/** Runs a script in a child process, so that the script cannot block the handling of Escape. */
export async function run(script: string, args: string[], { headless }: { headless?: boolean }): Promise<number> {
  if (!statSync(script, { throwIfNoEntry: false })?.isFile()) throw new InputError(`${script}: there is no such file`);
  if (!/\.[cm]?[jt]s$/.test(script))
    throw new InputError(`${script} is not a .ts or .js file. To play a macro, use "pianola play".`);
  if (headless) return (await import('../headless')).runHeadless();
  const stop = new AbortController();
  const { signal } = stop;
  onStopSignal(() => stop.abort(new StoppedError()));
  return withDesktop(async (desktop) => {
    const { input, stopped, close } = await openRunInput(desktop, { signal, onPrompt: printStderr });
    linkAbort(stop, desktop.lost, stopped);
    try {
      const { child, ended } = await startScriptProcess(input, [realpathSync(script), ...args]);
      const kill = (): void => {
        child.kill('SIGKILL');
      };
      if (signal.aborted) kill();
      signal.addEventListener('abort', kill);
      const outcome = await ended;
      signal.throwIfAborted();
      if (outcome === 'SIGINT') return ExitCode.stopped;
      if (typeof outcome === 'string') throw new PianolaError(`The script was ended by ${outcome}`);
      return outcome;
    } finally {
      await close();
    }
  });
}
