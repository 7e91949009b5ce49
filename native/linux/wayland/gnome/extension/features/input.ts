import { DesktopError } from '../../../../../../core/base/errors';
import { perCaller, type Caller, type Feature } from '../frame/feature';
import { logFailure } from '../frame/scope';
import { shell } from '../frame/shell';
import { serveHotkeys } from './input/hotkeys';
import { KeyRepeat } from './input/key-repeat';
import { Keymap } from './input/keymap';
import { seatOf } from './input/seat';
import { Session } from './input/session';
import { serveStop } from './input/stop';

export const serveInput: Feature = (host) => {
  const { observer, devices } = seatOf(host);
  const keymap = new Keymap(devices);
  const parts = { observer, devices, keymap, repeat: new KeyRepeat(host.scope) };
  host.scope.add(() => void keymap.unloadExtra().catch(logFailure));
  const sessionsOf = perCaller(() => new Map<number, Session>());
  let lastId = 0;

  function find(id: number, caller: Caller): Session {
    const session = sessionsOf(caller).get(id);
    if (session) return session;
    throw new DesktopError('The virtual keyboard and pointer have been closed.', 'Play the macro again.');
  }

  host.serve('input.open', 'play', async (_params, caller) => {
    await devices.selfTest();
    sessionsOf(caller).set(++lastId, new Session(parts, caller));
    return lastId;
  });
  host.serve('input.play', 'play', ({ session, actions }, caller) => find(session, caller).play(actions));
  host.serve('input.read', 'play', ({ session }, caller) => find(session, caller).read());
  host.serve('input.loadExtraLayout', 'play', ({ session, ...keys }, caller) =>
    find(session, caller).loadExtraLayout(keys),
  );
  host.serve('input.activeEngine', 'play', ({ session }, caller) => find(session, caller).bypass.active);
  host.serve('input.bypassEngine', 'play', async ({ session: id, bypass }, caller) => {
    const session = find(id, caller);
    let isReplaced = false;
    await session.run(async () => {
      if (bypass) isReplaced = await session.bypass.start();
      else await session.bypass.stop();
    });
    return isReplaced;
  });
  host.serve('input.close', 'play', async ({ session }, caller) => {
    find(session, caller).scope.release();
    sessionsOf(caller).delete(session);
    await devices.run(() => undefined);
  });
  host.serve('input.held', 'play', () =>
    devices.run(() => ({
      mask: shell.get_pointer()[2],
      playedKeysyms: [...devices.heldKeys.values()].flatMap(({ keysym }) => keysym ?? []),
    })),
  );

  serveStop(host);
  serveHotkeys(host);
};
