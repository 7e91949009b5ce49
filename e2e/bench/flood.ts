import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { CODE } from '../support/user';
import { AppWindow } from '../support/windows';
import type { Workplace } from '../support/workplace';
import { measureUsage } from './usage';

/** Each second of a 1,000 Hz performance has these, and moves for the rest. */
const EACH_SECOND = { events: 1000, keys: 4, clicks: 1 };
/** Events are sent this many at a time, with a millisecond between, so an hour passes in some minutes. */
const BATCH = 25;

async function perform({ desktop: { x } }: Workplace, origin: { x: number; y: number }, seconds: number) {
  const moves = EACH_SECOND.events - 2 * (EACH_SECOND.keys + EACH_SECOND.clicks);
  for (let second = 0, n = 0; second < seconds; second++) {
    for (let move = 1; move <= moves; move++, n++) {
      x.move(origin.x + 20 + Math.abs((n % 800) - 400), origin.y + 150 + Math.round(100 * Math.sin(n / 90)));
      if (move % BATCH === 0) await Promise.all([x.sync(), sleep(1)]);
    }
    for (const down of [true, false]) x.button(1, down);
    for (let key = 0; key < EACH_SECOND.keys; key++) for (const down of [true, false]) x.key(CODE.a, down);
  }
  await x.sync();
}

async function countIn(path: string) {
  const found = { keys: 0, clicks: 0, steps: 0 };
  for await (const line of createInterface({ input: createReadStream(path) })) {
    if (!line.startsWith('    {')) continue;
    found.steps++;
    if (line.includes('"do": "move"')) continue;
    const step = JSON.parse(line.replace(/,$/, ''));
    found.keys += step.do === 'keyDown' ? 1 : (step.text?.length ?? 0);
    found.clicks += step.do === 'mouseDown' ? 1 : step.do === 'click' ? (step.count ?? 1) : 0;
  }
  return found;
}

/** Records `seconds`' worth of 1,000 Hz input to a terminal that ignores it, and counts what the file holds. */
export async function recordFlood(workplace: Workplace, seconds: number, flags: string[]) {
  const { desktop, pianola } = workplace;
  const script = 'stty -icanon -echo; cat >/dev/null';
  const terminal = desktop.start('xterm', ['-T', 'Sink', '-e', 'sh', '-c', script], { stdio: 'ignore' });
  const window = await AppWindow.find(desktop, 'Sink');
  await window.activate();
  const path = desktop.newPath('.pianola.json');
  const meter = measureUsage(workplace);
  const recorder = pianola.start(['record', '-o', path, ...flags], meter.options);
  await recorder.until('it listens', () => recorder.stdout.includes('recording'));
  await perform(workplace, await window.origin(), seconds);
  recorder.child.kill('SIGINT');
  await recorder.succeeded();
  await terminal.stop();
  await window.gone();
  const { keys, clicks, steps } = await countIn(path);
  const lost = { keys: seconds * EACH_SECOND.keys - keys, clicks: seconds * EACH_SECOND.clicks - clicks };
  return { ...meter.usage(), steps, lost };
}
