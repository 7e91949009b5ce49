import { InputError } from '../../core/base/errors';
import type { Program, ProgramResult } from '../../core/ports/processes';
import { ProgramError, nameOfProgram, runToEnd, textsGivenTo } from '../../core/processes/run-program';
import { withCall } from '../runtime/call';
import type { WaitOptions } from '../runtime/options';
import { noteWait } from '../runtime/script-lock';

/** A program and its arguments, or a line for the shell. */
export type Command = readonly string[] | { shell: string };

export interface LaunchOptions {
  cwd?: string;
  /** Added to the environment. This is the safe way to give a value to a shell line. */
  env?: Readonly<Record<string, string>>;
  signal?: AbortSignal;
}

export interface RunOptions extends LaunchOptions, WaitOptions {
  /** Text for the program's standard input. */
  input?: string;
  /** By default, a non-zero exit code rejects with ProgramError. Set this to false to accept any exit code. */
  check?: boolean;
}

const isText = (value: unknown): value is string => typeof value === 'string';

function programOf(command: Command, { cwd, env = {} }: LaunchOptions): Program {
  if (!isText(cwd ?? '')) throw new InputError('"cwd" must be a string');
  if (typeof env !== 'object' || !Object.values(env ?? [0]).every(isText))
    throw new InputError('"env" must map names to strings');
  if (Array.isArray(command) && command.length > 0 && command.every(isText)) return { command, cwd, env };
  const { shell } = (command ?? {}) as { shell?: unknown };
  if (isText(shell)) return { shell, cwd, env };
  throw new InputError(`a command is a list of strings, such as ['ls', '-l'], or { shell: 'ls | wc' }`);
}

export const programs = {
  /** Starts a program, which keeps running after the script ends. */
  async launch(command: Command, options: LaunchOptions = {}): Promise<{ pid: number }> {
    const program = programOf(command, options);
    return withCall(options, async ({ desktop }) => ({ pid: await desktop.processes.launch(program) }));
  },

  /** Runs a program and waits for it to exit. There is no default timeout. */
  async run(command: Command, options: RunOptions = {}): Promise<ProgramResult> {
    const { input = '', check = true, timeout = Infinity, signal } = options;
    if (!isText(input)) throw new InputError('"input" must be a string');
    const program = { ...programOf(command, options), input };
    // Count this as a brief wait even without a timeout, so that the run lock is not released early.
    const endWait = noteWait('brief');
    const result = await withCall({ timeout, signal }, (call) =>
      runToEnd(call.desktop.processes, program, call.progress()),
    ).finally(endWait);
    if (check && result.exitCode !== 0) throw new ProgramError(nameOfProgram(program), result, textsGivenTo(program));
    return result;
  },
};
