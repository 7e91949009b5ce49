import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CLI } from '../support/paths';
import { macroText } from '../support/pianola';
import { Running } from '../support/process';

const when = (is: string, step: object) => ({ do: 'if', condition: { variable: 'Kind', is }, then: [step] });
const STEPS = [
  when('bad', { do: 'stop', error: 'refused' }),
  { do: 'writeFile', file: 'entered.txt', template: '${Item};', append: true },
  when('slow', { do: 'wait', ms: 600_000 }),
  { do: 'set', variable: 'Code', formula: 'UPPER(Item)' },
];

/** A folder with a macro and its table, in which programs run without a display. */
function setUp(rows: string) {
  const folder = mkdtempSync(join(tmpdir(), 'results-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);
  write('m.pianola.json', macroText(STEPS, { version: 2, data: 'in.csv', outputs: ['Code'] }));
  write('in.csv', `Item,Kind\n${rows}`);
  write('entered.txt', '');
  const env = { PATH: process.env.PATH, PIANOLA_HOME: join(folder, 'home') };
  function node(...args: string[]): Running {
    const running = new Running(spawn(process.execPath, args, { cwd: folder, env }));
    onTestFinished(() => running.stop('SIGKILL').then(() => undefined));
    return running;
  }
  return { write, node, read: (name: string) => readFileSync(join(folder, name), 'utf8') };
}

test('a killed run leaves its row unsure, and two runs cannot share their results', async () => {
  const { node, read } = setUp('Ink,good\nNib,bad\nPen,slow\nPad,good\n');
  const play = (...flags: string[]) => node(CLI, 'play', 'm.pianola.json', '--results', 'out.csv', ...flags);
  const first = play('--keep-going');
  await first.until('it enters the third row', () => read('entered.txt').includes('Pen'));
  expect(await play('--resume').done).toMatchObject({ code: 2, stderr: expect.stringContaining('another run') });
  await first.stop('SIGKILL');
  expect(read('out.csv')).toMatch(
    /Ink,good,INK,done,\r\nNib,bad,,failed,.*refused.*\r\nPen,slow,,unsure,.*\r\nPad,good,,,/,
  );

  const resumed = await play('--resume', '--skip', '2').done;
  expect(resumed).toMatchObject({ code: 1, stderr: expect.stringMatching(/1 unsure \(row 3\)[^]*--retry 3/) });
  await play('--resume', '--skip', '3').succeeded();
  expect(read('entered.txt')).toBe('Ink;Pen;Pad;');
});
