import { expect, test } from 'vitest';
import { newMacro } from '../macro/schema';
import { FakeDesktop } from '../test-support/fake-desktop/fake-desktop';
import { failurePointOf, selectionFrom } from './failure-point';

const log = (template) => ({ do: 'writeFile', file: '/log', template, append: true });
const needs = (template) => ({ do: 'readFile', file: { template: `/needed/${template}` }, variable: 'text' });

/** Plays until a needed file is missing, puts it there, and goes on. Returns the log. */
async function failAndGoOn(steps, present: string[], missing: string, mend = (macro) => macro) {
  const fake = new FakeDesktop();
  fake.open('Form');
  for (const name of ['a', 'b', 'c']) fake.files.texts.set(`/in/${name}`, name);
  for (const name of present) fake.files.texts.set(`/needed/${name}`, '');
  const macro = newMacro(steps);
  const loopPlaces = new Map();
  let variables, saved;
  const { error } = await fake.play(macro, { loopPlaces, onStart: (...given) => ([variables, saved] = given) });
  const point = failurePointOf(macro, { index: (error as any).index, round: 1 }, variables, loopPlaces, saved);
  fake.files.texts.set(`/needed/${missing}`, '');
  fake.files.texts.set('/in/z', 'a file that the first run has made');
  const mended = mend(macro);
  const { outcome } = await fake.play(mended, { selection: selectionFrom(mended, structuredClone(point)) });
  return [outcome, fake.files.texts.get('/log')];
}

test('a run goes on in the round that failed, with its variables', async () => {
  const count = { do: 'set', variable: 'sum', formula: 'sum + i' };
  const body = [count, log('<${i}'), needs('${i}'), log('=${sum}>')];
  const steps = [
    { do: 'set', variable: 'sum', text: '0' },
    log('start'),
    { do: 'repeat', times: 3, variable: 'i', steps: body },
  ];
  expect(await failAndGoOn(steps, ['1', '3'], '2')).toEqual(['done', 'start<1=1><2=3><3=6>']);
});

test('nested loops go on where they were, with the files that were listed then', async () => {
  const inner = { do: 'repeat', times: 2, variable: 'i', steps: [needs('${name}${i}'), log('${name}${i} ')] };
  const steps = [{ do: 'forEachFile', folder: '/in', variable: 'file', nameVariable: 'name', steps: [inner] }];
  expect(await failAndGoOn(steps, ['a1', 'a2', 'b1', 'c1', 'c2'], 'b2')).toEqual(['done', 'a1 a2 b1 b2 c1 c2 ']);
});

test('a run goes on with the windows and pointer positions that were saved', async () => {
  const steps = [
    { do: 'saveWindow', name: 'first', window: { title: 'Form' } },
    { do: 'savePointer' },
    needs('x'),
    { do: 'window', action: 'activate', window: { saved: 'first' } },
    { do: 'restorePointer' },
    log('end'),
  ];
  expect(await failAndGoOn(steps, [], 'x')).toEqual(['done', 'end']);
});

test('if the failed step is disabled meanwhile, the run goes on after it', async () => {
  const mend = (macro) => ({ ...macro, steps: macro.steps.map((step, i) => ({ ...step, disabled: i === 1 })) });
  expect(await failAndGoOn([log('a'), needs('x'), log('b')], [], 'y', mend)).toEqual(['done', 'ab']);
});

test('a step that has been moved out of its loop is refused', async () => {
  const steps = [{ do: 'repeat', times: 2, steps: [needs('x')] }];
  const going = failAndGoOn(steps, [], 'x', () => newMacro([log('a'), needs('x')]));
  await expect(going).rejects.toThrow('changed too much');
});
