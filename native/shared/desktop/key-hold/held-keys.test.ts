import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { HOLD_LIMIT_MS } from '../../../../core/ports/key-hold';
import { HeldKeys } from './held-keys';
import type { KeyEvent } from './interceptor';

const KEYS = ['Shift', 'Ctrl', 'Escape', 'F11', 'a', 'b', 'c'];

/** A keyboard whose program notes each press with the modifiers that were down. */
function setUp() {
  const got = [] as string[];
  const interruptions = [] as string[];
  const down = new Set<number>();
  let intercept: ((event: KeyEvent) => void) | undefined;
  const modifierAt = (code: number) => (code < 2 ? KEYS[code] : undefined);
  const deliver = ({ code, down: pressed }: KeyEvent) => {
    if (pressed && !modifierAt(code))
      got.push([...[0, 1].filter((c) => down.has(c)), code].map((c) => KEYS[c]).join('+'));
    down[pressed ? 'add' : 'delete'](code);
  };
  const interceptor = {
    intercept: async (onEvent) => {
      intercept = onEvent;
    },
    stopIntercepting: async () => ((intercept = undefined), true),
    async liftKeys() {
      const lifted = [...down];
      down.clear();
      return lifted;
    },
    send: async (events) => events.forEach(deliver),
    pressesOf: ({ code }) => [{ code, down: true }],
    modifierAt,
    codeOf: (key) => KEYS.indexOf(key),
  };
  const finger = (key: string, pressed: boolean) => (intercept ?? deliver)({ code: KEYS.indexOf(key), down: pressed });
  const tap = (...keys: string[]) => keys.forEach((key) => [true, false].forEach((pressed) => finger(key, pressed)));
  const keys = new HeldKeys(interceptor, (by) => interruptions.push(by));
  return { keys, got, down, interruptions, finger, tap, isHeld: () => intercept !== undefined };
}

afterEach(() => {
  vi.useRealTimers();
});

test.for([
  ['restore', ['c', 'a', 'Shift+b', 'a']],
  ['discard', ['c', 'a']],
] as const)('keys that are set aside let others through, and then: %s', async ([how, expected]) => {
  const { keys, got, down, finger, tap } = setUp();
  expect(await keys.setAside()).toBe(false);
  await keys.start(undefined);
  tap('a');
  finger('Shift', true);
  tap('b');
  expect(await keys.setAside()).toBe(true);
  finger('Shift', false);
  tap('c');
  await keys.release();
  expect(got).toEqual(['c']);
  await keys.start(undefined);
  tap('a');
  await keys.settleAside(how);
  await keys.release();
  expect(got).toEqual(expected);
  expect(down.size).toBe(0);
});

test('wherever buffering begins and ends, the program gets the same presses, and no key stays down', async () => {
  const action = fc.constantFrom('Shift', 'Ctrl', 'a', 'b', 'c', 'start', 'replayNext', 'release');
  const property = fc.asyncProperty(fc.array(action, { maxLength: 40, size: 'max' }), async (actions) => {
    const held = setUp();
    const free = setUp();
    const fingers = new Set<string>();
    const toggle = (key: string) => {
      const pressed = !fingers.delete(key);
      if (pressed) fingers.add(key);
      for (const each of [held, free]) each.finger(key, pressed);
    };
    for (const each of actions) await (KEYS.includes(each) ? toggle(each) : held.keys[each]());
    await held.keys.release();
    for (const key of [...fingers]) toggle(key);
    expect([held.got, held.down.size]).toEqual([free.got, 0]);
  });
  await fc.assert(property, { numRuns: 500 });
});

test('keys that are put back come first, with the modifiers that they had', async () => {
  const { keys, got, finger, tap } = setUp();
  finger('Ctrl', true);
  await keys.start(undefined);
  tap('c');
  const a = KEYS.indexOf('a');
  const b = KEYS.indexOf('b');
  await keys.putBack([
    { code: a, modifiers: ['Shift'] },
    { code: b, modifiers: [] },
  ]);
  await keys.release();
  expect(got).toEqual(['Shift+a', 'b', 'Ctrl+c']);
  expect(await keys.putBack([{ code: a, modifiers: [] }])).toBe(false);
});

test('a hold that nobody ends is ended by its time limit, and sooner after Escape or the pause hotkey', async () => {
  vi.useFakeTimers();
  const { keys, got, interruptions, finger, tap, isHeld } = setUp();
  await keys.start('Ctrl+F11');
  tap('a', 'F11');
  await vi.advanceTimersByTimeAsync(HOLD_LIMIT_MS - 1);
  expect(got).toEqual([]);
  await vi.advanceTimersByTimeAsync(1);
  expect([got.splice(0), isHeld()]).toEqual([['a', 'F11'], false]);

  await keys.start('Ctrl+F11');
  finger('Ctrl', true);
  tap('F11', 'F11');
  finger('Ctrl', false);
  tap('b', 'Escape');
  await vi.advanceTimersByTimeAsync(1000);
  expect([got, interruptions, isHeld()]).toEqual([['b', 'Escape'], ['pause', 'escape'], false]);
});
