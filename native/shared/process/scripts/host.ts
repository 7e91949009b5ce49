import { JobQueue, LATE, abortable, within } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { TimeoutError } from '../../../../core/base/errors';
import { formatDuration } from '../../../../core/base/text/format';
import type { InputSession } from '../../../../core/ports/input';
import type { ScriptHost, ScriptJob, SharedVariables } from '../../../../core/ports/scripts';
import { decodeError } from '../rpc-errors';
import type { JobResult } from './parent-channel';
import { startScriptProcess, type ScriptProcess } from './process';

/** Resolves when the job has finished, or has made its process exit. */
function runJob(
  { client }: ScriptProcess,
  job: ScriptJob,
  variables: SharedVariables,
): Promise<JobResult & { exiting?: true }> {
  return new Promise((resolve, reject) => {
    const stopListening = client.onEvent((event) => {
      if (event.kind === 'exiting') resolve({ ...event.result, exiting: true });
    });
    client.call('run', job, variables.read()).finally(stopListening).then(resolve, reject);
  });
}

/** Runs all the code of a macro run in one child process, which is replaced only after a job fails or is aborted. */
export class ProcessHost implements ScriptHost {
  private process?: ScriptProcess;
  private readonly queue = new JobQueue();

  constructor(
    private readonly input: InputSession,
    private readonly print?: (text: string) => void,
  ) {}

  run(job: ScriptJob, variables: SharedVariables, timeout: number, signal: AbortSignal): Promise<boolean> {
    return this.queue.run(async () => {
      try {
        const running = await this.start(signal);
        const result = await within(timeout, abortable(runJob(running, job, variables), signal));
        if (result === LATE)
          throw new TimeoutError(`gave up after ${formatDuration(timeout)}`, ['the code was still running']);
        variables.write(result.variables);
        const { error, holds, exiting } = result;
        if (error) throw decodeError(error);
        if (exiting) await this.end();
        return holds;
      } catch (error) {
        await this.end();
        throw error;
      }
    });
  }

  async close(): Promise<void> {
    this.process?.child.kill('SIGKILL');
    await this.queue.run(() => this.end());
  }

  private async start(signal: AbortSignal): Promise<ScriptProcess> {
    signal.throwIfAborted();
    if (this.process?.child.connected) return this.process;
    await this.end();
    const started = (this.process = await startScriptProcess(this.input, [], this.print));
    await abortable(Promise.race([started.client.ping(), started.ended]), signal);
    return started;
  }

  private async end(): Promise<void> {
    const { process } = this;
    this.process = undefined;
    process?.child.kill('SIGKILL');
    await process?.ended.catch(ignoreError('processes'));
  }
}
