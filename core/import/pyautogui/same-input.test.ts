// Places in which a plain translation would send other input than the script.

import { expect, test } from 'vitest';
import type { Step } from '../../macro/steps/registry';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { importMacro } from '../import';

const read = (body: string) => importMacro(`import pyautogui as p, time, pandas, openpyxl\np.PAUSE = 0\n${body}\n`);
const STAY: Step = { do: 'moveTo', x: 0, y: 0, relative: true };

test.for([
  'p.moveTo(10, 20)\ninput()\np.click()',
  'p.click(10, 20)\ninput()\np.scroll(1)',
  'p.moveTo(10, 20)\nif input() == "y": p.mouseDown(); p.mouseUp()',
  'for i in range(2):\n  if i == 1: p.click()\n  else: p.moveTo(10, 20); input()',
])('%j acts where the user has moved the pointer', async (body) => {
  const fake = new FakeDesktop();
  const ask = async (): Promise<string> => {
    await fake.play([{ do: 'move', target: { x: 300, y: 200 } }]);
    return 'y';
  };
  const { outcome } = await fake.play(read(body).macro.steps, { ask });
  expect([outcome, await fake.desktop.windows.pointer()]).toMatchObject(['done', { x: 300, y: 200 }]);
});

test.for([
  ['p.moveTo(1, 2)\ntime.sleep(1)\np.click()', true],
  ['p.moveTo(1, 2)\nwhile True: p.click()', true],
  ['p.moveTo(1, 2, 1)\np.click()', false],
  ['while True:\n  p.click()\n  time.sleep(1)', false],
] as const)('whether %j needs a move of no distance is %s', ([body, isNeeded]) => {
  expect(JSON.stringify(read(body).macro.steps).includes(JSON.stringify(STAY))).toBe(isNeeded);
});

test.for([
  ['"/home/a/b.png"', -1000],
  ['"C:/b.png"', -8],
  ['"b.png"', -8],
] as const)('beside the path %s, scroll(1000) turns the wheel by %i', ([path, dy]) => {
  expect(read(`path = ${path}\np.scroll(1000)`).macro.steps).toMatchObject([{ do: 'scroll', dy }]);
});

test('a tween has a note, and a drag that goes past its end is a gap', () => {
  for (const call of ['moveTo', 'move', 'dragTo', 'drag']) {
    const { notes, problems } = read(`p.${call}(5, 6, 1, p.easeOutQuad)`);
    expect([notes.join(), problems]).toEqual([expect.stringContaining('tween'), []]);
    expect(read(`p.${call}(5, 6, 1, p.linear)`).notes).toEqual([]);
  }
  expect(read('p.click()\np.dragTo(5, 6, 1, p.easeOutBack)').problems).toMatchObject([{ line: 4 }]);
});

test('pandas takes some texts as missing', async () => {
  const { macro, notes } = read('t = pandas.read_csv("t.csv")\nfor i in t.index: p.write(str(t.loc[i, "x"]) + ";")');
  const [loop] = macro.steps;
  const fake = new FakeDesktop();
  const field = fake.open('Form', element('textbox', 'Name')).find('Name');
  await fake.play([{ do: 'click', target: { element: 'textbox' } }]);
  for (const x of ['N/A', 'null', '-1.#IND', '', 'na', 'NAME', '1.0'])
    await fake.play(loop?.do === 'forEachRow' ? loop.steps : [], { variables: new Map([['x', x]]) });
  expect(field.value).toBe('nan;nan;nan;nan;na;NAME;1.0;');
  expect(notes.join()).toContain('rewrites a column of numbers');
});

test.for([
  ['p.write(open(input()).read())', "counts from the macro's folder"],
  ['p.click("ok.png")', 'PyAutoGUI looks once'],
])('%j has a note', ([body, note]) => {
  expect(read(body!).notes.join()).toContain(note);
});

test('a cell of a sheet that is not imported gives the cause of that', () => {
  const body = 'p.click()\nbook = openpyxl.load_workbook("t.xlsx")\np.write(book[book.sheetnames[0]]["B4"].value)';
  expect(read(body).problems).toMatchObject([{ message: expect.stringContaining('"sheetnames" is not') as string }]);
});
