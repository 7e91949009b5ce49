// The entry point of the process that runs a user's code. Given a file argument, it runs that script. Otherwise it
// receives jobs from a macro over IPC, and replies with each job's result and the updated variables.

import { isUtf8 } from 'node:buffer';
import { realpathSync } from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { Worker } from 'node:worker_threads';
import { DesktopError, ExitCode, PianolaError } from '../../core/base/errors';
import type { SecretFilter } from '../../core/base/text/secret-filter';
import { mergeState, stateOf } from '../../core/play/variables/shared-variables';
import type { ScriptJob } from '../../core/ports/scripts';
import { ParentConnection } from '../../native/shared/process/helper-process';
import { encodeError } from '../../native/shared/process/rpc-errors';
import { parentChannel, type JobResult, type ScriptEvent } from '../../native/shared/process/scripts/parent-channel';
import { LIFELINE_FD, MASK_VARIABLE, type JobService } from '../../native/shared/process/scripts/process';
import { errorText } from '../runtime/error-text';
import { memory } from '../runtime/script-player';
import * as api from '../index';
import { releaseRunLock } from '../runtime/session';
import { currentQueues } from '../runtime/call-queues';
import { hookRequire, runCode, runFile } from './loader';

const STACK_FRAMES = 40;
const OUR_FOLDER = path.join(__dirname, path.sep);
/** Kills this process when its parent exits. It runs in a worker thread, so it also stops a script in a busy loop. */
const DIE_WITH_PARENT = `new (require('net').Socket)({ fd: ${LIFELINE_FD} })
  .on('error', () => {}).on('close', () => process.kill(process.pid, 'SIGKILL')).resume()`;

const parent = new ParentConnection<ScriptEvent>();

/** Masks secrets in everything written to a stream, because the output of a macro's code goes into the run's log. */
function maskWrites(stream: NodeJS.WriteStream, filter: SecretFilter): void {
  const write = stream.write.bind(stream) as (chunk: unknown, ...rest: unknown[]) => boolean;
  const masked = (chunk: unknown): unknown => {
    if (typeof chunk === 'string') return filter.hide(chunk);
    if (filter.isEmpty || !(chunk instanceof Uint8Array) || !isUtf8(chunk)) return chunk;
    return Buffer.from(filter.hide(Buffer.from(chunk).toString()));
  };
  stream.write = (chunk: unknown, ...rest: unknown[]) => write(masked(chunk), ...rest);
}

/** Formats an error, keeping only the stack frames of the user's code. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return `The script threw ${memory.variables.hide(inspect(error))}`;
  const isNoise = (line: string): boolean =>
    /^\s+at /.test(line) && (line.includes(OUR_FOLDER) || /[( ]node:|<anonymous>\)?$/.test(line));
  const lines = errorText(error)
    .split('\n')
    .filter((line) => !isNoise(line));
  return lines
    .join('\n')
    .replace(/file:\/\/\S+/g, (url) => url.replace(/^file:\/\/(\/(?=[A-Z]:))?/i, '').replace(/\?run=\d+/, ''));
}

function runScript(file: string): void {
  const fail = (error: unknown): void => {
    const unreadable = error instanceof Error && error.name === 'SyntaxError' && !/JSON/.test(error.message);
    const code = error instanceof PianolaError ? error.exitCode : unreadable ? ExitCode.badInput : ExitCode.failed;
    process.stderr.write(`${describe(error)}\n`);
    process.exit(code);
  };
  // If the script has its own handler, that handler takes precedence, as it would in plain Node.
  process.on('uncaughtException', (error) => process.listenerCount('uncaughtException') === 1 && fail(error));
  process.argv.splice(1, 2, file);
  runFile(file).catch((error: unknown) => process.emit('uncaughtException', error as Error));
}

async function runJob(job: ScriptJob): Promise<boolean> {
  if ('expression' in job) {
    const holds = Boolean(await runCode(`return (${job.expression.replace(/;\s*$/, '')}\n)`, job.source));
    await releaseRunLock();
    return holds;
  }
  await ('code' in job ? runCode(job.code, job.source) : runFile(realpathSync(job.file)));
  await currentQueues().calls.run(() => undefined);
  await api.close();
  // Wait one tick, because Node only then reports the rejection of a call that was not awaited.
  await new Promise(setImmediate);
  return true;
}

function serveJobs(): void {
  const { variables } = memory;
  let running: { given: Map<string, string>; reply: (result: JobResult) => void } | undefined;
  const finish = (holds: boolean, error?: PianolaError, reply = running?.reply): void => {
    if (!running) return;
    const { given } = running;
    running = undefined;
    for (const [name, value] of variables.values)
      if (variables.hasReadSecret && value !== given.get(name)) variables.set(name, value, true);
    reply?.({ holds, variables: stateOf(variables), error: error && encodeError(error) });
  };
  const fail = (error: unknown): void => {
    if (!running) process.stderr.write(`${describe(error)}\n`);
    // Any failure of the code counts as a failed step, unless the desktop lacks something.
    const failure =
      error instanceof DesktopError ? new DesktopError(error.lack, error.remedy) : new PianolaError(describe(error));
    finish(false, failure);
  };
  Object.assign(globalThis, api);
  process.on('uncaughtException', fail);
  process.on('exit', (code) => {
    const error = code ? new PianolaError(`the script ended with exit code ${code}`) : undefined;
    finish(false, error, (result) => parent.emit({ kind: 'exiting', result }));
  });
  parent.serve<JobService>({
    run: (job, state) =>
      new Promise((reply) => {
        running = { given: new Map(state.values), reply };
        variables.hasReadSecret = false;
        variables.values.clear();
        mergeState(variables, state);
        runJob(job).then(finish, fail);
      }),
  });
}

if (process.argv[2] === undefined || process.env[MASK_VARIABLE])
  for (const stream of [process.stdout, process.stderr]) maskWrites(stream, memory.variables.filter);
// Programs that the script starts must not inherit these variables.
delete process.env[MASK_VARIABLE];
delete process.env.ELECTRON_RUN_AS_NODE;
delete process.send;
process.execArgv = [];
Error.stackTraceLimit = STACK_FRAMES;
parentChannel.emit = parent.emit;
new Worker(DIE_WITH_PARENT, { eval: true, execArgv: [] }).unref();
hookRequire();
if (process.argv[2] === undefined) serveJobs();
else runScript(process.argv[2]);
