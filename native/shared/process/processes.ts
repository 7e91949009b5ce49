import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { constants } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { abortable, within } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import { InputError, PianolaError } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import type { ProcessesPort, Program } from '../../../core/ports/processes';
import { nameOfProgram } from '../../../core/processes/run-program';
import { explainFileError, errorCode } from '../fs/file-errors';
import { openInDefaultProgram, type Opener } from './open';
import { environmentWithoutSecrets } from './secrets';

const MAX_OUTPUT_MIB = 16;
/** How long a program has between SIGTERM and SIGKILL. */
const GRACE_MS = 500;
/** How long to wait for output after a program exits. A background child may keep the pipes open for ever. */
const LAST_OUTPUT_MS = 250;

/** A program and its descendants. They are killed if this process dies before calling `release`. */
export interface ProcessTree {
  /** Environment variables that identify the program if this process dies before calling `hold`. */
  env?: Record<string, string>;
  hold(pid: number): void;
  signal(signal: 'SIGTERM' | 'SIGKILL'): void;
  release(): void;
}

export interface Trees {
  /** Call it before the program starts, so that `hold` has nothing slow left to do. */
  prepare(): ProcessTree;
  /** Whether `hold` needs a program that was started detached. */
  leadsGroup: boolean;
}

async function start(
  program: Program,
  stdio: 'ignore' | 'pipe',
  detached: boolean,
  tree?: ProcessTree,
): Promise<ChildProcess> {
  const { command = [], shell, cwd, env = {} } = program;
  const [file = '', ...args] = shell === undefined ? command : [shell];
  const cannot = `cannot start ${nameOfProgram(program)}`;
  // Node's own message would show the value, which may be a secret.
  if ([file, ...args, cwd ?? '', ...Object.entries(env).flat()].some((text) => text.includes('\0')))
    throw new InputError(`${cannot}: an argument or variable holds a NUL character`);
  const badName = Object.keys(env).find((name) => !/^[^=]+$/.test(name));
  if (badName !== undefined) throw new InputError(`${cannot}: ${quote(badName)} cannot name an environment variable`);
  if (file === '') throw new InputError(`${cannot}: its name is empty`);
  if (cwd !== undefined && !(await stat(cwd).catch(ignoreError('processes')))?.isDirectory())
    throw new PianolaError(`${cannot}: there is no folder ${quote(cwd, 200)}`);
  try {
    const environment = { ...environmentWithoutSecrets(), ...env, ...tree?.env };
    const child = spawn(file, args, { shell: shell !== undefined, detached, stdio, cwd, env: environment });
    if (child.pid !== undefined) tree?.hold(child.pid);
    await once(child, 'spawn');
    return child;
  } catch (error) {
    const causes: Record<string, string> = { ENOENT: 'there is no such program', E2BIG: 'its arguments are too long' };
    throw new PianolaError(`${cannot}: ${causes[errorCode(error) ?? ''] ?? explainFileError(error)}`);
  }
}

/** Buffers a stream. Returns a function that stops buffering, unrefs the stream and returns the text so far. */
function collect(stream: Socket, overflow: () => void): () => string {
  const chunks: Buffer[] = [];
  let size = 0;
  const keep = (chunk: Buffer): void => {
    size += chunk.length;
    if (size > MAX_OUTPUT_MIB * 2 ** 20) overflow();
    else chunks.push(chunk);
  };
  stream.on('data', keep);
  return () => {
    if (!stream.destroyed) stream.off('data', keep).resume().unref();
    return Buffer.concat(chunks).toString();
  };
}

export type ProcessList = Pick<ProcessesPort, 'inspect' | 'startedWithin'>;

const NO_LIST: ProcessList = { inspect: async () => undefined, startedWithin: async () => [] };

export const createProcesses = (trees: Trees, opener: Opener, list = NO_LIST): ProcessesPort => ({
  ...list,

  isRunning(pid) {
    try {
      return process.kill(pid, 0);
    } catch (error) {
      return errorCode(error) === 'EPERM';
    }
  },

  async launch(program) {
    const child = await start(program, 'ignore', true);
    child.unref();
    return child.pid!;
  },

  open: (location, progress) => openInDefaultProgram(location, opener, progress),

  async run(program, signal) {
    signal.throwIfAborted();
    const tree = trees.prepare();
    const child = await start(program, 'pipe', trees.leadsGroup, tree).catch((error: unknown) => {
      tree.release();
      throw error;
    });
    const exited = once(child, 'exit') as Promise<[number | null, NodeJS.Signals]>;
    const closed = once(child, 'close');
    const outputLimit = new AbortController();
    const overflow = (): void =>
      outputLimit.abort(
        new PianolaError(`${nameOfProgram(program)} printed more than ${MAX_OUTPUT_MIB} MiB, and was ended`),
      );
    const stdout = collect(child.stdout as Socket, overflow);
    const stderr = collect(child.stderr as Socket, overflow);
    // A program need not read its input.
    child.stdin!.on('error', ignoreError('processes')).end(program.input ?? '');
    try {
      const [code, exitSignal] = await abortable(abortable(exited, outputLimit.signal), signal);
      await within(LAST_OUTPUT_MS, closed);
      // On a busy machine the timer can fire before the pipes are read.
      await nextTurn();
      outputLimit.signal.throwIfAborted();
      return { exitCode: code ?? 128 + constants.signals[exitSignal], stdout: stdout(), stderr: stderr() };
    } catch (error) {
      tree.signal('SIGTERM');
      await within(GRACE_MS, closed);
      tree.signal('SIGKILL');
      for (const stream of child.stdio) stream?.destroy();
      await within(GRACE_MS, exited);
      throw error;
    } finally {
      tree.release();
    }
  },
});
