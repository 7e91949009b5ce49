import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { samePoint, type Point, type Size } from '../../core/base/geometry';
import type { Bitmap } from '../../core/model/bitmap';
import { crop } from '../../core/vision/pictures/bitmap';
import { findPicture } from '../../core/vision/pictures/search';
import { grab } from '../screen/canvas';
import { startDesktop, type Desktop } from '../support/desktop';
import { SYSTEM_PYTHON, fixture } from '../support/paths';
import { encodePng } from '../support/pictures';
import { AppWindow } from '../support/windows';
import { median, type Benchmark, type Report } from './report';

const RUNS = { ours: 15, peer: 5 };
const WANTED_RATIO = 10;
const MAX_STALL_MS = 50;
const DRAW_MS = 2500;
const SCREENS = { '1080p': { width: 1920, height: 1080 }, '4K': { width: 3840, height: 2160 } };
const ORIGIN = { x: 301, y: 203 };
/** The label of "Button 18", in a grid of 120x36 buttons. */
const BUTTON = { x: ORIGIN.x + 7 * 120 + 12, y: ORIGIN.y + 36 + 2, width: 96, height: 32 };

async function peer(desktop: Desktop, ...bitmaps: Bitmap[]): Promise<Point & { times: number[]; score: number }> {
  const files = bitmaps.map((bitmap) => {
    const file = desktop.newPath('.png');
    writeFileSync(file, encodePng(bitmap));
    return file;
  });
  return JSON.parse(await desktop.run(SYSTEM_PYTHON, fixture('match-template.py'), ...files, String(RUNS.peer)));
}

async function ours(screen: Bitmap, picture: Bitmap) {
  const times: number[] = [];
  const clocks = () => ({ wall: performance.now(), cpu: (process.cpuUsage().user + process.cpuUsage().system) / 1000 });
  let found = [] as Point[];
  let stall = 0;
  let last = clocks();
  const timer = setInterval(() => {
    const time = clocks();
    // Time in which other programs had the processor is not the search's.
    stall = Math.max(stall, Math.min(time.wall - last.wall, time.cpu - last.cpu));
    last = time;
  }, 1);
  for (let run = 0; run < RUNS.ours; run++) {
    const start = performance.now();
    // A copy is made ready anew, so that the time includes that.
    found = await findPicture(screen, { ...picture });
    times.push(performance.now() - start);
    await sleep(2);
  }
  clearInterval(timer);
  return { found, stall, time: median(times) };
}

async function measure(name: string, size: Size, { rows, faults }: Report): Promise<void> {
  const desktop = await startDesktop({ ...size, accessibility: false });
  try {
    const drawn = async (): Promise<Bitmap> => {
      await sleep(DRAW_MS);
      return grab(desktop, { x: 0, y: 0, ...size });
    };
    desktop.x.move(0, 0);
    desktop.start('xterm', ['-geometry', '300x80+0+0', '-e', 'sh', '-c', 'ls -C /usr/bin; sleep infinity']);
    await AppWindow.find(desktop, 'sh');
    desktop.start(SYSTEM_PYTHON, [fixture('forms/many-buttons.py')]);
    await (await AppWindow.find(desktop, 'Many buttons')).moveTo(ORIGIN);
    const present = await drawn();
    const picture = crop(present, BUTTON);
    desktop.start('xterm', ['-geometry', `14x1+${BUTTON.x}+${BUTTON.y}`, '-e', 'sleep', 'infinity']);
    await AppWindow.find(desktop, 'sleep');

    for (const [kind, screen] of Object.entries({ present, absent: await drawn() })) {
      const { found, stall, time } = await ours(screen, picture);
      const theirs = await peer(desktop, screen, picture);
      const ratio = median(theirs.times) / time;
      const right =
        kind === 'absent'
          ? found.length === 0
          : found.length === 1 && [found[0]!, theirs].every((at) => samePoint(at, BUTTON));
      rows.push([
        `${name}, ${kind}`,
        time.toFixed(1),
        median(theirs.times).toFixed(0),
        ratio.toFixed(0),
        found.map(({ x, y }) => `${x},${y}`).join(' ') || 'nothing',
        `${theirs.x},${theirs.y} (${theirs.score.toFixed(3)})`,
        stall.toFixed(0),
      ]);
      if (!right) faults.push(`the ${kind} picture at ${name} got a wrong answer`);
      if (stall > MAX_STALL_MS) faults.push(`the search at ${name} held the thread for ${stall.toFixed(0)} ms`);
      if (kind === 'present' && ratio < WANTED_RATIO)
        faults.push(`the search at ${name} is not ${WANTED_RATIO} times as fast`);
    }
  } finally {
    await desktop.stop();
  }
}

export const pictures: Benchmark = async () => {
  const columns = [
    'screen',
    'Pianola (ms)',
    'OpenCV (ms)',
    'ratio',
    'Pianola found',
    "OpenCV's best",
    'longest stall (ms)',
  ];
  const report: Report = { title: 'Pictures', columns, rows: [], faults: [] };
  for (const [name, size] of Object.entries(SCREENS)) await measure(name, size, report);
  return report;
};
