import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convertWithCalc } from '../support/calc-convert';
import { SYSTEM_PYTHON, fixture } from '../support/paths';
import { timed, type Benchmark, type Report } from './report';
import { measureUsage } from './usage';

const ROWS = 100_000;
const TARGET_MS = 10_000;
const TARGET_MB = 500;
const HEADER = 'Id,Name,Email,Street,City,Postcode,Due,Amount,Discount,Remark';
const CITIES = ['Leeds', 'Köln', 'Łódź', 'Lyon', 'Porto'];
/** Commas, UTF-8 and English, with dates, amounts and percentages recognised as such. */
const CSV_IMPORT = '--infilter=Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true';

function order(id: number): string {
  const due = new Date(Date.UTC(2031, 0, 1 + (id % 700))).toISOString().slice(0, 10);
  const amount = `$${(((id * 7919) % 99_991) / 100).toFixed(2)}`;
  const address = [`${id % 300} Long Street`, CITIES[id % CITIES.length], 10_000 + (id % 80_000)];
  return [id, `Customer ${id}`, `c${id}@example.org`, ...address, due, amount, `${id % 30}%`, `Order no. ${id}`].join();
}

export const workbook: Benchmark = async (workplace) => {
  const { desktop, pianola } = workplace;
  const folder = desktop.newPath('');
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'orders.csv'),
    [HEADER, ...Array.from({ length: ROWS }, (_, i) => order(i + 1))].join('\n'),
  );
  for (const format of ['xlsx', 'ods']) await convertWithCalc(folder, 'orders.csv', format, CSV_IMPORT);
  const megabytes = (file: string): string => (statSync(file).size / 1e6).toFixed(1);

  const report: Report = {
    title: `Reading ${ROWS.toLocaleString('en')} rows of 10 columns`,
    columns: ['Tool', 'Format', 'File (MB)', 'Time (ms)', 'Processor time (ms)', 'Peak memory (MB)'],
    rows: [],
    faults: [],
  };
  // The macro plays only the last row, and fails unless that row is right.
  const isWrong = { not: { variable: 'Remark', is: `Order no. ${ROWS}` } };
  const macro = pianola.write([{ do: 'if', condition: isWrong, then: [{ do: 'stop', error: 'The row is wrong' }] }]);
  for (const format of ['xlsx', 'ods', 'csv']) {
    const file = join(folder, `orders.${format}`);
    const { options, usage } = measureUsage(workplace);
    const args = ['play', macro, '--data', file, '--from-row', String(ROWS)];
    const { ms, result } = await timed(() => pianola.start(args, options).done);
    const { cpuMs, peakMB } = usage();
    report.rows.push(['Pianola', format, megabytes(file), Math.round(ms), cpuMs, peakMB]);
    if (result.code !== 0) report.faults.push(`${format}: ${result.stderr}`);
    if (ms > TARGET_MS) report.faults.push(`${format}: it took more than ${TARGET_MS} ms`);
    if (peakMB > TARGET_MB) report.faults.push(`${format}: it took more than ${TARGET_MB} MB`);
  }

  const xlsx = join(folder, 'orders.xlsx');
  const { ms, result } = await timed(() =>
    desktop.start(SYSTEM_PYTHON, [fixture('read-workbook.py'), xlsx]).succeeded(),
  );
  const { rows, cpuMs, peakMB } = JSON.parse(result);
  if (rows !== ROWS) throw new Error(`openpyxl read ${rows} rows`);
  report.rows.push(['openpyxl', 'xlsx', megabytes(xlsx), Math.round(ms), cpuMs, peakMB]);
  return report;
};
