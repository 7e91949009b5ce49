import { expect, test } from 'vitest';
import { newMacro } from '../macro/schema';
import type { Step } from '../macro/steps/registry';
import { play } from '../play/player';
import { FakeDesktop } from '../test-support/fake-desktop/fake-desktop';
import { createExpander } from './desktop-expander';
import { TriggerListener } from './listener';

const MACRO = { id: 'click', name: 'Click', hotkey: 'F6' };
const ignore = (): undefined => undefined;

function listenerOn(fake: FakeDesktop) {
  const fired: string[] = [];
  const expander = createExpander(fake.desktop, {
    ownPid: 0,
    pauseHotkey: ignore,
    onInterrupt: ignore,
    onHotstring: () => fired.push('hotstring'),
    onSkip: ignore,
  });
  const onTrigger = (_id: string, kind: string): number => fired.push(kind);
  return { fired, listener: new TriggerListener(fake.desktop, expander, { ownPid: 0, onTrigger, onFault: ignore }) };
}

test.for(['before', 'during'])('a second press %s the run ends a toggled macro, and starts nothing', async (when) => {
  const fake = new FakeDesktop({ realTime: true });
  const { fired, listener } = listenerOn(fake);
  await listener.set([{ ...MACRO, hotkeyMode: 'toggle' }]);
  fake.user.presses('F6');
  await expect.poll(() => fired).toEqual(['repeating']);
  const end = listener.hotkeys.endOf(MACRO.id)!;
  expect(end.aborted).toBe(false);
  const press = async () => fake.user.presses('F6');
  await (when === 'before' ? press() : listener.during(press));
  expect([end.aborted, fired]).toEqual([true, ['repeating']]);

  await listener.finishRepeating();
  fake.user.presses('F6');
  await expect.poll(() => fired).toHaveLength(2);
});

test('a typing key that a hotkey has taken is no part of a hotstring', async () => {
  const fake = new FakeDesktop({ realTime: true });
  const { fired, listener } = listenerOn(fake);
  const snippet = { id: 'snippet', name: 'Snippet', hotstring: 'ah' };
  await listener.set([{ ...MACRO, hotkey: 'H', allowTypingKey: true }, snippet]);
  fake.user.types('ah');
  await expect.poll(() => fired).toEqual(['trigger']);
});

test('a step waits for a typing key that it allows', async () => {
  const fake = new FakeDesktop({ realTime: true });
  let outcome: unknown;
  const step: Step = { do: 'waitForHotkey', hotkeys: ['Q'], allowTypingKey: true };
  void play(newMacro([step]), fake.desktop).then(
    () => (outcome = 'done'),
    (error: unknown) => (outcome = error),
  );
  const afterPress = (): unknown => {
    fake.user.presses('Q');
    return outcome;
  };
  await expect.poll(afterPress).toBe('done');
});

test('a desktop that cannot tell a release refuses to play while a hotkey is held', async () => {
  const fake = new FakeDesktop();
  const { listener } = listenerOn(fake);
  expect((await listener.set([{ ...MACRO, hotkeyMode: 'hold' }]))[MACRO.id]).toContain('when a key is released');
  // The hotkey is left to other programs.
  await fake.desktop.hotkeys.register('F6', ignore);
});
