import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, onTestFinished } from 'vitest';
import { firefoxPreferences } from '../support/firefox-profile';
import { openMousepad } from '../support/mousepad';
import { fixture, SYSTEM_PYTHON } from '../support/paths';
import { chromiumFlags, RECEIVERS } from '../support/receivers';
import { typeInRhythm } from '../support/typist';
import { until } from '../support/until';
import { AppWindow } from '../support/windows';
import { elements, openDocument, plainText } from '../survival/libreoffice';
import { expect } from './app';
import { typing } from './editor';
import { test as base } from './test';

const TYPED = 'So ;sig Bo ;sig;sig too';
const EXPANDED = TYPED.replaceAll(';sig', 'Kind regards');
const START_MS = 60_000;

/** `types` waits until every hotstring has been expanded, and every key has been replayed. */
const test = base.extend<{ types: (text: string) => Promise<void> }>({
  types: async ({ app, desktop }, provide) => {
    app.home.write('Sign', [typing('Kind regards')], { hotstring: ';sig' });
    await expect(app.page.locator('.triggers[data-state=on]')).toHaveCount(1);
    const notices = desktop.start(SYSTEM_PYTHON, [fixture('notification-service.py'), 'body']);
    await notices.until('it has its name', () => notices.stderr.includes('ready'));
    await provide(async (text) => {
      await typeInRhythm(desktop, text);
      await expect.poll(() => desktop.x.isKeyboardHeld(), { timeout: START_MS }).toBe(false);
    });
    expect((await notices.stop()).stdout).toBe('');
  },
});

describe.runIf(process.env.PIANOLA_TEST_ALL)('typing on after a hotstring', () => {
  test('in Mousepad', async ({ desktop, types, user }) => {
    const mousepad = await openMousepad(desktop);
    onTestFinished(() => mousepad.close());
    await types(TYPED);
    await user.presses('ctrl+s');
    await expect.poll(() => mousepad.saved()).toBe(EXPANDED);
  });

  test.for(['xterm', 'Qt'] as const)('in %s', async (name, { desktop, types }) => {
    const receiver = await RECEIVERS[name](desktop);
    onTestFinished(async () => {
      await receiver.close();
    });
    await types(`${TYPED}\n`);
    await expect.poll(() => receiver.line()).toBe(EXPANDED);
  });

  test.for(['chromium', 'firefox-esr'])(
    'in fields that filter their input, on a page in %s',
    async (name, { desktop, types, user }) => {
      const profile = desktop.newPath('-profile');
      mkdirSync(profile);
      writeFileSync(join(profile, 'user.js'), firefoxPreferences());
      const flags = name === 'chromium' ? chromiumFlags(profile) : ['--no-remote', '--profile', profile];
      const browser = desktop.start(name, [...flags, pathToFileURL(fixture('picky-fields.html')).href], {
        stdio: 'ignore',
      });
      onTestFinished(async () => {
        await browser.stop('SIGKILL');
      });
      const window = await AppWindow.find(desktop, 'Picky |555', START_MS);
      await window.activate();
      // A browser that has only just started drops keys.
      await until('the page to take a key', async () => {
        await user.presses('ctrl+a', 'x');
        return (await window.title()).includes('Picky x|');
      });
      await user.presses('ctrl+a');
      await types(TYPED);
      for (const text of [';sig7', ';sig', ';sig.', ' ;sig.']) {
        await user.presses('Tab', 'End');
        await types(text);
      }
      await expect
        .poll(async () => (await window.title()).replaceAll('\xa0', ' '))
        .toContain(`Picky ${EXPANDED}|5557|Ada Ki|Kind regards.|Dear Bo, Kind regards.|`);
    },
  );

  const row = (text: string) => `<table:table-row><table:table-cell office:value-type="string">
    <text:p>${text}</text:p></table:table-cell></table:table-row>`;
  test.for([
    ['Writer', 'letter.fodt', 'text', '<text:p/>', `${TYPED}\n;sig`, [EXPANDED, 'Kind regards']],
    // Calc completes a cell from the others in its column.
    [
      'Calc',
      'sheet.fods',
      'spreadsheet',
      `<table:table table:name="Sheet">${row('old') + row('old') + row(';signal box')}</table:table>`,
      `${TYPED}\n;sig.\n`,
      [EXPANDED, 'Kind regards.', ';signal box'],
    ],
  ] as const)('in LibreOffice %s', async ([, name, kind, body, text, lines], { desktop, types, user }) => {
    const facts = (xml: string) =>
      elements(elements(xml, 'office:body')[0]?.content ?? '', 'text:p').map(({ content }) => plainText(content));
    const place = { home: desktop.newPath('-office'), documents: desktop.newPath('-documents') };
    const scene = openDocument(place as never, { name, kind, body, facts });
    const office = desktop.start(scene.command[0]!, scene.command.slice(1), { stdio: 'ignore' });
    onTestFinished(async () => {
      await office.stop('SIGKILL');
    });
    await (await AppWindow.find(desktop, name, START_MS)).activate();
    await user.pauses(2);
    await types(text);
    await user.presses('ctrl+s');
    await expect.poll(() => scene.facts()).toEqual(lines);
  });
});
