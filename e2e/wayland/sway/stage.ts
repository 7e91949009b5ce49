import { existsSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import type { Step } from '../../../core/macro/steps/registry';
import type { Agent } from '../../../core/test-support/port-contract/rig';
import { startAgent } from '../../ports/agent';
import { SYSTEM_PYTHON } from '../../support/paths';
import { Pianola } from '../../support/pianola';
import type { Running } from '../../support/process';
import { AppWindow } from '../../support/windows';
import { waylandFixture } from '../support/compositor';
import { startWaylandDesktop, type WaylandDesktop, type WaylandOptions } from '../support/desktop';

export const SWAYS = ['sway', 'sway17'] as const;
const PROGRAM_TIMEOUT_MS = 60_000;

export interface Program {
  process: Running;
  window: AppWindow;
  /** The JSON lines that it has printed. */
  reports(): any[];
}

/** One sway for the tests of a suite. It is filled in before the first test. */
export class SwayStage {
  desktop!: WaylandDesktop;
  pianola!: Pianola;

  constructor(options: WaylandOptions) {
    beforeAll(async () => {
      this.desktop = await startWaylandDesktop(options);
      this.pianola = new Pianola(this.desktop);
    });
    afterEach(() => this.pianola?.endAll());
    afterAll(() => this.desktop?.stop());
  }

  command(words: string): Promise<string> {
    return this.desktop.run('swaymsg', '--', words);
  }

  /** Starts a fixture for this test, and gives the focus to its window. */
  async open(fixture: string, args: string[], env: NodeJS.ProcessEnv = {}, title = args.at(-1)!): Promise<Program> {
    const process = this.desktop.start(SYSTEM_PYTHON, [waylandFixture(fixture), ...args], { env });
    const window = await AppWindow.find(this.desktop, title, PROGRAM_TIMEOUT_MS);
    onTestFinished(() => process.stop('SIGKILL').then(() => window.gone()));
    await window.activate();
    const lines = () => process.stdout.split('\n').slice(0, -1);
    return { process, window, reports: () => lines().map((line) => JSON.parse(line)) };
  }

  /** Opens a window that reports keys and buttons. `seen` gives each as `keyDown <Shift>A`. */
  async openLog(title = 'Log'): Promise<Program & { seen(): string[] }> {
    const program = await this.open('input-log.py', [title]);
    return {
      ...program,
      seen: () => program.reports().map(({ kind, held, key = '' }) => `${kind} ${held}${key}`.trim()),
    };
  }

  /** Starts a process that opens the ports, and ends with this test. */
  async startAgent(): Promise<Agent & { process: Running }> {
    let started: Running;
    const agent = await startAgent((...args) => (started = this.desktop.start(process.execPath, args)));
    onTestFinished(async () => void (await started.stop('SIGKILL')));
    return Object.assign(agent, { process: started! });
  }

  /** Plays the steps, and then waits for a minute. Resolves once the steps are done. */
  async playAndLinger(steps: Step[]): Promise<Running> {
    const mark = this.desktop.newPath('.done');
    const player = this.pianola.startPlaying([
      ...steps,
      { do: 'run', command: ['touch', mark] },
      { do: 'wait', ms: 60_000 },
    ]);
    await player.until('the steps to be played', () => existsSync(mark), PROGRAM_TIMEOUT_MS);
    return player;
  }

  /** Waits until the user's key is no longer bound, and so reaches the program. */
  async expectToReach(log: { seen(): string[] }, keys: string, report: string): Promise<void> {
    const before = log.seen().length;
    const press = () => this.desktop.user.presses(keys).then(() => log.seen().slice(before));
    await expect.poll(press).toContain(report);
  }
}
