import type { SpawnOptions } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import type { Step } from '../../core/macro/steps/registry';
import type { Programs } from './desktop';
import { CLI } from './paths';
import type { Outcome, Running } from './process';

const EXTENSION = '.pianola.json';

export const macroText = (steps: unknown[], head: object = {}): string =>
  JSON.stringify({ format: 'pianola', version: 1, ...head, steps });

export const readSteps = (path: string): Step[] => JSON.parse(readFileSync(path, 'utf8')).steps;

export interface Recording {
  process: Running;
  path: string;
  /** Ends the recording with SIGINT, and returns what was saved. */
  finish(): Promise<Step[]>;
}

/** The built command line, on one desktop. */
export class Pianola {
  private readonly started: Running[] = [];

  constructor(private readonly desktop: Programs) {}

  start(args: string[], options?: SpawnOptions): Running {
    const running = this.desktop.start(process.execPath, [CLI, ...args], options);
    this.started.push(running);
    return running;
  }

  run(...args: string[]): Promise<Outcome> {
    return this.start(args).done;
  }

  /** Writes a macro file, and returns its path. */
  write(steps: Step[]): string {
    const path = this.desktop.newPath(EXTENSION);
    writeFileSync(path, macroText(steps));
    return path;
  }

  startPlaying(steps: Step[], ...flags: string[]): Running {
    return this.start(['play', this.write(steps), ...flags]);
  }

  /** Plays to the end, and throws unless the exit code is 0. */
  async play(steps: Step[], ...flags: string[]): Promise<void> {
    await this.startPlaying(steps, ...flags).succeeded();
  }

  async startRecording(flags: string[] = [], path = this.desktop.newPath(EXTENSION)): Promise<Recording> {
    const recorder = this.start(['record', '-o', path, ...flags]);
    await recorder.until('the recorder listens', () => recorder.stdout.includes('recording'));
    const finish = async (): Promise<Step[]> => {
      recorder.child.kill('SIGINT');
      await recorder.succeeded();
      return readSteps(path);
    };
    return { process: recorder, path, finish };
  }

  /** The steps that are recorded while `act` runs. */
  async record(act: () => Promise<unknown>, ...flags: string[]): Promise<Step[]> {
    const recording = await this.startRecording(flags);
    await act();
    return recording.finish();
  }

  /** Ends whatever a failed test left running. */
  async endAll(): Promise<void> {
    await Promise.all(this.started.splice(0).map((running) => running.stop('SIGKILL')));
  }
}
