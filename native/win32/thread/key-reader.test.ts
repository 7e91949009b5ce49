import { expect, test } from 'vitest';
import type { Layout } from '../keyboard/keymap';
import { VK } from '../keyboard/virtual-keys';
import { KeyReader, type RawKey } from './key-reader';

const E = 0x45;
const Q = 0x51;
const X = 0x58;
const ACUTE = 0xdd;

/** Each key's symbols: plain, with Shift, and with AltGr. */
function layoutOf(keys: Record<number, string>): Layout {
  return {
    symbolAt(code, { shift, altGr, capsLock }) {
      const text = keys[code]?.[altGr ? 2 : Number(!shift !== !capsLock)] ?? '';
      return { text, dead: code === ACUTE };
    },
    capOf: (code) => keys[code]?.[0] ?? '',
  };
}

const GERMAN = layoutOf({ [E]: 'eE€', [Q]: 'qQ@', [X]: 'xX', [ACUTE]: '´`', [VK.SPACE]: '  ' });

const down = (code: number, more?: Partial<RawKey>): RawKey => ({
  code,
  scan: 0,
  extended: false,
  down: true,
  ...more,
});
const tap = (code: number, more?: Partial<RawKey>): RawKey[] => [
  down(code, more),
  down(code, { ...more, down: false }),
];

function presses(raws: RawKey[], layout = GERMAN) {
  const reader = new KeyReader([], false);
  return raws.map((raw) => reader.read(raw, layout)).filter((reading) => reading?.kind === 'keyDown');
}

const textOf = (raws: RawKey[], layout?: Layout): string =>
  presses(raws, layout)
    .map(({ text }) => text ?? '')
    .join('');

test('AltGr is one modifier, without the Ctrl that Windows sends before it', () => {
  expect(presses([down(VK.LCONTROL, { scan: 0x21d }), down(VK.RMENU, { extended: true }), ...tap(Q)])).toMatchObject([
    { key: 'AltGr', modifiers: [] },
    { key: 'Q', modifiers: ['AltGr'], shifted: '@', text: '@' },
  ]);
});

test('the right Alt of a layout without AltGr makes a shortcut', () => {
  const [alt, key] = presses([down(VK.RMENU, { extended: true }), ...tap(Q)]);
  expect([alt!.key, key!.modifiers, key!.text]).toEqual(['RightAlt', ['Alt'], undefined]);
});

test('a dead key waits for the next, through Shift', () => {
  expect(presses([...tap(ACUTE), ...tap(E)])).toMatchObject([
    { key: '´', text: '' },
    { key: 'E', text: 'é' },
  ]);
  expect(textOf([...tap(ACUTE), down(VK.LSHIFT), ...tap(E)])).toBe('É');
  expect(textOf([ACUTE, VK.SPACE, ACUTE, X, ACUTE, ACUTE, E].flatMap((code) => tap(code)))).toBe('´´x´´e');
});

test('an accent that Windows has joined already is not joined again', () => {
  expect(textOf([...tap(ACUTE), ...tap(E)], layoutOf({ [ACUTE]: '´', [E]: 'é' }))).toBe('é');
});

test('CapsLock is followed, and a held key repeats', () => {
  expect(presses([...tap(VK.CAPITAL), down(E), down(E)]).slice(1)).toMatchObject([
    { text: 'E' },
    { text: 'E', repeat: true },
  ]);
});

test('a shortcut on a Cyrillic layout has its Latin name', () => {
  expect(presses([down(VK.LCONTROL), down(X)], layoutOf({ [X]: 'чЧ' }))[1]).toMatchObject({ key: 'Ч', latin: 'X' });
});

test('the two halves of an injected character are one press', () => {
  expect(presses([0xd83d, 0xde00].flatMap((scan) => tap(VK.PACKET, { scan })))).toMatchObject([{ text: '😀' }]);
});

test('the keypad is told from the keys that share its codes', () => {
  const keys = [VK.HOME, VK.RETURN].flatMap((code) => [true, false].flatMap((extended) => tap(code, { extended })));
  expect(presses(keys).map(({ key }) => key)).toEqual(['Home', 'NumpadHome', 'NumpadEnter', 'Enter']);
});
