import { describe, expect, test } from 'vitest';
import { outlineOf } from '../../macro/edit/outline';
import { newMacro } from '../../macro/schema';
import { textOfPhrase } from '../../macro/words/phrases';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { Tracer } from '../trace/tracer';
import { explainFailure } from './explain';
import { applyMend, isSameTarget, stepsChangedBy, targetMend } from './mend';
import { suggestionsFor } from './suggestions';

const window = { title: 'Form' };
const target = { window, element: 'button[name="Save"]' };
const CLICK = { do: 'click', target, timeout: 1000 };

function scene() {
  const fake = new FakeDesktop();
  const save = element('button', 'Save');
  const form = fake.open('Form', save, element('label', 'Order'));
  const fail = async (steps, options = {}) =>
    (await new Tracer(newMacro(steps), 'Test').play(fake.desktop, options)).trace;
  return { fake, save, form, fail };
}

const COVER = { name: 'Cookies', place: { x: 0, y: 0, width: 600, height: 100 } };

test.for([
  ['The Save button is not there.', ({ save }) => save.remove()],
  ['The Save button is there, but it is greyed out.', ({ save }) => save.update({ disabled: true })],
  ['The Save button is covered by "Cookies".', ({ form }) => form.root.append(element('alert', COVER))],
  [
    '2 things fit the Save button, and Pianola cannot tell which you mean.',
    ({ form }) => form.root.append(element('button', 'Save')),
  ],
  ['The dialog "Details" is blocking the window "Form".', ({ form }) => form.openDialog('Details')],
  ['The program is not responding.', ({ form }) => form.program.hang()],
  ['The window "Form" is not open.', ({ form }) => form.close()],
] as const)('a failure is explained: %s', async ([sentence, change]) => {
  const parts = scene();
  change(parts);
  expect(textOfPhrase(explainFailure((await parts.fail([CLICK])).problem, CLICK))).toBe(sentence);
});

test('the wrong page is explained, and gets no suggestions', async () => {
  const { fail } = scene();
  const step = { ...CLICK, target: { ...target, context: { heading: 'Customers' } } };
  const { problem, nearMisses } = await fail([step]);
  expect(explainFailure(problem, step)).toBe('This step belongs on the page "Customers", but another page is open.');
  expect(suggestionsFor({ target: step.target, problem, values: new Map() }, nearMisses)).toEqual([]);
});

test('a secret in the facts of a failure is masked', async () => {
  const { form, fail } = scene();
  form.openDialog('Wrong PIN 471100');
  const steps = [CLICK, { do: 'type', secret: 'pin' }];
  const { problem } = await fail(steps, { variables: new Map([['pin', '471100']]) });
  expect(problem).toEqual({ kind: 'windowBlocked', other: expect.stringMatching(/^Wrong PIN \D+$/) });
});

describe('a mend', () => {
  function mendFirst(trace, steps) {
    const [{ mend }] = suggestionsFor({ target, problem: trace.problem, values: new Map() }, trace.nearMisses);
    const outline = outlineOf(steps);
    return { changed: stepsChangedBy(outline, mend), steps: applyMend(outline, mend).steps };
  }

  test('changes every use of the target, in blocks and conditions too, and nothing else', async () => {
    const { fake, save, fail } = scene();
    save.update({ name: 'Save and close' });
    const elsewhere = { ...CLICK, target: { ...target, window: { title: 'Other' } }, disabled: true };
    const steps = [CLICK, { do: 'if', condition: { not: { absent: { ...target } } }, then: [{ ...CLICK }] }, elsewhere];
    const mended = mendFirst(await fail(steps), steps);
    expect([mended.changed, mended.steps[2]]).toEqual([[0, 1, 2], elsewhere]);
    expect([(await fake.play(mended.steps)).outcome, save.clicks]).toEqual(['done', 2]);
  });

  test('of a renamed window changes every step in that window', async () => {
    const { fake, form, fail } = scene();
    form.close();
    const save = element('button', 'Save');
    fake.open('Form two', save);
    const steps = [CLICK, { do: 'key', keys: 'Tab', target: { window } }];
    const mended = mendFirst(await fail(steps), steps);
    expect([mended.changed, (await fake.play(mended.steps)).outcome, save.clicks]).toEqual([[0, 1], 'done', 1]);
  });

  test("keeps a target's variable, and is refused if it would fit one row only", () => {
    const old = { window, element: { template: 'button[name="Delete"]:row("${Name}")' } };
    const failed = { target: old, values: new Map([['Name', 'Carol']]) };
    const inRowOf = (name: string) => ({ window, element: `button[name="Remove"]:row("${name}")` });
    expect(targetMend(failed, inRowOf('Carol')).target(old).element).toEqual({
      template: 'button[name="Remove"]:row("${Name}")',
    });
    expect(() => targetMend(failed, inRowOf('Dave'))).toThrow('changes from row to row');
  });
});

describe('two targets', () => {
  const area = { x: 0, y: 0, width: 50, height: 50 };
  const look = { x: 5, y: 5, landmarks: [area] };
  const kin = { role: 'button', name: 'Next' };

  test.for([
    [{ text: 'Edit', region: area }, { region: { ...area, y: 100 } }],
    [{ picture: 'a.png', region: area }, { region: undefined }],
    [{ picture: 'a.png', look }, { look: { ...look, x: 40 } }],
    [{ picture: 'a.png' }, { threshold: 0.5 }],
    [{ element: 'canvas', text: 'Edit' }, { text: 'Delete' }],
    [{ element: 'button:nth(0)', kin }, { kin: { ...kin, name: 'Finish' } }],
    [{ element: 'button[name="Next"]', kin }, { kin: { ...kin, ancestors: ['Delivery'] } }],
    [{ ...target, window: { class: 'ed', like: 'a.txt' } }, { window: { class: 'ed', like: 'b.txt' } }],
  ])('are different if %j changes by %j', ([one, change]) => {
    expect([isSameTarget(one, { ...one }), isSameTarget(one, { ...one, ...change })]).toEqual([true, false]);
  });

  test('are the same if only what was seen around one element differs', () => {
    const again = { ...target, x: 9, y: 9, picture: 'b.png', kin: { ...kin, after: 'Undo' } };
    expect(isSameTarget({ ...target, x: 1, y: 1, picture: 'a.png', kin }, again)).toBe(true);
  });

  test('at different places in a canvas are not both pointed at one picture', () => {
    const [failed, other] = [10, 90].map((x) => ({ window, element: 'canvas', offset: { x, y: 0 } }));
    const mend = targetMend({ target: failed, values: new Map() }, { window, picture: 'a.png' });
    expect([mend.target(failed).picture, mend.target(other)]).toEqual(['a.png', other]);
  });
});
