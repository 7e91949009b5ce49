import { execFileSync } from 'node:child_process';
import { mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { App, Home, runtime } from '../app/app';
import type { Desktop } from '../support/desktop';
import { PLACE } from '../support/probe';
import { until } from '../support/until';
import { CODE } from '../support/user';
import type { Workplace } from '../support/workplace';
import { connectX, EVENT, type DeviceEvent } from '../support/x-client';
import { median, timed, type Benchmark } from './report';

const RUNS = { command: 21, hotkey: 15, window: 7 };
const TARGET = { hotkeyMs: 30, command: 4, window: 2 };
const REST_MS = 400;
const F10 = 76;

/** It shows itself as Pianola's window does: once its page has been drawn. */
const EMPTY_APP = `const { app, BrowserWindow, Menu } = require('electron');
Menu.setApplicationMenu(null);
app.whenReady().then(() => {
  const window = new BrowserWindow({ width: 1240, height: 720, title: 'Empty', show: false });
  window.once('ready-to-show', () => window.show()).loadURL('about:blank');
});`;

/** Takes turns between the two, after one run of each that is not counted. */
async function sideBySide(runs: number, ...works: (() => Promise<number>)[]): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let run = 0; run <= runs; run++) for (const [i, work] of works.entries()) times[i]!.push(await work());
  return times.map((each) => median(each.slice(1)));
}

async function playOneStep({ desktop, pianola, probe, reset }: Workplace): Promise<number[]> {
  await reset();
  const path = pianola.write([{ do: 'key', keys: 'A' }]);
  const times = await sideBySide(
    RUNS.command,
    async () => (await timed(() => pianola.start(['play', path]).succeeded())).ms,
    async () => (await timed(() => desktop.run(process.execPath, '-e', '0'))).ms,
  );
  if ((await probe.text()) !== 'a'.repeat(RUNS.command + 1)) throw new Error('The step was not played every time');
  return times;
}

/** From the hotkey's press to the macro's first event, on the X server's clock. */
async function hotkeyTimes({ desktop, probe, reset }: Workplace): Promise<number[]> {
  const events: DeviceEvent[] = [];
  const watcher = await connectX(desktop.display, desktop.env.XAUTHORITY);
  await watcher.watchDevices((event) => events.push(event));
  const app = await App.launch(desktop);
  const times: number[] = [];
  try {
    await app.load('Point', [{ do: 'move', target: probe.target(PLACE.canvas) }]);
    for (let run = 0; run < RUNS.hotkey; run++) {
      await reset();
      await app.is('Ready');
      await sleep(REST_MS);
      events.length = 0;
      for (const down of [true, false]) for (const code of [CODE.ctrl, CODE.shift, F10]) desktop.x.key(code, down);
      const moved = await until('the move', () => events.find(({ type }) => type === EVENT.move));
      times.push(moved.time - events.find(({ detail }) => detail === F10)!.time);
    }
  } finally {
    watcher.close();
    await app.quit();
  }
  return times;
}

/** The same runtime, made of hard links, with an app that has one empty window. */
async function emptyApp(): Promise<{ folder: string; executable: string }> {
  const own = realpathSync((await runtime()).executable);
  const folder = `${dirname(own)}-empty`;
  rmSync(folder, { recursive: true, force: true });
  execFileSync('cp', ['-al', dirname(own), folder]);
  rmSync(join(folder, 'resources'), { recursive: true });
  mkdirSync(join(folder, 'resources/app'), { recursive: true });
  writeFileSync(join(folder, 'resources/app/package.json'), '{ "name": "Empty", "main": "main.js" }');
  writeFileSync(join(folder, 'resources/app/main.js'), EMPTY_APP);
  return { folder, executable: own.replace(dirname(own), folder) };
}

async function untilShown(desktop: Desktop, executable: string, args: string[], home: Home): Promise<number> {
  const before = await desktop.x.windows.managed();
  const began = performance.now();
  const app = desktop.start(executable, args, { env: { PIANOLA_HOME: home.path } });
  await app.until('its window', async () => (await desktop.x.windows.managed()).length > before.length);
  const ms = performance.now() - began;
  await sleep(4 * REST_MS);
  await app.stop();
  await sleep(REST_MS);
  return ms;
}

async function openWindow({ desktop }: Workplace): Promise<number[]> {
  const ours = await runtime();
  const empty = await emptyApp();
  const home = new Home(desktop.newPath('-home'));
  home.write('Greet', [{ do: 'type', text: 'Hello' }]);
  const switches = ours.args.filter((word) => word.startsWith('-'));
  return sideBySide(
    RUNS.window,
    () => untilShown(desktop, ours.executable, ours.args, home),
    () => untilShown(desktop, empty.executable, switches, home),
  ).finally(() => rmSync(empty.folder, { recursive: true }));
}

export const start: Benchmark = async (workplace) => {
  const rows = [] as (string | number)[][];
  const faults = [] as string[];
  const compare = (what: string, peer: string, [ours, theirs]: number[], target: number): void => {
    const ratio = ours! / theirs!;
    rows.push([what, Math.round(ours!), peer, Math.round(theirs!), ratio.toFixed(1), `${target} times`]);
    if (ratio > target) faults.push(`${what} takes more than ${target} times as long as ${peer}`);
  };
  compare('`pianola play` of one step', '`node -e 0`', await playOneStep(workplace), TARGET.command);
  compare('the window, usable', 'an empty Electron window', await openWindow(workplace), TARGET.window);
  const times = await hotkeyTimes(workplace);
  rows.push(['hotkey to first event', median(times), '', '', '', `${TARGET.hotkeyMs} ms`]);
  rows.push(['the same, slowest', Math.max(...times), '', '', '', '']);
  if (median(times) >= TARGET.hotkeyMs) faults.push(`the first event comes ${median(times)} ms after the hotkey`);
  return { title: 'Starting', columns: ['what', 'Pianola (ms)', 'peer', 'peer (ms)', 'ratio', 'target'], rows, faults };
};
