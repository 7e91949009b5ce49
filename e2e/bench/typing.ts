import type { Running } from '../support/process';
import { CJK_300 } from '../support/samples';
import { until } from '../support/until';
import { median, type Benchmark, type Report } from './report';

/** Pianola may take `share` times as long as the first of the peers. */
const CASES = [
  {
    name: '2,000 ASCII',
    text: 'Pack my box with five dozen liquor jugs (No. 42)! '.repeat(40),
    peers: ['xdotool --delay 0'],
    share: 1.1,
    // The window's speed varies by half from one run to the next, so the tools take turns.
    order: (tools: string[]) => Array.from({ length: 9 }, () => tools).flat(),
  },
  {
    name: '300 distinct CJK',
    text: CJK_300,
    peers: ['xdotool', 'xdotool --delay 0'],
    share: 1 / 3,
    // xdotool's changes to the keymap keep the window manager busy for long afterwards, so these runs come last.
    order: (tools: string[]) => tools.flatMap((tool) => [tool, tool, tool]),
  },
];

interface Run {
  ms: number;
  /** The part of `ms` before the window had a key. */
  lead: number;
  wrong: number;
}

/** The edit distance: how many characters are missing, extra or wrong. */
function countErrors(wanted: string, got: string): number {
  const characters = [...got];
  let row = Array.from({ length: characters.length + 1 }, (_, i) => i);
  for (const character of wanted) {
    const next = [row[0]! + 1];
    characters.forEach((other, i) =>
      next.push(Math.min(next[i]! + 1, row[i + 1]! + 1, row[i]! + +(other !== character))),
    );
    row = next;
  }
  return row.at(-1)!;
}

export const typing: Benchmark = async ({ desktop, pianola, probe, reset }) => {
  const tools: Record<string, (text: string) => Running> = {
    Pianola: (text) => pianola.startPlaying([{ do: 'type', text }]),
    xdotool: (text) => desktop.start('xdotool', ['type', '--', text]),
    'xdotool --delay 0': (text) => desktop.start('xdotool', ['type', '--delay', '0', '--', text]),
  };
  const report: Report = {
    title: 'Typing',
    columns: [
      'text',
      'tool',
      'median (ms)',
      'before the first key (ms)',
      "times Pianola's",
      'wrong characters, worst run',
    ],
    rows: [],
    faults: [],
  };

  async function measure(type: (text: string) => Running, text: string): Promise<Run> {
    await reset();
    const start = performance.now();
    const typist = type(text);
    await until('the first key', () => probe.events.some(({ kind }) => kind === 'keyDown'));
    const lead = Math.round(performance.now() - start);
    await typist.succeeded();
    const got = await probe.text();
    return { ms: Math.round(performance.now() - start), lead, wrong: countErrors(text, got) };
  }

  for (const { name, text, peers, share, order } of CASES) {
    const runs = new Map(['Pianola', ...peers].map((tool) => [tool, [] as Run[]]));
    for (const tool of order([...runs.keys()])) runs.get(tool)!.push(await measure(tools[tool]!, text));
    const timeOf = (tool: string, part: 'ms' | 'lead' = 'ms'): number =>
      median(runs.get(tool)!.map((run) => run[part]));
    for (const [tool, own] of runs) {
      const wrong = Math.max(...own.map((run) => run.wrong));
      const ratio = (timeOf(tool) / timeOf('Pianola')).toFixed(2);
      report.rows.push([name, tool, timeOf(tool), timeOf(tool, 'lead'), ratio, wrong]);
      if (tool === 'Pianola' && wrong) report.faults.push(`${wrong} characters of ${name} were wrong`);
    }
    const peer = peers[0]!;
    if (timeOf('Pianola') > share * timeOf(peer)) report.faults.push(`${name} is too slow beside ${peer}`);
  }
  return report;
};
