import { expect, test } from 'vitest';
import { symbolOfKey } from './keysyms';
import { Layout, type Locks } from './layout';

const [SHIFT, ALT_GR] = [50, 108];
const layout = (layouts: string, options = ''): Layout => Layout.of({ layouts, variants: '', options });
const locks = (given: Partial<Locks> = {}): Locks => ({ group: 0, capsLock: false, numLock: false, ...given });

test('finds a character on its level, in the given group', () => {
  expect(layout('de,us').find('z', locks())).toMatchObject({ code: 29, holds: [] });
  expect(layout('de,us').find('z', locks({ group: 1 }))).toMatchObject({ group: 1, code: 52, holds: [] });
  expect(layout('de,us').find('@', locks())).toMatchObject({ code: 24, holds: [ALT_GR] });
  expect(layout('us').find('<', locks())).toMatchObject({ code: 59, holds: [SHIFT] });
  expect(layout('ru').find('c', locks())).toBeUndefined();
});

test('takes neither a dead key nor a key of the keypad for a character', () => {
  expect(layout('de').find('`', locks())).toBeUndefined();
  expect(layout('us').find('*', locks())).toMatchObject({ code: 17, holds: [SHIFT] });
});

test('allows for CapsLock, and leaves out a letter whose case it leaves to the toolkit', () => {
  expect(layout('us').find('a', locks({ capsLock: true }))).toMatchObject({ code: 38, holds: [SHIFT] });
  expect(layout('us').find('A', locks({ capsLock: true }))).toMatchObject({ code: 38, holds: [] });
  expect(layout('fr').find('é', locks())).toMatchObject({ code: 11, holds: [] });
  for (const letter of 'éÉ') expect(layout('fr').find(letter, locks({ capsLock: true }))).toBeUndefined();
});

test('follows options and NumLock for named keys', () => {
  expect(layout('us', 'ctrl:swapcaps').find(symbolOfKey('Ctrl'), locks())).toMatchObject({ code: 66 });
  expect(layout('us').find(symbolOfKey('Numpad7'), locks())).toBeUndefined();
  expect(layout('us').find(symbolOfKey('Numpad7'), locks({ numLock: true }))).toMatchObject({ code: 79 });
});

test('refuses a layout that does not exist', () => {
  expect(() => layout('no-such-layout')).toThrow('could not be read');
});
