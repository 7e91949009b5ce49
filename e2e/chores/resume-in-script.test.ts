import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { macroText } from '../support/pianola';
import { test } from '../support/stage-test';

test('playMacro tries one row and resumes, and no output passes from one call to the next', async ({ stage }) => {
  const [macro, data, results, script] = ['.pianola.json', '.csv', '.csv', '.ts'].map((end) =>
    stage.desktop.newPath(end),
  );
  const when = (is: string, step: object) => ({ do: 'if', condition: { variable: 'Kind', is }, then: [step] });
  const steps = [
    when('bad', { do: 'stop', error: 'refused' }),
    when('good', { do: 'set', variable: 'Code', template: 'C-${Item}' }),
  ];
  writeFileSync(macro, macroText(steps, { version: 2, data, outputs: ['Code'] }));
  writeFileSync(data, 'Item,Kind\nInk,good\nNib,quiet\nPen,bad\nPad,good\n');
  writeFileSync(
    script,
    `import { playMacro } from 'pianola';
    const play = (options) => playMacro(${JSON.stringify(macro)}, { results: ${JSON.stringify(results)}, ...options })
      .then(() => console.log('done'), (error) => console.log(error.message));
    await play({ oneRow: true });
    await play({ resume: true, keepGoing: true });
    await play({ skip: 3 });
    await play({ resume: true, skip: [3] });`,
  );
  expect((await stage.pianola.start(['run', script]).succeeded()).trimEnd().split('\n')).toEqual([
    'done',
    expect.stringContaining('Not every row is done: 3 rows done, 1 failed (row 3).'),
    expect.stringContaining('"skip"'),
    'done',
  ]);
  expect(readFileSync(results, 'utf8').split('\r\n').slice(1, 5)).toEqual([
    'Ink,good,C-Ink,done,',
    'Nib,quiet,,done,',
    'Pen,bad,,,"Skipped, as asked."',
    'Pad,good,C-Pad,done,',
  ]);
});
