import fc from 'fast-check';
import { expect, test } from 'vitest';
import { STATE_MASKS, type HookEntry, type RawKey } from '../../../protocol/record';
import { EntryQueue } from './entry-queue';
import { MatchLimit } from './match-limit';

const KEYSYMS = { Super: 0xffeb, Alt: 0xffe9, Shift: 0xffe1, Tab: 0xff09, F9: 0xffc6, a: 0x61, b: 0x62 };
type Name = keyof typeof KEYSYMS;
const NAMES = Object.keys(KEYSYMS) as Name[];

function key(kind: RawKey['kind'], name: Name, state = 0): RawKey {
  return { kind, time: 0, state, code: NAMES.indexOf(name), keysym: KEYSYMS[name] };
}

const spell = (entries: HookEntry[]): string =>
  entries
    .map((entry) => ('code' in entry ? (entry.kind === 'keyDown' ? '+' : '-') + NAMES[entry.code] : entry.kind))
    .join(' ');

test('typing is let through at once, and a chord with Alt once it has not opened the Shell', () => {
  const queue = new EntryQueue();
  queue.addKey(key('keyDown', 'Shift'), false);
  queue.addKey(key('keyDown', 'a', STATE_MASKS.Shift), false);
  expect(spell(queue.take())).toBe('+Shift +a');
  queue.addKey(key('keyDown', 'Alt'), false);
  queue.addKey(key('keyDown', 'b', STATE_MASKS.Alt), false);
  expect([spell(queue.take()), queue.isChordComplete]).toEqual(['', true]);
  queue.settleChord(false);
  expect(spell(queue.take())).toBe('+Alt +b');
});

test('the chords that open the overview or a switcher are left out, with their releases', () => {
  const queue = new EntryQueue();
  queue.addKey(key('keyDown', 'Super'), false);
  queue.addKey(key('keyUp', 'Super', STATE_MASKS.Meta), false);
  queue.settleChord(true);
  queue.addKey(key('keyDown', 'Alt'), false);
  queue.addKey(key('keyDown', 'Tab', STATE_MASKS.Alt), false);
  queue.addKey(key('keyUp', 'Tab', STATE_MASKS.Alt), true);
  queue.addKey(key('keyUp', 'Alt', STATE_MASKS.Alt), true);
  expect(spell(queue.take())).toBe('shellInput shellInput');
});

test('a hotkey is let through from the Shell', () => {
  const queue = new EntryQueue();
  queue.addKey(key('keyDown', 'F9'), true);
  queue.admitHotkey();
  queue.addKey(key('keyUp', 'F9'), true);
  expect(spell(queue.take())).toBe('+F9 -F9');
});

test('a drag that ends over the top bar keeps its moves and its release', () => {
  const queue = new EntryQueue();
  const place = { time: 0, state: 0, x: 0, y: 0 };
  queue.addPointer({ kind: 'buttonDown', button: 1, ...place }, false);
  for (const kind of ['move', 'buttonUp', 'move', 'buttonDown', 'buttonUp'] as const)
    queue.addPointer({ kind, button: 1, ...place }, true);
  expect(spell(queue.take())).toBe('buttonDown move buttonUp shellInput');
});

test('nothing of a key that was pressed in the Shell leaves it, and every other press has its release', () => {
  const stroke = fc.record({ name: fc.constantFrom(...NAMES), isForShell: fc.boolean(), settles: fc.boolean() });
  fc.assert(
    fc.property(fc.array(stroke), (strokes) => {
      const queue = new EntryQueue();
      const pressedInShell = new Map<Name, boolean>();
      const toggle = (name: Name, isForShell: boolean): void => {
        const isDown = pressedInShell.has(name);
        const time = Number(pressedInShell.get(name) ?? isForShell);
        queue.addKey({ ...key(isDown ? 'keyUp' : 'keyDown', name), time }, isForShell);
        if (!pressedInShell.delete(name)) pressedInShell.set(name, isForShell);
      };
      for (const { name, isForShell, settles } of strokes) {
        toggle(name, isForShell);
        if (settles) queue.settleChord(isForShell);
      }
      for (const name of [...pressedInShell.keys()]) toggle(name, false);
      queue.settleChord(false);
      const keys = queue.take().filter((entry) => 'code' in entry);
      expect(keys.filter(({ time }) => time === 1)).toEqual([]);
      for (const name of NAMES)
        expect(spell(keys.filter(({ keysym }) => keysym === KEYSYMS[name]))).toMatch(/^(\+\w+ -\w+ ?)*$/);
    }),
  );
});

test('matches that come as fast as typing stop being reported until the typing pauses', () => {
  const limit = new MatchLimit();
  const times = Array.from({ length: 200 }, (_, index) => index * 200);
  expect(times.filter((time) => limit.admits(time))).toHaveLength(6);
  expect(limit.admits(60_000)).toBe(true);
});
