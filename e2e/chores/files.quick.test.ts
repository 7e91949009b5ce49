import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { macroText } from '../support/pianola';
import { test } from '../support/stage-test';

const file = { template: '${file}' };
const STEPS = [
  { do: 'set', variable: 'start', text: '?' },
  {
    do: 'forEachFile',
    folder: 'in',
    pattern: { template: '${start}*.txt' },
    variable: 'file',
    nameVariable: 'name',
    steps: [
      { do: 'readFile', file, variable: 'text' },
      { do: 'writeFile', file: 'log.txt', template: '${name}: ${text}', append: true, asLine: true },
      { do: 'copyFile', from: file, to: 'out/' },
      { do: 'waitForFile', folder: 'out', unchangedFor: 50, variable: 'copy' },
      { do: 'moveFile', from: { template: '${copy}' }, to: { template: 'done/${name}.bak' } },
      { do: 'deleteFile', file },
    ],
  },
];

test.for(['play', 'run'])(
  '%s reads, writes, copies, waits for, moves and deletes files',
  async (command, { stage }) => {
    const { desktop, pianola } = stage;
    const folder = desktop.newPath('-files');
    const at = (name: string): string => join(folder, name);
    mkdirSync(at('in'), { recursive: true });
    for (const name of ['?10', '?2', 'other']) writeFileSync(at(`in/${name}.txt`), '\uFEFFGrüße\r\n', 'utf16le');
    writeFileSync(at('m.pianola.json'), macroText(STEPS));
    if (command === 'run')
      await pianola.start(['export', at('m.pianola.json'), '--to', 'ts', '-o', at('m.ts')]).succeeded();
    const played = at(command === 'run' ? 'm.ts' : 'm.pianola.json');
    await pianola.start([command, played], { env: { XDG_DATA_HOME: at('data') } }).succeeded();
    expect(readFileSync(at('log.txt'), 'utf8')).toBe('?2: Grüße\n?10: Grüße\n');
    expect(['in', 'out', 'done', 'data/Trash/files'].map((name) => readdirSync(at(name)).sort())).toEqual([
      ['other.txt'],
      [],
      ['?10.bak', '?2.bak'],
      ['?10.txt', '?2.txt'],
    ]);
  },
);
