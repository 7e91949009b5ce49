import { describe, expect, test } from 'vitest';
import { sleep } from '../../base/async';
import { DesktopError } from '../../base/errors';
import { capabilitiesWith } from '../../capabilities/availability';
import { newMacro } from '../../macro/schema';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';

const TYPE = { do: 'type', text: 'Ada', target: { element: 'textbox' } };
const CLICK_AT_POINT = { do: 'click', target: { x: 5, y: 5 } };

function setUp(profile) {
  const fake = new FakeDesktop({ profile });
  const form = fake.open('Form', element('textbox', 'Name'));
  return { fake, typed: () => form.find('Name').value };
}

describe('a desktop that lacks something', () => {
  test('refuses the macro before its first step, and names the step, the reason and the remedy', async () => {
    const { fake, typed } = setUp('restricted');
    const { error, events } = await fake.play([TYPE, { do: 'repeat', times: 2, steps: [CLICK_AT_POINT] }]);
    expect(error.exitCode).toBe(3);
    expect(error.message.split('\n')).toEqual([
      'Step 3 (click at 5, 5) needs to tell where windows are on the screen, which Pianola cannot do here.',
      'This desktop keeps that from programs.',
      'Use another desktop.',
    ]);
    expect([typed(), events]).toEqual(['', []]);
  });

  test('refuses it for a step of a called macro', async () => {
    const { fake, typed } = setUp('restricted');
    fake.files.macros.set('inner', newMacro([CLICK_AT_POINT]));
    const { outcome } = await fake.play([TYPE, { do: 'call', macro: 'inner' }]);
    expect([outcome, typed()]).toEqual([expect.stringMatching(/^Step 1 \(click at 5, 5\) of .*inner needs/), '']);
  });

  test.for([
    ['disabled', [TYPE, { do: 'repeat', times: 1, disabled: true, steps: [CLICK_AT_POINT] }], undefined],
    ['not selected', [CLICK_AT_POINT, TYPE, CLICK_AT_POINT], { steps: [1], onward: false }],
    ['before the first selected one', [CLICK_AT_POINT, TYPE], { steps: [1], onward: true }],
    [
      'only the recorded way of the pointer',
      [{ do: 'move', target: { x: 5, y: 5 }, path: [[1, 1, 0]] }, TYPE],
      undefined,
    ],
  ])('plays it if the step is %s', async ([, steps, selection]) => {
    const { fake, typed } = setUp('restricted');
    expect([(await fake.play(steps, { selection })).outcome, typed()]).toEqual(['done', 'Ada']);
  });

  test.for([
    ['follows the selected one', [TYPE, CLICK_AT_POINT], { steps: [0], onward: true }],
    [
      'is inside a selected block',
      [{ do: 'repeat', times: 1, steps: [CLICK_AT_POINT] }],
      { steps: [0], onward: false },
    ],
    ['moves the pointer for its own sake', [{ do: 'move', target: { x: 5, y: 5 }, path: [[1, 1, 0]] }], undefined],
  ])('refuses it if the step %s', async ([, steps, selection]) => {
    const { error, events } = await setUp('restricted').fake.play(steps, { selection });
    expect([error.exitCode, events]).toEqual([3, []]);
  });

  test('plays nothing if the user would have no way to stop', async () => {
    const { fake, typed } = setUp('full');
    fake.desktop.stop.watch = () => Promise.reject(new DesktopError('Nothing can stop a run here.', 'Do this.'));
    expect([(await fake.play([TYPE])).error.exitCode, typed()]).toEqual([3, '']);
  });
});

describe('a desktop that asks for consent', () => {
  /** The user takes a minute to answer. */
  function askingDesktop(allows) {
    const { fake, typed } = setUp('full');
    const asked = [];
    let current = capabilitiesWith({ 'input.keyboard': { state: 'needsConsent', why: 'The desktop will ask.' } });
    fake.desktop.capabilities = {
      current: () => current,
      async requestConsent(wanted, { signal, onPrompt }) {
        asked.push(wanted);
        onPrompt?.('Answer the question.');
        await sleep(60_000, signal);
        if (!allows) throw new DesktopError('That was not allowed.', 'Allow it.');
        current = capabilitiesWith({});
      },
    };
    return { fake, typed, asked };
  }

  test("asks once, and outside the step's timeout", async () => {
    const { fake, typed, asked } = askingDesktop(true);
    const prompts = [];
    const options = { timeout: 1000, onConsentPrompt: (text) => prompts.push(text) };
    expect([(await fake.play([TYPE], options)).outcome, (await fake.play([TYPE], options)).outcome]).toEqual([
      'done',
      'done',
    ]);
    expect([typed(), asked, prompts]).toEqual(['AdaAda', [['input.keyboard']], ['Answer the question.']]);
  });

  test('a refusal ends the run with exit code 3', async () => {
    const { fake, typed } = askingDesktop(false);
    expect([(await fake.play([TYPE])).error.exitCode, typed()]).toEqual([3, '']);
  });

  test('the run can be stopped while the question is open', async () => {
    const { fake, typed } = askingDesktop(true);
    const stop = new AbortController();
    fake.after(500, () => stop.abort());
    expect([(await fake.play([TYPE], { signal: stop.signal })).error.exitCode, typed()]).toEqual([130, '']);
  });
});
