import { InputError } from '../../core/base/errors';
import type { ProgramResult } from '../../core/ports/processes';
import { ProgramError } from '../../core/processes/run-program';
import { checkLiteral, checkedStep, withCall } from '../runtime/call';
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

/** Converts a script's arguments to the fields of a `launch` or `run` step. */
function programFields(command: Command, { cwd, env }: LaunchOptions): object {
  checkLiteral('cwd', cwd ?? undefined);
  checkLiteral('env', ...Object.values(env ?? {}));
  const fields = { cwd: cwd ?? undefined, env };
  if (Array.isArray(command)) {
    checkLiteral('command', ...(command as unknown[]));
    return { ...fields, command };
  }
  const { shell } = (command ?? {}) as { shell?: unknown };
  if (shell !== undefined) return { ...fields, shell };
  throw new InputError(`a command is a list of strings, such as ['ls', '-l'], or { shell: 'ls | wc' }`);
}

/** Starts other programs. */
export const programs = {
  /** Starts a program, which keeps running after the script ends. */
  async launch(command: Command, options: LaunchOptions = {}): Promise<{ pid: number }> {
    const step = { do: 'launch', ...programFields(command, options) };
    const { pid } = await withCall(options, async (call) => call.playWithoutInput(await checkedStep(step)));
    return { pid: pid! };
  },

  /** Runs a program and waits for it to exit. There is no default timeout. */
  async run(command: Command, options: RunOptions = {}): Promise<ProgramResult> {
    const { input, check = true, timeout = Infinity, signal } = options;
    checkLiteral('input', input);
    const step = { do: 'run', ...programFields(command, options), input };
    // Count this as a brief wait even without a timeout, so that the run lock is not released early.
    const endWait = noteWait('brief');
    try {
      const { program } = await withCall({ timeout, signal }, async (call) =>
        call.playWithoutInput(await checkedStep(step)),
      );
      return program!;
    } catch (error) {
      if (!check && error instanceof ProgramError) return error.result;
      throw error;
    } finally {
      endWait();
    }
  },
};
