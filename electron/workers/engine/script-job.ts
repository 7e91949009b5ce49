import { linkAbort } from '../../../core/base/async';
import { ExitCode } from '../../../core/base/errors';
import { openRunInput } from '../../../core/capabilities/run-input';
import { OutputTail } from '../../../core/play/trace/output-tail';
import type { Desktop } from '../../../core/ports/desktop';
import { startScriptProcess } from '../../../native/shared/process/scripts/process';
import { environmentFilter } from '../../../native/shared/process/secrets';
import type { Job } from './job';
import type { Emit } from './protocol';
import { throttle } from './throttle';

/** Runs a script as `pianola run` does, and returns its exit code and the end of its output. */
export function scriptJob(desktop: Desktop, file: string, emit: Emit): Job<{ code: number; output: string }> {
  const stopper = new AbortController();
  const filter = environmentFilter();
  const output = new OutputTail();
  const progress = throttle(() => emit({ kind: 'output', output: output.masked(filter) }));
  const print = (text: string): void => {
    output.add(text, filter);
    progress.request();
  };
  async function run(): Promise<{ code: number; output: string }> {
    const { input, stopped, close } = await openRunInput(desktop, { signal: stopper.signal });
    linkAbort(stopper, stopped);
    try {
      const { child, client, ended } = await startScriptProcess(input, [file], print);
      client.onEvent((event) => event.kind === 'waiting' && emit(event));
      stopper.signal.addEventListener('abort', () => child.kill('SIGKILL'));
      if (stopper.signal.aborted) child.kill('SIGKILL');
      const outcome = await ended;
      return {
        code: stopper.signal.aborted ? ExitCode.stopped : typeof outcome === 'number' ? outcome : ExitCode.failed,
        output: output.masked(filter),
      };
    } finally {
      progress.cancel();
      await close();
    }
  }
  return { done: run(), stop: () => stopper.abort() };
}
