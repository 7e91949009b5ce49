import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { EXTENSION_UUID } from '../../../native/linux/wayland/gnome/protocol/protocol';
import { Pianola } from '../../support/pianola';
import { startWaylandDesktop } from '../support/desktop';
import { setUpPianola } from '../support/pianola';
import { openSession, type Session } from '../support/session';

const extensionFile = ({ env }: Session): string =>
  join(env.XDG_DATA_HOME!, 'gnome-shell/extensions', EXTENSION_UUID, 'extension.js');

async function clipboardOf(session: Session): Promise<unknown> {
  return JSON.parse((await new Pianola(session).run('doctor', '--json')).stdout).capabilities.clipboard;
}

test("set-up needs no display or session bus, keeps the user's other extensions, and can be undone", async () => {
  const session = await openSession(false, {});
  onTestFinished(session.stop);
  const key = ['org.gnome.shell', 'enabled-extensions'];
  const others = `["it's@example.org", 'b@example.org']`;
  // The session's own dconf service must not start yet, because it would miss what is written through another bus.
  await session.run('dbus-run-session', '--', 'gsettings', 'set', ...key, others);
  const setup = (env: NodeJS.ProcessEnv, ...flags: string[]) =>
    new Pianola(session).start(['setup', ...flags], { env }).succeeded();

  expect(await setup({ XDG_CURRENT_DESKTOP: 'sway' })).toContain('needs no set-up');
  expect(existsSync(extensionFile(session))).toBe(false);
  const noBus = { DBUS_SESSION_BUS_ADDRESS: undefined, XDG_RUNTIME_DIR: undefined, XDG_SESSION_TYPE: 'tty' };
  for (const env of [noBus, {}]) expect(await setup(env)).toContain('Log out and in again once');
  expect((await session.run('gsettings', 'get', ...key)).trim()).toBe(others.replace(']', `, '${EXTENSION_UUID}']`));

  expect(await setup({}, '--remove')).toContain('is removed');
  expect((await session.run('gsettings', 'get', ...key)).trim()).toBe(others);
  expect(existsSync(extensionFile(session))).toBe(false);
  expect(await setup({}, '--remove')).toContain('nothing to remove');
});

test('an extension of another version is named, with the remedy before and after the set-up', async () => {
  const desktop = await startWaylandDesktop({
    kind: 'gnome43',
    async beforeLogin(session) {
      await setUpPianola(session);
      const code = readFileSync(extensionFile(session), 'utf8');
      writeFileSync(extensionFile(session), code.replace(/PROTOCOL_VERSION = \d+/, 'PROTOCOL_VERSION = 0'));
    },
  });
  onTestFinished(desktop.stop);
  const why = expect.stringContaining('is running in version 0, and this Pianola needs version');
  const remedy = expect.stringContaining('pianola setup');
  expect(await clipboardOf(desktop)).toEqual({ state: 'unavailable', why, remedy });
  await setUpPianola(desktop);
  expect(await clipboardOf(desktop)).toEqual({ state: 'unavailable', why, remedy: 'Log out and in again.' });
});
