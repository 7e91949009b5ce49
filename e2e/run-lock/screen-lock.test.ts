import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import type { Agent } from '../../core/test-support/port-contract/rig';
import { startAgent } from '../ports/agent';
import { startDesktop, type Desktop } from '../support/desktop';
import { SYSTEM_PYTHON, fixture } from '../support/paths';
import type { Running } from '../support/process';
import { startLocker } from './support';

const MENU_SIZE: [number, number] = [200, 100];

let desktop: Desktop;
let run: Agent;
const started: Running[] = [];
const isLocked = (): Promise<boolean> => run(({ screenLock }) => screenLock.isLocked());

beforeAll(async () => {
  desktop = await startDesktop({ accessibility: false });
  run = await startAgent((...args) => desktop.start(process.execPath, args));
});
afterEach(() => Promise.all(started.splice(0).map((each) => each.stop())));
afterAll(() => desktop.stop());

async function startServices(answers: Record<string, string>): Promise<void> {
  const args = Object.entries(answers).map(([maker, answer]) => `org.${maker}.ScreenSaver=${answer}`);
  const service = desktop.start(SYSTEM_PYTHON, [fixture('screen-saver-service.py'), ...args]);
  started.push(service);
  await service.until('it has its names', () => service.stdout.split('\n').length > args.length);
}

test.for(['NORMAL', 'NOTIFICATION'])('a grab under a %s window that covers the screen is a lock', async (type) => {
  expect(await isLocked()).toBe(false);
  const locker = await startLocker(desktop, undefined, type);
  started.push(locker);
  expect(await isLocked()).toBe(true);
  await locker.stop();
  await expect.poll(isLocked).toBe(false);
});

test.for([
  [{}, false],
  [{ gnome: 'false', freedesktop: 'error' }, false],
  [{ gnome: 'true', freedesktop: 'error' }, true],
  [{ freedesktop: 'true' }, true],
  [{ xfce: 'true', mate: 'silent' }, true],
] as const)('with a grab by a small window and the services %j, locked is %s', async ([answers, locked]) => {
  await Promise.all([startServices(answers), startLocker(desktop, MENU_SIZE).then((each) => started.push(each))]);
  expect(await isLocked()).toBe(locked);
});

test("a screen saver that has not grabbed this display's keyboard is no lock", async () => {
  await startServices({ gnome: 'true' });
  expect(await isLocked()).toBe(false);
});
