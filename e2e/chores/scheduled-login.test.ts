import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { expect, Home } from '../app/app';
import { test } from '../app/test';
import { textsIn } from '../secrets/leaks';
import { Keyring } from '../support/keyring';
import { chromiumFlags } from '../support/receivers';

const PASSWORD = 'correct-Horse 42';
const EXAMPLE = readFileSync('resources/examples/scheduled-login.pianola.json', 'utf8');
const SLOW = { timeout: 90_000 };

/** Serves the example's practice page, and notes each login. */
async function startPortal() {
  const logins = [];
  const server = createServer(async (request, response) => {
    response.setHeader('content-type', 'text/html; charset=utf-8');
    if (request.method !== 'POST') return response.end(readFileSync('resources/examples/staff-portal.html'));
    const login = Object.fromEntries(new URLSearchParams(await text(request)));
    logins.push(login);
    response.end(`<title>Staff portal</title><h1>${login.password === PASSWORD ? 'You are logged in' : 'Wrong'}</h1>`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return { logins, address: `http://127.0.0.1:${server.address().port}/` };
}

/** Makes Chromium the desktop's program for web pages. It can reach only this machine. */
function chooseBrowser(desktop) {
  const flags = chromiumFlags(desktop.newPath('-profile'));
  const script = desktop.newPath('.sh');
  const words = [...flags, '--force-renderer-accessibility'].map((flag) => `'${flag}'`).join(' ');
  writeFileSync(script, `#!/bin/sh\nACCESSIBILITY_ENABLED=1 exec chromium ${words} "$@"\n`, { mode: 0o755 });
  const applications = join(desktop.env.XDG_DATA_HOME, 'applications');
  mkdirSync(applications, { recursive: true });
  writeFileSync(join(applications, 'web.desktop'), `[Desktop Entry]\nType=Application\nName=Web\nExec=${script} %u\n`);
  writeFileSync(join(desktop.env.XDG_CONFIG_HOME, 'mimeapps.list'), '[Default Applications]\ntext/html=web.desktop\n');
}

const stateOf = (app) => app.page.evaluate(() => (globalThis as any).pianola.getState());

/** Puts the example in the library, with nothing changed but its time, which is a few seconds from now. */
async function schedule(app, lead = 4000) {
  const due = new Date(Date.now() + lead);
  const pattern = [due.getSeconds(), due.getMinutes(), due.getHours(), '* * *'].join(' ');
  app.home.write('Login', EXAMPLE.replace(JSON.parse(EXAMPLE).schedule, pattern));
  await expect.poll(async () => (await stateOf(app)).entries[0]?.triggers?.schedule).toBe(pattern);
  // On a busy machine, the app may have read the file only after that time.
  const { activity } = await stateOf(app);
  if (Date.now() > +due - 2000 && activity.kind === 'idle') await schedule(app, 2 * lead);
}

test(
  'a scheduled login runs with nobody there, and says so if the keyring is locked',
  { timeout: 240_000 },
  async ({ desktop, launch, pianola }) => {
    const keyring = await Keyring.start(desktop);
    onTestFinished(() => keyring.stop());
    const portal = await startPortal();
    chooseBrowser(desktop);
    const setting = pianola.start(['secret', 'set', 'portal_password']);
    setting.child.stdin.end(PASSWORD);
    await setting.succeeded();
    const home = new Home(desktop.newPath('-home'));
    const redirect = `<!doctype html><meta http-equiv="refresh" content="0; url=${portal.address}">`;
    writeFileSync(join(home.library, 'staff-portal.html'), redirect);

    const app = await launch({ home });
    await app.closeWindow();
    await app.button('Keep running').click();
    await schedule(app);
    await expect.poll(async () => (await stateOf(app)).lastRun?.trace.outcome, SLOW).toBeDefined();
    expect((await stateOf(app)).lastRun.trace.outcome).toEqual({ kind: 'done' });
    expect(portal.logins).toEqual([{ user: 'demo', password: PASSWORD }]);
    expect(await app.isVisible()).toBe(false);
    expect(
      [JSON.stringify(await stateOf(app)), ...textsIn(join(home.path, 'runs')), ...textsIn(home.library)].join(),
    ).not.toContain(PASSWORD);

    await keyring.restart({ locked: true });
    await schedule(app);
    await expect(app.notices).toContainText('was not played. The keyring is locked', SLOW);
    expect(portal.logins).toHaveLength(1);
  },
);
