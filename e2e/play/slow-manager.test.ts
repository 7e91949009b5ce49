import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { exportAs, writeMacro } from '../export/languages';
import { WINDOW_MANAGER } from '../support/desktop';
import { processes } from '../support/faults';
import { PLACE } from '../support/probe';
import { test } from '../support/test';
import { until } from '../support/until';

const STALL_MS = 100;
const LEFT_BUTTON = 0x100;

function managerOf({ folder }): number {
  return processes().find(
    ({ command, environment }) =>
      command.startsWith(WINDOW_MANAGER) && environment.includes(`PIANOLA_PRIVATE_DESKTOP=${folder}`),
  )!.pid;
}

test.for(['play', 'python', 'perl'] as const)(
  '%s ends a click where it began, though the window manager stalls and a move follows',
  async (player, { desktop, pianola, probe }) => {
    const macro = writeMacro(desktop, [
      { do: 'click', target: probe.onScreen(PLACE.canvas) },
      { do: 'move', target: probe.onScreen(PLACE.text) },
    ]);
    const script = player === 'play' ? undefined : await exportAs(desktop, pianola, macro, player);
    const manager = managerOf(desktop);
    let outcome;
    process.kill(manager, 'SIGSTOP');
    try {
      void (script?.run() ?? pianola.run('play', macro)).then((done) => (outcome = done));
      await until('the press', async () => outcome ?? (await desktop.x.pointer()).keyMask & LEFT_BUTTON);
      await sleep(STALL_MS);
    } finally {
      process.kill(manager, 'SIGCONT');
    }
    await expect.poll(() => outcome).toMatchObject({ code: 0 });
    await expect.poll(() => probe.received('buttonUp')).toMatchObject([PLACE.canvas]);
  },
);
