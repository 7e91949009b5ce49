import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Progress } from '../../../../../core/base/progress';
import { NAMED_KEYS } from '../../../../../core/model/keys/names';
import { openLibrary } from '../../../../shared/fs/shared-library';
import { keyOfKeysym } from '../../../xkb/keysyms';
import { Keyboard } from './keyboard';
import { XKB_OFFSET } from './keymap';

const progress = new Progress(1000, new AbortController().signal);
const OPEN_GATE = { before: async () => undefined, after: async () => undefined };

const library = openLibrary('libxkbcommon.so.0');
const context = library.func('void *xkb_context_new(int)')(0);
const compile = library.func('void *xkb_keymap_new_from_string(void *, const char *, int, int)');
const newState = library.func('void *xkb_state_new(void *)');
const updateMask = library.func('int xkb_state_update_mask(void *, int, int, int, int, int, int)');
const keysymAt = library.func('uint32_t xkb_state_key_get_one_sym(void *, uint32_t)');
const codePointOf = library.func('uint32_t xkb_keysym_to_utf32(uint32_t)');

/** A keyboard whose events are read with libxkbcommon, as a program reads them. */
function openKeyboard() {
  const read = { keysyms: [] as number[], down: new Set<number>(), waits: 0 };
  let state: unknown;
  const setKeymap = (keymap: string) => void (state = newState(compile(context, keymap, 1, 0)));
  const device = {
    setKeymap,
    setModifiers: (depressed: number, locked: number) => void updateMask(state, depressed, 0, locked, 0, 0, 0),
    key(code: number, down: boolean) {
      if (down) read.keysyms.push(keysymAt(state, code + XKB_OFFSET));
      read.down[down ? 'add' : 'delete'](code);
    },
    destroy: () => undefined,
  };
  const keyboard = new Keyboard(
    (keymap) => (setKeymap(keymap), device),
    async () => void read.waits++,
  );
  const text = () => String.fromCodePoint(...read.keysyms.map((keysym) => codePointOf(keysym)).filter(Boolean));
  async function tap(key: string) {
    await keyboard.prepareKey(key, progress);
    for (const down of [true, false]) keyboard.key(key, down);
  }
  return { keyboard, read, text, tap };
}

test('any text is read exactly, whatever keys were pressed before', async () => {
  const character = fc
    .oneof(fc.integer({ min: 0x20, max: 0x17f }), fc.integer({ min: 0x180, max: 0x10fffd }))
    .map((codePoint) => String.fromCodePoint(codePoint))
    .filter((each) => !/[\p{Cc}\p{Cs}]/u.test(each));
  const texts = fc.array(fc.array(character, { maxLength: 150, size: 'max' }), { maxLength: 3 });
  const keys = fc.subarray(['CapsLock', 'NumLock', 'Ж', 'É']);
  const property = fc.asyncProperty(keys, texts, async (before, parts) => {
    const { keyboard, read, text, tap } = openKeyboard();
    for (const key of before) await tap(key);
    read.keysyms.length = 0;
    for (const part of parts) await keyboard.type(part, OPEN_GATE, progress);
    expect([text(), read.down.size]).toEqual([parts.flat().join(''), 0]);
  });
  await fc.assert(property, { seed: 17, numRuns: 12 });
});

test('every named key but AltGr is read as itself', async () => {
  const { keyboard, read, tap } = openKeyboard();
  const keys = NAMED_KEYS.filter((key) => keyboard.supportsKey(key));
  expect(NAMED_KEYS.filter((key) => !keys.includes(key))).toEqual(['AltGr']);
  for (const key of keys) {
    await tap(key);
    expect(keyOfKeysym(read.keysyms.at(-1)!)).toBe(key);
  }
});

test('waits for the program before more events pile up than sway keeps for it', async () => {
  const { keyboard, read, tap } = openKeyboard();
  await keyboard.type([...'a'.repeat(200)], OPEN_GATE, progress);
  expect(read.waits).toBe(2);
  for (let i = 0; i < 200; i++) await tap('Tab');
  expect(read.waits).toBe(5);
});

test('with few keys, waits for the program only before it gives a key another meaning', async () => {
  const { keyboard, read, text, tap } = openKeyboard();
  for (const key of ['Ж', 'É', 'Ж', 'Ω']) await tap(key);
  await keyboard.type([...'äöü'], OPEN_GATE, progress);
  expect(read.waits).toBe(0);
  await tap('Ñ');
  expect([read.waits, text()]).toEqual([1, 'жéжωäöüñ']);
});

test('types nothing of a text with a control character', async () => {
  const { keyboard, read } = openKeyboard();
  await expect(keyboard.type([...'a\x07'], OPEN_GATE, progress)).rejects.toThrow('control character');
  expect(read.keysyms).toEqual([]);
});
