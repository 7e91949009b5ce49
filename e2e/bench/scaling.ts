import { writeFileSync } from 'node:fs';
import type { Step } from '../../core/macro/steps/registry';
import { fixture, SYSTEM_PYTHON } from '../support/paths';
import { AppWindow } from '../support/windows';
import type { Workplace } from '../support/workplace';
import { recordFlood } from './flood';
import type { Benchmark, Report } from './report';
import { measureUsage } from './usage';

/** Ten times the work may cost "about" ten times as much. */
const TARGET_RATIO = 12;

interface Cost {
  ms: number;
  peakMB: number;
}

async function measure(workplace: Workplace, args: string[], isRight: (stdout: string) => unknown): Promise<Cost> {
  const meter = measureUsage(workplace);
  const began = performance.now();
  const stdout = await workplace.pianola.start(args, meter.options).succeeded();
  const ms = Math.round(performance.now() - began);
  if (!(await isRight(stdout))) throw new Error(`pianola ${args[0]} gave a wrong result`);
  return { ms, peakMB: meter.usage().peakMB };
}

const moves = (count: number): Step[] =>
  Array.from({ length: count }, (_, i) => ({ do: 'move', target: { x: 700 + (i % 400), y: 700 } }));

const WORK: Record<string, [small: number, cost: (workplace: Workplace, size: number) => Promise<Cost>]> = {
  'steps, checked': [
    30_000,
    (workplace, size) =>
      measure(
        workplace,
        ['check', workplace.pianola.write(moves(size))],
        (out) => JSON.parse(out).steps.length === size,
      ),
  ],
  'steps, played': [
    30_000,
    async (workplace, size) => {
      await workplace.reset();
      const file = workplace.pianola.write([...moves(size - 1), { do: 'key', keys: 'A' }]);
      return measure(workplace, ['play', file, '--speed', 'max'], async () => (await workplace.probe.text()) === 'a');
    },
  ],
  'rows, played': [
    10_000,
    async (workplace, size) => {
      await workplace.reset();
      const table = workplace.desktop.newPath('.csv');
      writeFileSync(table, `name,city\n${Array.from({ length: size }, (_, i) => `Person ${i},Zwiesel\n`).join('')}`);
      const file = workplace.pianola.write([
        { do: 'forEachRow', data: table, steps: [{ do: 'set', variable: 'last', template: '${name}' }] },
        { do: 'type', template: '${last}' },
      ]);
      return measure(workplace, ['play', file], async () => (await workplace.probe.text()) === `Person ${size - 1}`);
    },
  ],
  'nodes, read': [
    500,
    async (workplace, size) => {
      const { desktop } = workplace;
      const program = desktop.start(SYSTEM_PYTHON, ['-B', fixture('forms/many-buttons.py'), String(size)]);
      const window = await AppWindow.find(desktop, 'Many buttons');
      const read = () =>
        measure(workplace, ['tree', '--app', 'many-buttons'], (out) => out.match(/Button \d+/g)?.length === size);
      // GTK makes its accessible objects when they are first asked for.
      const cost = await read().then(read);
      await program.stop();
      await window.gone();
      return cost;
    },
  ],
  'seconds of input, recorded (processor time)': [
    60,
    async (workplace, size) => {
      const { cpuMs, peakMB, lost } = await recordFlood(workplace, size, []);
      if (lost.keys || lost.clicks) throw new Error(`The recording lost input: ${JSON.stringify(lost)}`);
      return { ms: cpuMs, peakMB };
    },
  ],
};

export const scaling: Benchmark = async (workplace) => {
  const report: Report = {
    title: 'Ten times the work',
    columns: ['work', 'size', 'time (ms)', 'at ten times', 'ratio', 'memory (MB)', 'at ten times', 'ratio'],
    rows: [],
    faults: [],
  };
  for (const [name, [size, cost]] of Object.entries(WORK)) {
    const small = await cost(workplace, size);
    const large = await cost(workplace, 10 * size);
    const cells = (['ms', 'peakMB'] as const).flatMap((what) => {
      const ratio = large[what] / small[what];
      if (ratio > TARGET_RATIO) report.faults.push(`ten times the ${name} cost ${ratio.toFixed(1)} times the ${what}`);
      return [small[what], large[what], ratio.toFixed(1)];
    });
    report.rows.push([name, size, ...cells]);
  }
  return report;
};
