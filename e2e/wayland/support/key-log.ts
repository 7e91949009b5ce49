import type { AnyDesktop } from '../../support/desktop';
import { SYSTEM_PYTHON } from '../../support/paths';
import { AppWindow } from '../../support/windows';
import { waylandFixture } from './compositor';

const START_TIMEOUT_MS = 60_000;

export interface KeyLog {
  /** Gives the window the focus, empties its field, and forgets the events so far. */
  reset(): Promise<void>;
  text(): string;
  /** The names of the keysyms that were pressed, or released. */
  keys(kind: 'down' | 'up'): string[];
}

export async function openKeyLog(desktop: AnyDesktop): Promise<KeyLog> {
  const program = desktop.start(SYSTEM_PYTHON, [waylandFixture('key-log.py')]);
  const window = await AppWindow.find(desktop, 'Key log', START_TIMEOUT_MS);
  let start = 0;
  const values = (wanted: string): string[] =>
    program.stdout
      .slice(start)
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .flatMap(([kind, value]) => (kind === wanted ? [value] : []));
  return {
    async reset() {
      await window.activate();
      start = program.stdout.lastIndexOf('\n') + 1;
      program.child.kill('SIGUSR1');
      await program.until('the field to be emptied', () => values('reset').length);
      start = program.stdout.lastIndexOf('\n') + 1;
    },
    text: () => values('text').at(-1) ?? '',
    keys: values,
  };
}
