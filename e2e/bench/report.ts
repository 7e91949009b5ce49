import type { Workplace } from '../support/workplace';

export interface Report {
  title: string;
  columns: string[];
  rows: (string | number)[][];
  /** Paragraphs that follow the table. */
  notes?: string[];
  /** Results of Pianola's that are wrong or miss their target. A peer's faults only show in its row. */
  faults: string[];
}

export type Benchmark = (workplace: Workplace) => Promise<Report>;

/** A Markdown table, ready for docs/about/performance.md. */
export function formatReport({ title, columns, rows, notes = [], faults }: Report): string {
  const cells = [columns, ...rows].map((row) => row.map((cell) => cell.toLocaleString('en')));
  const widths = columns.map((_, i) => Math.max(...cells.map((row) => row[i]!.length)));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const table = cells.map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i]!)).join(' | ')} |`);
  return [
    `## ${title}`,
    '',
    ...table,
    '',
    ...notes.map((note) => `${note}\n`),
    ...faults.map((fault) => `FAULT: ${fault}`),
  ].join('\n');
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1]!;
}

export async function timed<T>(work: () => Promise<T>): Promise<{ ms: number; result: T }> {
  const started = performance.now();
  const result = await work();
  return { ms: performance.now() - started, result };
}
