import { describe, expect, test } from 'vitest';
import { DesktopError, StoppedError } from '../base/errors';
import { element } from '../test-support/fake-desktop/element';
import { FakeDesktop, PROFILES } from '../test-support/fake-desktop/fake-desktop';

const LONG_WAIT = { do: 'wait', ms: 60_000 };
const NEVER = { do: 'type', text: 'NEVER' };
const MISSING = { window: { title: 'No such window' } };
const HOLD_KEYS = ['Ctrl', 'Shift', 'F6'].map((key) => ({ do: 'keyDown', key }));
const forever = (...steps) => ({ do: 'repeat', times: 'forever', steps });

function openEditor(profile) {
  const fake = new FakeDesktop({ profile });
  fake.processes.install('endless', () => new Promise(() => undefined));
  return { fake, editor: fake.open('Editor', element('textbox', 'Text'), element('button', 'Save')) };
}

/** Plays `step`, and the user stops the run after a moment. The run must end at once, and play nothing more. */
async function expectStopToEnd(profile, step) {
  const { fake, editor } = openEditor(profile);
  fake.after(50, () => fake.stopRun());
  const { error, duration } = await fake.play([step, NEVER]);
  expect(error).toBeInstanceOf(StoppedError);
  expect(duration).toBeLessThan(60);
  expect(editor.keys).not.toContain('N');
  expect([...fake.devices.keysDown]).toEqual([]);
}

describe.for(PROFILES)('on the %s desktop', (profile) => {
  test.for([
    ['a 60 s wait', LONG_WAIT],
    ['a 60 s delay', { ...NEVER, delay: 60_000 }],
    ['the wait for a window', { ...NEVER, target: MISSING, timeout: 60_000 }],
    ['the wait for an element', { do: 'click', target: { element: 'link' }, timeout: 60_000 }],
    ['the wait for a hotkey', { do: 'waitForHotkey', hotkeys: ['F7'] }],
    ['a program that never ends', { do: 'run', command: ['endless'] }],
    ['a million key presses', { do: 'key', keys: 'F6', count: 1_000_000 }],
    ['an endless click loop', forever({ do: 'click', target: { element: 'button' } })],
    ['an endless loop of steps that send nothing', forever({ do: 'wait', ms: 0 })],
    ['a step that would be tried again, or skipped', { ...LONG_WAIT, retry: 3, onError: 'continue' }],
    ['a try block', { do: 'try', steps: [LONG_WAIT], else: [NEVER] }],
  ])('a stop ends %s', ([, step]) => expectStopToEnd(profile, step));

  test('a stop ends a long text, and what arrived is right', async () => {
    const fake = new FakeDesktop({ profile });
    const editor = fake.open({
      title: 'Editor',
      onKey: () => editor.keys.length === 30 && fake.stopRun(),
    });
    const text = 'The Quick Brown Fox '.repeat(500);
    expect((await fake.play([{ do: 'type', text }], { speed: Infinity })).error).toBeInstanceOf(StoppedError);
    expect(editor.keys.replace('<Escape>', '')).toBe(text.slice(0, 30));
  });

  test("the macro's own Escape does not stop it", async () => {
    const { fake, editor } = openEditor(profile);
    const { outcome } = await fake.play([
      { do: 'key', keys: 'Escape', count: 2 },
      { do: 'type', text: 'on' },
    ]);
    expect([outcome, editor.keys]).toEqual(['done', '<Escape><Escape>on']);
  });

  test.for([
    ["the user's stop", [LONG_WAIT], 130, (fake) => fake.stopRun()],
    ['the abort signal', [LONG_WAIT], 130, (_fake, controller) => controller.abort()],
    ['the loss of the desktop', [LONG_WAIT], 3, (fake) => fake.lose(new DesktopError('It is gone.', 'Log in.'))],
    ['an error', [{ ...NEVER, target: MISSING }], 1],
    ['the end of the macro', [{ do: 'wait', ms: 2000 }], undefined],
  ])('%s releases the keys that the macro holds', async ([, last, exitCode, end]) => {
    const { fake } = openEditor(profile);
    const controller = new AbortController();
    let held;
    fake.after(1000, () => {
      held = [...fake.devices.keysDown];
      end?.(fake, controller);
    });
    const { error } = await fake.play([...HOLD_KEYS, ...last], { signal: controller.signal });
    expect([held, error?.exitCode, [...fake.devices.keysDown]]).toEqual([['Ctrl', 'Shift', 'F6'], exitCode, []]);
  });
});

test.for([
  ['a slow move', { do: 'move', target: { x: 900, y: 700 }, duration: 60_000 }],
  ['a million notches', { do: 'scroll', dy: 1_000_000 }],
])('a stop ends %s of the pointer', ([, step]) => expectStopToEnd('full', step));
