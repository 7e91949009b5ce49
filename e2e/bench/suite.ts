import { dirname } from 'node:path';
import { write } from '../scripts/scripts';
import { SUITE } from '../testing/suite';
import { median, type Benchmark } from './report';

const RUNS = 20;

export const suite: Benchmark = async ({ desktop, pianola }) => {
  const cwd = dirname(write(desktop, SUITE));
  const times = [] as number[];
  const faults = [] as string[];
  for (let run = 1; run <= RUNS; run++) {
    const began = performance.now();
    const { code, stdout } = await pianola.start(['test', '.', '--jobs', '2'], { cwd, env: { DISPLAY: undefined } })
      .done;
    times.push(performance.now() - began);
    if (code !== 0 || !stdout.includes('All passed: 10 files')) faults.push(`run ${run}:\n${stdout}`);
  }
  return {
    title: 'A suite of ten GUI tests',
    columns: ['runs', 'passed', 'median (s)', 'slowest (s)'],
    rows: [[RUNS, RUNS - faults.length, ...[median(times), Math.max(...times)].map((ms) => (ms / 1000).toFixed(1))]],
    faults,
  };
};
