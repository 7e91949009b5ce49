import { existsSync, writeFileSync } from 'node:fs';
import type { Step } from '../../core/macro/steps/registry';
import type { Desktop } from '../support/desktop';
import { CLI, SYSTEM_PYTHON, fixture } from '../support/paths';
import type { Pianola } from '../support/pianola';
import type { Running } from '../support/process';
import type { Workplace } from '../support/workplace';

export const typing = (text: string, interval?: number): Step => ({ do: 'type', text, interval });

/** A step that blocks until the test lets it continue. */
export function gate(desktop: Desktop): { step: Step; isReached(): boolean; open(): void } {
  const file = desktop.newPath('.gate');
  return {
    step: { do: 'run', command: ['sh', '-c', ': >"$0.reached"; until [ -e "$0" ]; do sleep 0.05; done', file] },
    isReached: () => existsSync(`${file}.reached`),
    open: () => writeFileSync(file, ''),
  };
}

export const playCommand = (pianola: Pianola, steps: Step[]): string[] => [
  process.execPath,
  CLI,
  'play',
  pianola.write(steps),
];

/** Resolves once the run has said that it waits. */
export async function waiting(run: Running): Promise<Running> {
  await run.until('it says that it waits', () => run.stderr.includes('Waiting for'));
  return run;
}

export type BlockingRun = (...rest: Step[]) => Promise<{ run: Running; file: string; finish(): Promise<unknown> }>;

/** Starts a macro that types "(" into the probe and waits. At `finish` it plays `rest`, and types ")". */
export function startBlockingRun({ desktop, pianola, probe }: Workplace): BlockingRun {
  return async (...rest) => {
    const { step, isReached, open } = gate(desktop);
    const file = pianola.write([{ ...typing('('), target: probe.target() }, step, ...rest, typing(')')]);
    const run = pianola.start(['play', file]);
    // A key of the user's would fail the first step until that has checked its text.
    await run.until('it has begun', async () => isReached() && (await probe.text()).endsWith('('));
    return { run, file, finish: () => (open(), run.succeeded()) };
  };
}

/** Starts a program that grabs the keyboard, by default with a window over the whole screen. */
export async function startLocker(desktop: Desktop, [width, height] = [1280, 800], type = 'NORMAL'): Promise<Running> {
  const locker = desktop.start(SYSTEM_PYTHON, [fixture('locker.py'), String(width), String(height), type]);
  await locker.until('it has grabbed the keyboard', () => locker.stdout.includes('grabbed'));
  return locker;
}
