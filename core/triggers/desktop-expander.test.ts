import { expect, test } from 'vitest';
import type { HotstringMatch, HotstringsPort } from '../ports/hotstrings';
import { FakeDesktop } from '../test-support/fake-desktop/fake-desktop';
import { element } from '../test-support/fake-desktop/element';
import { createExpander } from './desktop-expander';
import { TriggerListener } from './listener';

const MACRO = { id: 'sig', name: 'Signature', hotstring: ';sig' };
const IGNORED = { ownPid: 0, pauseHotkey: () => undefined, onInterrupt: () => undefined };

/** Types `text` into a field, and then has the desktop report the hotstring. */
async function afterTyping(text: string) {
  const fake = new FakeDesktop();
  const field = element('textbox', 'Note');
  fake.open('Form', field);
  await fake.play([{ do: 'type', text, target: { element: 'textbox[name="Note"]' } }]);
  const state = { hasInput: false, matches: 0, skips: [] as string[] };
  let report!: (match: HotstringMatch) => void;
  const hotstrings: HotstringsPort = {
    async listen(_hotstrings, _pid, onMatch) {
      report = onMatch;
      return { hasInputSinceMatch: async () => state.hasInput, stop: async () => undefined };
    },
  };
  const expander = createExpander(
    { ...fake.desktop, hotstrings },
    { ...IGNORED, onHotstring: () => state.matches++, onSkip: (_macro, reason) => state.skips.push(reason) },
  );
  await expander.listen([MACRO], () => false);
  const window = (await fake.desktop.windows.focused())!;
  const match = (): void => report({ hotstring: ';sig', window });
  match();
  const erase = () =>
    expander.erase(async (count) => void (await fake.play([{ do: 'key', keys: 'Backspace', count }])));
  return { fake, expander, field, state, match, erase };
}

test('a hotstring that the desktop has matched is erased', async () => {
  const { field, state, erase } = await afterTyping('Hi ;sig');
  expect(await erase()).toBe(true);
  expect([field.value, state.matches, state.skips]).toEqual(['Hi ', 1, []]);
});

test.for(['types on', 'types another hotstring', 'changes the window'])(
  'nothing is erased if the user %s',
  async (how) => {
    const { fake, field, state, match, erase } = await afterTyping('Hi ;sig');
    if (how === 'types on') state.hasInput = true;
    else if (how === 'types another hotstring') match();
    else fake.open('Other');
    expect(await erase()).toBe(false);
    expect([field.value, state.matches]).toEqual(['Hi ;sig', 1]);
    expect(state.skips.at(-1)).toContain('before the abbreviation could be erased');
  },
);

test.for([false, true])('input between the erasing and the run (%s) decides whether it starts', async (hasInput) => {
  const { expander, state, erase } = await afterTyping(';sig');
  await erase();
  state.hasInput = hasInput;
  await expander.beforeRun();
  expect([expander.pendingInterruption, state.skips.length]).toEqual(hasInput ? ['escape', 1] : [undefined, 0]);
  await expander.finish();
  expect(expander.pendingInterruption).toBeUndefined();
});

test('a desktop with no way to watch for hotstrings says so, and its other triggers are still set', async () => {
  const { desktop } = new FakeDesktop({ profile: 'restricted' });
  const expander = createExpander(desktop, { ...IGNORED, onHotstring: () => undefined, onSkip: () => undefined });
  const faults: string[] = [];
  const onFault = ({ name }: { name: string }, cause: string): number => faults.push(`${name}: ${cause}`);
  const listener = new TriggerListener(desktop, expander, { ownPid: 0, onTrigger: () => undefined, onFault });
  expect(await listener.set([MACRO, { id: 'key', name: 'Key', hotkey: 'Ctrl+F5' }])).toEqual({});
  expect(faults).toEqual(['Signature: this desktop does not let Pianola watch for hotstrings']);
});

test('a desktop that ignores whole words is reported for those alone', async () => {
  const subscription = { wordsProblem: 'too old', hasInputSinceMatch: async () => false, stop: async () => undefined };
  const desktop = { ...new FakeDesktop().desktop, hotstrings: { listen: async () => subscription } };
  const expander = createExpander(desktop, { ...IGNORED, onHotstring: () => undefined, onSkip: () => undefined });
  const faults: string[] = [];
  const onFault = ({ name }: { name: string }, cause: string): number => faults.push(`${name}: ${cause}`);
  const listener = new TriggerListener(desktop, expander, { ownPid: 0, onTrigger: () => undefined, onFault });
  await listener.set([MACRO, { id: 'word', name: 'Word', hotstring: 'btw', hotstringOptions: { wholeWord: true } }]);
  expect(faults).toEqual(['Word: too old']);
});
