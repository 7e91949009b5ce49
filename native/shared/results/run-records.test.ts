import { mkdtempSync, readFileSync, readdirSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { newMacro, type Macro } from '../../../core/macro/schema';
import type { Step } from '../../../core/macro/steps/registry';
import { readData } from '../../../core/play/data';
import { play } from '../../../core/play/player';
import { rowSitesOf } from '../../../core/play/row-sites';
import type { RunEvent } from '../../../core/play/state/options';
import { FakeDesktop } from '../../../core/test-support/fake-desktop/fake-desktop';
import { files } from '../storage/files';
import { addColumns } from '../workbook/write/add-columns';
import { encodeTable } from '../workbook/write/encode-table';
import { journalOf } from './journal';
import { readRun } from './library-records';
import { RunRecords, requestFor, type RowOptions } from './run-records';

let folder: string;
const at = (name: string): string => path.join(folder, name);

beforeEach(() => {
  folder = mkdtempSync(path.join(tmpdir(), 'results-'));
  vi.stubEnv('PIANOLA_HOME', at('home'));
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

const when = (is: string, ...then: Step[]): Step => ({ do: 'if', condition: { variable: 'kind', is }, then });
const ROW: Step[] = [
  when('bad', { do: 'stop', error: 'refused' }),
  when('good', { do: 'set', variable: 'number', template: '0${name}' }),
];

function writeTable(name: string, text: string, columns = ['Name', 'kind']): void {
  const rows = text.split(' ').map((row) => row.split(','));
  writeFileSync(at(name), encodeTable(name.endsWith('csv') ? 'csv' : 'xlsx', { columns, rows }));
}

async function shown(name: string): Promise<string[]> {
  const { columns, rows } = await files.readTable(at(name));
  return [columns, ...rows.map(({ values }) => values)].map((values) => values.join().split('\n')[0]!);
}

interface Extras {
  head?: Partial<Macro>;
  variables?: Map<string, string>;
  isAutomatic?: boolean;
  /** Called before the first step of each row. */
  onRow?: (row: number, stop: () => void) => void;
}

async function run(options: RowOptions, { head, variables, isAutomatic, onRow }: Extras = {}) {
  const macro: Macro = { ...newMacro(ROW), data: 'in.csv', outputs: ['number'], ...head };
  const source = at('m.pianola.json');
  const stop = new AbortController();
  const played: number[] = [];
  const told: string[] = [];
  let row = 0;
  const onEvent = (event: RunEvent): void => {
    if (event.kind === 'row') row = event.row;
    if (event.kind !== 'step' || row === (played.at(-1) ?? 0)) return;
    played.push(row);
    onRow?.(row, () => stop.abort());
  };
  const desktop = { ...new FakeDesktop({ realTime: true }).desktop, files };
  try {
    const requests = requestFor(rowSitesOf(macro), options, (name) => name).map((each) => ({ ...each, isAutomatic }));
    const records = await RunRecords.open(macro, source, requests, (text) => told.push(text));
    const data = await readData(macro, files, source);
    const rowKeepers = records.keepers;
    await records.during(() =>
      play(macro, desktop, { source, data, variables, rowKeepers, onEvent, signal: stop.signal }),
    );
    return { played, told, outcome: 'done' };
  } catch (error) {
    return { played, told, outcome: (error as Error).message };
  }
}

describe.for(['out.csv', 'out.xlsx'])('%s', (name) => {
  const loop = { data: undefined, steps: [{ do: 'forEachRow', data: 'in.csv', steps: ROW }] as Step[] };

  test.for([{}, loop])('gets each row, and a mended row is resumed after sorting (%#)', async (head) => {
    const results = at(name);
    writeTable('in.csv', '1,good 2,quiet 3,bad 4,good');
    expect(await run({ results }, { head })).toMatchObject({
      played: [1, 2, 3],
      outcome: expect.stringMatching(/refused/),
    });
    expect(await shown(name)).toEqual([
      'Name,kind,number,Status,Error',
      '1,good,01,done,',
      '2,quiet,,done,',
      expect.stringMatching(/^3,bad,,failed,Step .*refused$/),
      '4,good,,,',
    ]);
    expect((await run({ results }, { head })).outcome).toContain('unfinished');
    writeTable('in.csv', '4,good 3,good 2,quiet 1,good');
    expect(await run({ results, resume: true }, { head })).toMatchObject({ played: [1, 2], outcome: 'done' });
    expect((await shown(name)).slice(1)).toEqual([
      '4,good,04,done,',
      '3,good,03,done,',
      '2,quiet,,done,',
      '1,good,01,done,',
    ]);
    expect((await run({ results }, { head })).outcome).toContain('exists already');
    expect((await run({ results, startAgain: true }, { head })).played).toEqual([1, 2, 3, 4]);
  });

  test('is enough to resume from without its journal', async () => {
    const results = at(name);
    writeTable('in.csv', '01,good 02,good 03,good');
    await run({ results, oneRow: true, skip: [2] });
    rmSync(journalOf(results));
    expect(await run({ results, resume: true })).toMatchObject({ played: [3], outcome: 'done' });
    expect((await shown(name))[1]).toBe('01,good,001,done,');
  });
});

describe('a run with results', () => {
  let results: string;
  beforeEach(() => {
    results = at('out.csv');
    writeTable('in.csv', '1,good 2,good 3,good');
  });

  test('has a row on the disk as unsure before its first step, and the row before it as done', async () => {
    const seen: string[] = [];
    await run(
      { results },
      {
        onRow: () =>
          seen.push(
            readFileSync(results, 'utf8')
              .match(/done|unsure/g)!
              .join(),
          ),
      },
    );
    expect(seen).toEqual(['unsure', 'done,unsure', 'done,done,unsure']);
  });

  test('leaves a stopped row unsure until it is retried or skipped', async () => {
    await run({ results }, { onRow: (row, stop) => row === 2 && stop() });
    expect(await run({ results, resume: true })).toMatchObject({
      played: [3],
      outcome: expect.stringMatching(/1 unsure \(row 2\)/),
    });
    expect(await run({ results, resume: true, skip: [2] })).toMatchObject({ played: [], outcome: 'done' });
    expect(await run({ results, resume: true })).toMatchObject({ played: [], outcome: 'done' });
    expect(await run({ results, retry: [1, 2] })).toMatchObject({ played: [2], outcome: 'done' });
  });

  test('keeps going after a failed row, and still fails', async () => {
    writeTable('in.csv', '1,bad 2,good');
    const { played, outcome, told } = await run({ keepGoing: true });
    expect([played, outcome]).toEqual([[1, 2], 'Not every row is done: 1 row done, 1 failed (row 1).']);
    expect(told[0]).toMatch(/^Row 1 of 2 .*refused/);
  });

  test('does not count a row as done if an error left its loop', async () => {
    const steps: Step[] = [
      { do: 'forEachRow', data: 'in.csv', steps: [{ do: 'stop', error: 'no', onError: 'break' }] },
    ];
    const { outcome } = await run({ results }, { head: { data: undefined, outputs: undefined, steps } });
    expect(outcome).toContain('0 rows done, 1 failed');
  });

  test('gives no row the late file of a failed row', async () => {
    const steps: Step[] = [{ do: 'waitForFile', folder: '.', pattern: '*.pdf', unchangedFor: 0, timeout: 50 }];
    const onRow = (row: number) => row === 2 && writeFileSync(at('first.pdf'), 'late');
    const { outcome, told } = await run({ keepGoing: true }, { head: { steps, outputs: undefined }, onRow });
    expect(outcome).toContain('0 rows done');
    expect(told[1]).toContain('the file of a failed row may still arrive');
  });

  test('plays only the one row, also if its loop is retried', async () => {
    writeTable('in.csv', '1,bad 2,good');
    const failOnce: Step[] = [
      { do: 'set', variable: 'number', add: 1 },
      { do: 'set', variable: 'tries', add: 1 },
      {
        do: 'if',
        condition: { variable: 'tries', is: '1' },
        then: [{ do: 'readFile', file: 'missing', variable: 'x' }],
      },
    ];
    const steps: Step[] = [{ do: 'forEachRow', data: 'in.csv', retry: 1, steps: failOnce }];
    const { outcome } = await run({ results, oneRow: true }, { head: { data: undefined, steps } });
    expect([outcome, ...(await shown('out.csv')).slice(1)]).toEqual(['done', '1,bad,1,done,', '2,good,,,']);
  });

  test('fails if its table is refused, also inside a try step', async () => {
    const steps: Step[] = [{ do: 'try', steps: [{ do: 'forEachRow', data: 'in.csv', steps: ROW }] }];
    const { outcome } = await run({ results, resume: true }, { head: { data: undefined, steps } });
    expect(outcome).toMatch(/^\S+out.csv: there are no results of an earlier run/);
  });

  test("in the app, keeps an unfinished record for each file that a loop's variable names", async () => {
    const head = {
      data: undefined,
      steps: [{ do: 'forEachRow', data: { template: '${file}' }, steps: ROW }] as Step[],
    };
    const over = async (file: string, options: RowOptions) =>
      (await run({ results, ...options }, { head, isAutomatic: true, variables: new Map([['file', file]]) })).played;
    writeTable('other.csv', '1,good 2,bad');
    expect(await over('other.csv', { startAgain: true })).toEqual([1, 2]);
    expect(await over('in.csv', { resume: true })).toEqual([1, 2, 3]);
    writeTable('other.csv', '1,good 2,good');
    expect(await over('other.csv', { startAgain: true })).toEqual([2]);
    expect(await over('other.csv', { startAgain: true })).toEqual([1, 2]);
    expect(readdirSync(folder).filter((name) => name.startsWith('out'))).toHaveLength(2);
  });

  test('reads a journal that is cut off anywhere after its rows', async () => {
    await run({ results });
    const journal = journalOf(results);
    const start = readFileSync(journal).indexOf('{"written"');
    const seen = new Set<string>();
    for (let size = statSync(journal).size; size >= start; size -= 23) {
      truncateSync(journal, size);
      seen.add((await readRun(results))!.rows.map(({ state }) => state[0]).join(''));
    }
    expect([...seen]).toEqual(['ddd', 'ddu', 'ddw', 'duw', 'dww', 'uww', 'www']);
    truncateSync(journal, start - 5);
    expect(await run({ results, resume: true })).toMatchObject({
      played: [],
      outcome: expect.stringMatching(/damaged/),
    });
  });

  test('refuses a second run, a missing file to resume, the table itself, and an unknown output', async () => {
    let second: ReturnType<typeof run> | undefined;
    await run({ results }, { onRow: () => (second ??= run({ results, resume: true })) });
    expect((await second!).outcome).toContain('another run is using it');
    expect((await run({ results: at('typo.csv'), resume: true })).outcome).toContain('nothing to resume');
    expect((await run({ results: at('in.csv'), startAgain: true })).outcome).toContain('is the table that is played');
    expect((await run({}, { head: { outputs: ['numbr'] } })).outcome).toContain('no step sets it');
    expect(readdirSync(folder).filter((name) => name.includes('lock'))).toEqual([]);
  });

  test('loses nothing while a spreadsheet program has the file, or after it saved an old copy', async () => {
    const lock = at('.~lock.out.csv#');
    const { outcome } = await run({ results }, { onRow: () => writeFileSync(lock, '') });
    expect(outcome).toMatch(/open in LibreOffice[^]*results are safe/);
    rmSync(lock);
    const saved = 'Name,kind,number,Status,Error,Remark\n1,good,1,done,,rang\n2,good,,,,\n3,good,,,,\n';
    writeFileSync(results, saved);
    expect(await run({ results, resume: true })).toMatchObject({ played: [], outcome: 'done' });
    expect((await shown('out.csv')).slice(1)).toEqual(['1,good,01,done,', '2,good,02,done,', '3,good,03,done,']);
    expect(readFileSync(at('out (edited).csv'), 'utf8')).toBe(saved);
  });

  test('accepts a row that the user has marked as done', async () => {
    await run({ results, oneRow: true });
    writeFileSync(results, 'Name,kind,number,Status,Error\n3,good,77,Done,\n2,good,,,\n1,good,01,done,\n');
    expect((await run({ results, resume: true })).played).toEqual([2]);
    expect((await shown('out.csv'))[3]).toBe('3,good,77,done,');
  });

  test('writes no secret', async () => {
    writeTable('in.csv', '1,pin-4711 2,pin-0815', ['Name', 'pin']);
    const steps: Step[] = [
      { do: 'type', secret: 'pin', disabled: true },
      { do: 'type', secret: 'password', disabled: true },
      { do: 'set', variable: 'number', formula: 'UPPER(password)' },
      { do: 'stop', error: { template: '${pin} ${password}' } },
    ];
    await run({ results, keepGoing: true }, { head: { steps }, variables: new Map([['password', 'hunter2']]) });
    expect((await shown('out.csv'))[1]).toMatch(/^1,\(secret\),\(secret\),failed/);
    for (const file of [results, journalOf(results)]) expect(readFileSync(file, 'utf8')).not.toMatch(/hunter|pin-/i);
  });
});

describe('writing back', () => {
  const head = { data: 'in.xlsx' };

  test("adds columns beside the user's own Status, and plays no row twice, even without the journal", async () => {
    writeTable('in.xlsx', '1,good,new 2,quiet,old 3,good,new', ['Name', 'kind', 'Status']);
    expect(await run({ writeBack: true, oneRow: true }, { head })).toMatchObject({ played: [1], outcome: 'done' });
    expect((await run({ writeBack: true, resume: true, oneRow: true }, { head })).played).toEqual([2]);
    rmSync(journalOf(at('in.xlsx')));
    expect((await run({ results: at('out.csv') }, { head })).outcome).toContain('holds the results of an earlier run');
    expect(await run({ writeBack: true, resume: true }, { head })).toMatchObject({ played: [3], outcome: 'done' });
    expect(await shown('in.xlsx')).toEqual([
      'Name,kind,Status,number,Status (result),Error',
      '1,good,new,01,done,',
      '2,quiet,old,,done,',
      '3,good,new,03,done,',
    ]);
  });

  test('accepts a failed row that the user has marked as done in the workbook', async () => {
    writeTable('in.xlsx', '1,good 2,bad 3,good');
    await run({ writeBack: true }, { head });
    const mark = {
      headerLine: 1,
      columns: ['number', 'Status', 'Error'],
      rows: [{ line: 3, values: ['77', 'done', ''] }],
    };
    writeFileSync(at('in.xlsx'), addColumns(readFileSync(at('in.xlsx')), mark));
    expect(await run({ writeBack: true, resume: true }, { head })).toMatchObject({ played: [3], outcome: 'done' });
    expect((await shown('in.xlsx'))[2]).toBe('2,bad,77,done,');
  });

  test('clears the earlier results before it starts again', async () => {
    writeTable('in.xlsx', '1,good 2,good');
    await run({ writeBack: true }, { head });
    const copy = () => writeFileSync(at('seen.xlsx'), readFileSync(at('in.xlsx')));
    await run({ writeBack: true, startAgain: true }, { head, onRow: copy });
    expect((await shown('seen.xlsx')).slice(1)).toEqual(['1,good,,,', '2,good,,,']);
  });

  test('finds the rows again if the sheet is sorted during the run', async () => {
    writeTable('in.xlsx', '1,good 2,good');
    await run({ writeBack: true }, { head, onRow: () => writeTable('in.xlsx', '2,good 1,good') });
    expect((await shown('in.xlsx')).slice(1)).toEqual(['2,good,02,done,', '1,good,01,done,']);
  });

  test('is refused for a CSV file before any row is played', async () => {
    writeTable('in.csv', '1,good');
    expect(await run({ writeBack: true })).toMatchObject({
      played: [],
      outcome: expect.stringMatching(/only to an xlsx file/),
    });
  });
});
