import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openLibrary } from '../../../shared/fs/shared-library';
import { symbolOfKey } from '../../xkb/keysyms';
import { Keymap, tap, type KeyboardState, type Stroke } from './keymap';

const library = openLibrary('libxkbcommon.so.0');
const xkb = {
  context: library.func('void *xkb_context_new(int)')(0),
  compile: library.func('void *xkb_keymap_new_from_names(void *, const char **, int)'),
  text: library.func('str xkb_keymap_get_as_string(void *, int)'),
  newState: library.func('void *xkb_state_new(void *)'),
  setState: library.func(`int xkb_state_update_mask(void *${', uint32_t'.repeat(6)})`),
  updateKey: library.func('int xkb_state_update_key(void *, uint32_t, int)'),
  character: library.func('uint32_t xkb_state_key_get_utf32(void *, uint32_t)'),
  modifiers: library.func('uint32_t xkb_state_serialize_mods(void *, int)'),
};
const [CAPS_LOCK, NUM_LOCK, EFFECTIVE] = [2, 16, 8];
const compiled = xkb.compile(xkb.context, ['evdev', 'pc105', 'us,de,ru', '', ''], 0);
const keymap = new Keymap(xkb.text(compiled, 1));

/** Plays a stroke as a compositor would. Returns the character, and whether the modifiers are as they were. */
function play({ before, holds, code, after }: Stroke, { group, capsLock, numLock }: Required<KeyboardState>) {
  const state = xkb.newState(compiled);
  const locks = (capsLock ? CAPS_LOCK : 0) | (numLock ? NUM_LOCK : 0);
  xkb.setState(state, 0, 0, locks, 0, 0, group);
  const send = (events: [number, boolean][]) => events.forEach(([key, down]) => xkb.updateKey(state, key + 8, +down));
  send([...before, ...holds.map((key): [number, boolean] => [key, true])]);
  const character = String.fromCodePoint(xkb.character(state, code + 8));
  send([...tap(code), ...holds.map((key): [number, boolean] => [key, false]), ...after]);
  return { character, isRestored: xkb.modifiers(state, EFFECTIVE) === locks };
}

const ALPHABETS = ['azYQ1!@<~ ', 'azYQ1!@<äÖ€ ', 'жЖяЁ1!, '];

test('a stroke gives its character and restores the locks, whether or not their state is known', () => {
  const states = fc.record({ group: fc.nat(2), capsLock: fc.boolean(), numLock: fc.boolean() });
  fc.assert(
    fc.property(states, fc.boolean(), (actual, areLocksKnown) => {
      for (const character of ALPHABETS[actual.group]!) {
        const stroke = keymap.find(character, areLocksKnown ? actual : { group: actual.group });
        expect(play(stroke!, actual)).toEqual({ character, isRestored: true });
      }
      const digit = keymap.find(symbolOfKey('Numpad4'), areLocksKnown ? actual : { group: actual.group });
      expect(play(digit!, actual)).toEqual({ character: '4', isRestored: true });
    }),
    { seed: 17, numRuns: 40 },
  );
});

test('a letter that no key gives with CapsLock on is typed only if the lock is known', () => {
  const state = { group: 1, capsLock: true, numLock: false };
  expect(play(keymap.find('ß', state)!, state)).toEqual({ character: 'ß', isRestored: true });
  expect(keymap.find('ß', { group: 1 })).toBeUndefined();
});

test('if the layout is unknown, only what all layouts agree on is typed', () => {
  expect([...'1 zж'].map((character) => keymap.find(character, {}) !== undefined)).toEqual([true, true, false, false]);
});

test('a shortcut borrows its letter from the other layouts, unless they disagree', () => {
  const russian = { group: 2, capsLock: false };
  expect(keymap.findForShortcut('c', russian)).toMatchObject({ code: 46, holds: [] });
  expect(keymap.findForShortcut('z', russian)).toBeUndefined();
});
