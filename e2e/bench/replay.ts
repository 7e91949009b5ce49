import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Point } from '../../core/base/geometry';
import { PLACE, type ProbeEvent } from '../support/probe';
import type { Workplace } from '../support/workplace';
import type { Report } from './report';

const TARGET = { drift: 0.002, errorMs: 3, onTime: 0.99 };
/** cnee does not say when it has begun to listen. */
const CNEE_START_MS = 1500;
const SWEEP = 400;

export interface Performance {
  moves: number;
  interval: number;
}

/** A wave to and fro over the probe's drawing area, on which no point equals the one before. */
function pointAt(index: number): Point {
  const x = Math.abs((index % (2 * SWEEP)) - SWEEP) - SWEEP / 2;
  return { x: PLACE.canvas.x + x, y: PLACE.canvas.y + Math.round(80 * Math.sin(index / 90)) };
}

async function perform({ desktop, probe }: Workplace, { moves, interval }: Performance): Promise<void> {
  const start = performance.now();
  for (let index = 0; index < moves; index++) {
    const early = start + index * interval - performance.now();
    if (early > 0) await sleep(early);
    const { x, y } = probe.onScreen(pointAt(index));
    desktop.x.move(x, y);
  }
  await desktop.x.sync();
}

/** Both tools record the same input, so both are measured against one original. */
async function recordWithBoth(workplace: Workplace, moves: Performance) {
  const { desktop, pianola } = workplace;
  const cneeFile = desktop.newPath('.xns');
  const cnee = desktop.start('cnee', ['--record', '--mouse', '--out-file', cneeFile]);
  const raw = await pianola.startRecording(['--raw']);
  await sleep(CNEE_START_MS);
  await perform(workplace, moves);
  await sleep(CNEE_START_MS);
  await Promise.all([raw.finish(), cnee.stop('SIGINT')]);
  return { raw: raw.path, cnee: cneeFile };
}

const span = (events: ProbeEvent[]): number => (events.at(-1)?.time ?? 0) - (events[0]?.time ?? 0);

/** For each of the original's points that comes back in order, how much earlier or later it does so. */
function errorsOf(original: ProbeEvent[], replayed: ProbeEvent[]): number[] {
  const errors: number[] = [];
  let next = 0;
  for (const { x, y, time } of replayed) {
    const ahead = original.slice(next, next + SWEEP).findIndex((event) => event.x === x && event.y === y);
    if (ahead < 0) continue;
    next += ahead + 1;
    errors.push(time - original[next - 1]!.time);
  }
  return errors.map((error) => Math.abs(error - errors[0]!));
}

/** xdotool cannot record, so it is given the original as a script. */
function xdotoolScript({ desktop, probe }: Workplace, original: ProbeEvent[]): string {
  const lines = original.map((event, i) => {
    const { x, y } = probe.onScreen(event as Point);
    const pause = event.time - (original[i - 1] ?? event).time;
    return `${pause > 0 ? `sleep ${pause / 1000}\n` : ''}mousemove ${x} ${y}\n`;
  });
  const path = desktop.newPath('.xdotool');
  writeFileSync(path, lines.join(''));
  return path;
}

/**
 * Records the same input with Pianola and with cnee, and compares each replay with the original, as the probe received
 * them.
 */
export async function compareReplays(workplace: Workplace, title: string, moves: Performance): Promise<Report> {
  const { desktop, pianola, probe } = workplace;
  const report: Report = {
    title,
    columns: ['tool', 'recorded (ms)', 'replayed (ms)', 'drift', 'within 3 ms', 'moves received', 'lost'],
    rows: [],
    faults: [],
  };

  async function observe<T>(work: () => Promise<T>): Promise<[ProbeEvent[], T]> {
    await workplace.reset();
    const result = await work();
    return [await probe.received('motion'), result];
  }

  async function compare(tool: string, original: ProbeEvent[], replay: () => Promise<unknown>): Promise<void> {
    const [replayed] = await observe(replay);
    const drift = span(replayed) / span(original) - 1;
    const simplified = tool.endsWith('tidy');
    const errors = simplified ? [] : errorsOf(original, replayed);
    const lost = simplified ? 'n/a' : original.length - errors.length;
    const onTime = errors.filter((error) => error <= TARGET.errorMs).length / original.length;
    const share = simplified ? 'n/a' : `${(100 * onTime).toFixed(2)}%`;
    const percent = `${drift > 0 ? '+' : ''}${(drift * 100).toFixed(2)}%`;
    report.rows.push([tool, span(original), span(replayed), percent, share, replayed.length, lost]);
    if (!tool.startsWith('Pianola')) return;
    if (!simplified && onTime < TARGET.onTime) report.faults.push(`${tool} played only ${share} of the moves on time`);
    const end = replayed.at(-1);
    const wanted = original.at(-1);
    if (original.length !== moves.moves) report.faults.push(`${tool}: the probe saw ${original.length} original moves`);
    if (Math.abs(drift) > TARGET.drift) report.faults.push(`${tool} drifted by ${percent}`);
    if (!simplified && lost) report.faults.push(`${tool} lost ${lost} moves`);
    if (end?.x !== wanted?.x || end?.y !== wanted?.y) report.faults.push(`${tool} ended in another place`);
  }

  const play = (path: string) => () => pianola.start(['play', path]).succeeded();
  const [original, files] = await observe(() => recordWithBoth(workplace, moves));
  await compare('Pianola, raw', original, play(files.raw));
  // Only one Pianola can hold the hotkeys, so the input is repeated for the tidy recording.
  const [second, steps] = await observe(() => pianola.record(() => perform(workplace, moves)));
  await compare('Pianola, tidy', second, play(pianola.write(steps)));
  const flags = ['--replay', '--file', files.cnee, '--no-synchronise'];
  await compare('cnee', original, () => desktop.start('cnee', flags).done);
  await compare('xdotool', original, () => desktop.run('xdotool', xdotoolScript(workplace, original)));
  return report;
}
