import type { Programs } from './desktop';
import { CLI, SYSTEM_PYTHON } from './paths';
import type { Running } from './process';

const ON_TERMINAL = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';

/** The built command on a terminal. All that the terminal shows is in `process.stdout`. */
export class Terminal {
  readonly process: Running;
  private seen = 0;

  constructor(programs: Pick<Programs, 'start'>, args: string[]) {
    this.process = programs.start(SYSTEM_PYTHON, ['-c', ON_TERMINAL, process.execPath, CLI, ...args]);
  }

  /** Waits until `question` appears after the last one, and then types `keys`. */
  async answer(question: string, keys: string): Promise<void> {
    const { process } = this;
    await process.until(`it asks ${question}`, () => process.stdout.includes(question, this.seen));
    this.seen = process.stdout.length;
    process.child.stdin!.write(keys);
  }
}
