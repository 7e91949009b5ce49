import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { KEEP_MS, ScriptLock, noteWait } from './script-lock';

beforeEach(() => {
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
});

/** Returns the run lock of a script that has just acted. */
async function afterAction(player = { holding: false }): Promise<ScriptLock> {
  const nothing = async (): Promise<void> => undefined;
  const { signal } = new AbortController();
  const desktop = { lost: signal, runLock: { acquire: async () => ({ lend: nothing, release: nothing }) } };
  const lock = new ScriptLock(desktop, Object.assign(player, { releaseIfIdle: nothing }), nothing);
  await lock.act(signal, nothing);
  return lock;
}

async function isHeldAfter(ms: number, lock: ScriptLock): Promise<boolean> {
  await vi.advanceTimersByTimeAsync(ms);
  return lock.held;
}

test('a script keeps the run lock for a while after an action, and while it holds a key down', async () => {
  const player = { holding: true };
  const plain = await afterAction();
  const holding = await afterAction(player);
  expect(await isHeldAfter(KEEP_MS - 500, plain)).toBe(true);
  expect([await isHeldAfter(1000, plain), holding.held]).toEqual([false, true]);
  player.holding = false;
  expect(await isHeldAfter(500, holding)).toBe(false);
});

test('a script that waits for a hotkey keeps the run lock during a brief wait, and releases it afterwards', async () => {
  const lock = await afterAction();
  const stopListening = noteWait('openEnded');
  const endPause = noteWait('brief');
  expect(await isHeldAfter(3000, lock)).toBe(true);
  endPause();
  expect([await isHeldAfter(100, lock), await isHeldAfter(400, lock)]).toEqual([true, false]);
  stopListening();
});
