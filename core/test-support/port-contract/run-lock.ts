import { expect, test } from 'vitest';
import type { Agent, Rig } from './rig';

export function runLockContract(rig: Rig): void {
  const isFree = (run: Agent): Promise<boolean> =>
    run(async ({ runLock }) => {
      const turn = await runLock.tryAcquire({ activity: 'play', name: 'a trial' });
      await turn?.release();
      return turn !== undefined;
    });

  test('has one holder, pauses listeners first, and passes on when its holder is killed', async () => {
    const other = await rig.startAgent();
    await rig.run(async ({ runLock, kept }) => {
      kept.stopListening = await runLock.listen(async (paused) => {
        kept.paused = paused;
      });
    });
    const isPaused = (): Promise<boolean> => rig.run(({ kept }) => kept.paused);
    const take = (): Promise<number> =>
      other(async ({ runLock, kept, lost, pid }) => {
        kept.turn = await runLock.acquire({ activity: 'record', name: 'the first, ü' }, { signal: lost });
        return pid;
      });

    expect([await isPaused(), await isFree(rig.run)]).toEqual([false, true]);
    await take();
    await expect.poll(isPaused).toBe(true);
    expect(await isFree(rig.run)).toBe(false);
    await other(({ kept }) => kept.turn.release());
    await expect.poll(isPaused).toBe(false);

    const pid = await take();
    const holder = await rig.run(
      ({ runLock, kept, lost }) =>
        new Promise((onWait) => {
          kept.taking = runLock.acquire({ activity: 'play', name: 'the second' }, { signal: lost, onWait });
        }),
    );
    expect(holder).toEqual({ activity: 'record', name: 'the first, ü', pid });
    await rig.kill(other);
    await rig.run(async ({ kept }) => {
      kept.turn = await kept.taking;
    });
    expect(await isPaused()).toBe(false);
    await rig.run(({ kept }) => kept.turn.release().then(kept.stopListening));
  });

  test('the screen is not locked', async () => {
    expect(await rig.run(({ screenLock }) => screenLock.isLocked())).toBe(false);
  });
}
