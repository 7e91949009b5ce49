import { now, sleep } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { Progress } from '../../../../core/base/progress';
import { Session } from '../client/session';

// While it has a client, Chromium's ATK bridge reports each key to the registry and serves D-Bus as it waits for the
// reply. Chromium crashes if its last client disconnects at that moment, so we disconnect only while it has no key to
// handle.

const TIMEOUT_MS = 1000;
const POLL_MS = 10;

async function settle(session: Session): Promise<void> {
  const { system } = session;
  const { windows } = system;
  const browsers = (await session.knownPrograms()).filter(
    (program) => program.toolkit === 'chromium' && (program.isClient || session.hasListened),
  );
  const id = browsers.length > 0 ? await windows.focused() : undefined;
  const window = id === undefined ? undefined : await windows.get(id);
  if (!window || !browsers.some(({ pid, windowPid = pid }) => windowPid === window.pid)) return;
  // The user may still be holding the hotkey that ended a recording, so wait for those keys to be released.
  const deadline = now() + TIMEOUT_MS;
  while (now() < deadline && (await system.isAnyKeyDown())) await sleep(POLL_MS);
  await windows.waitForInputIdle(window.id, new Progress(TIMEOUT_MS, system.lost));
}

/** Waits for a safe moment to disconnect. */
export function prepareToDisconnect(session: Session): Promise<void> {
  return settle(session).catch(ignoreError('accessibility'));
}
