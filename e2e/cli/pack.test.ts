import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { FULL_RUN } from '../support/full-run';
import { test } from '../support/stage-test';

const macro = (steps: object[], head = {}) => JSON.stringify({ format: 'pianola', version: 2, ...head, steps });

test(
  'a package is unpacked and plays, but replaces nothing and stays out of the library',
  FULL_RUN,
  async ({ stage }) => {
    const { desktop, pianola } = stage;
    const folder = desktop.newPath('-pack');
    const at = (...names: string[]) => join(folder, ...names);
    mkdirSync(folder);
    writeFileSync(at('note.json'), macro([{ do: 'writeFile', file: 'note.txt', template: '${city}' }]));
    writeFileSync(
      at('main.json'),
      macro([{ do: 'call', macro: 'note.json' }], { variables: { city: 'Oslo' }, hotkey: 'F7' }),
    );
    expect(await pianola.run('pack', at('main.json'), '-o', at('main.json'))).toMatchObject({ code: 2 });
    expect(await pianola.run('pack', at('main.json'), '-o', at('sent'))).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/called macro[^]*Left out:[^]*"city"/),
    });

    const received = at('to', 'main.pianola.json');
    expect(await pianola.run('import', at('sent'), '-o', received)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/You must supply:\s+A value for "city"/),
      stderr: expect.stringContaining('when you press F7'),
    });
    expect(await pianola.run('play', received, '--var', 'city=Bergen')).toMatchObject({ code: 0 });
    expect(readFileSync(at('to', 'note.txt'), 'utf8')).toContain('Bergen');

    expect(await pianola.run('import', at('sent'), '-o', received)).toMatchObject({ code: 2 });
    const intoLibrary = ['import', at('sent'), '-o', at('home', 'macros', 'a.pianola.json')];
    expect(await pianola.start(intoLibrary, { env: { PIANOLA_HOME: at('home') } }).done).toMatchObject({ code: 2 });
    expect(existsSync(at('home', 'macros'))).toBe(false);
  },
);
