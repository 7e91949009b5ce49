import { abortable } from '../../../base/async';
import { PianolaError } from '../../../base/errors';
import type { ProcessDetails, ProcessesPort, Program, ProgramResult, RecentProcess } from '../../../ports/processes';
import { FakeProgram } from './program';
import type { WindowManager } from './window-manager';

type Invocation = Program & { input?: string };
type Result = Partial<ProgramResult> | void;

/** What an installed program does when it is started. It passes `program` to the windows that it opens. */
export type Main = (invocation: Invocation, program: FakeProgram) => Result | Promise<Result>;

/** Starts the programs that a test has installed. A shell command starts the program that its first word names. */
export class FakeProcesses implements ProcessesPort {
  /** Everything that has been launched or run, in order. */
  readonly started: Invocation[] = [];
  /** The paths and addresses that have been opened in their default programs, in order. */
  readonly opened: string[] = [];
  private readonly installed = new Map<string, Main>();
  private readonly busyPids = new Set<number>();

  constructor(private readonly windows: WindowManager) {}

  install(name: string, main: Main = () => undefined): void {
    this.installed.set(name, main);
  }

  async inspect(pid: number): Promise<ProcessDetails | undefined> {
    const name = this.windows.stack.find(({ program }) => program.pid === pid)?.program.name;
    return name === undefined ? undefined : { executable: `/usr/bin/${name}`, command: [name], env: {}, openFiles: [] };
  }

  /** Like a platform that cannot list its processes. */
  async startedWithin(): Promise<RecentProcess[]> {
    return [];
  }

  /** A program runs until its main function has ended and its last window has closed. */
  isRunning(pid: number): boolean {
    return this.busyPids.has(pid) || this.windows.stack.some(({ program }) => program.pid === pid);
  }

  async launch(invocation: Program): Promise<number> {
    return this.start(invocation).pid;
  }

  async open(location: string): Promise<void> {
    this.opened.push(location);
  }

  async run(invocation: Invocation, signal: AbortSignal): Promise<ProgramResult> {
    return { exitCode: 0, stdout: '', stderr: '', ...(await abortable(this.start(invocation).ended, signal)) };
  }

  private start(invocation: Invocation): { pid: number; ended: Promise<Result> } {
    const name = invocation.command?.[0] ?? invocation.shell?.split(' ')[0] ?? '';
    const main = this.installed.get(name);
    if (!main) throw new PianolaError(`cannot start "${name}": there is no such program`);
    const program = new FakeProgram(name);
    this.started.push(invocation);
    this.busyPids.add(program.pid);
    const ended = Promise.resolve(main(invocation, program)).finally(() => this.busyPids.delete(program.pid));
    return { pid: program.pid, ended };
  }
}
