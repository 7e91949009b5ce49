import { linkAbort, sleep } from '../base/async';
import { ignoreError } from '../base/debug';
import { PianolaError, TimeoutError } from '../base/errors';
import type { Progress } from '../base/progress';
import { formatDuration, printable, quote } from '../base/text/format';
import { hideActiveSecretsOf } from '../base/text/secret-filter';
import type { ProcessesPort, Program, ProgramResult } from '../ports/processes';

const SHOWN_LINES = 5;
const SHOWN_LINE_LENGTH = 300;

/** Arguments are left out, since they may hold secrets. */
export function nameOfProgram({ command, shell }: Program): string {
  return quote(shell ?? command?.[0] ?? '');
}

/** The texts that are passed to a program, any of which may contain a secret. */
export function textsGivenTo({ command = [], env = {}, input = '' }: Program & { input?: string }): string[] {
  return [...command, ...Object.values(env), input];
}

/** A program ended with another exit code than 0. */
export class ProgramError extends PianolaError {
  override readonly name = 'ProgramError';

  constructor(
    name: string,
    readonly result: ProgramResult,
    given: readonly string[] = [],
  ) {
    const lines = hideActiveSecretsOf(given, result.stderr)
      .split(/\r?\n/)
      .filter((line) => line.trim() !== '');
    const shown = lines.slice(-SHOWN_LINES).map((line) => `  ${printable(line.slice(0, SHOWN_LINE_LENGTH))}`);
    super([`${name} ended with exit code ${result.exitCode}`, ...shown].join('\n'));
  }
}

/** Runs a program until it exits, or kills it at the timeout. */
export async function runToEnd(
  processes: ProcessesPort,
  program: Program & { input?: string },
  { timeout, signal }: Progress,
): Promise<ProgramResult> {
  const controller = new AbortController();
  const unlink = linkAbort(controller, signal);
  if (timeout < Infinity) {
    const seen = [`${nameOfProgram(program)} was still running, and has been ended`];
    const late = (): void => controller.abort(new TimeoutError(`gave up after ${formatDuration(timeout)}`, seen));
    sleep(timeout, controller.signal).then(late, ignoreError('processes'));
  }
  try {
    return await processes.run(program, controller.signal);
  } finally {
    unlink();
    controller.abort();
  }
}
