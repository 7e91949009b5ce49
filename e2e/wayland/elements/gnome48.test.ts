// Elements in Debian 13's toolkits and programs, on a second monitor that has a fractional scale.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { firefoxPreferences } from '../../support/firefox-profile';
import { fixture } from '../../support/paths';
import { until } from '../../support/until';
import { AppWindow } from '../../support/windows';
import { openDocument } from '../../survival/libreoffice';
import { PATIENCE, PLAY_FLAGS, expectClicksToArrive, expectHitTestToFind, openFormOn, pick, useGnome } from './support';

const FIRST_MONITOR = { width: 1024, height: 768 };
const ON_SECOND_MONITOR = { x: FIRST_MONITOR.width + 71, y: 23 };
const STARTS_WITHIN_MS = 120_000;
const SLOW = { timeout: 300_000 };

const scene = useGnome({ kind: 'gnome48', monitors: [FIRST_MONITOR, { width: 1600, height: 1000, scale: 1.25 }] });

async function openProgram([program, ...args]: [string, ...string[]], title: string): Promise<void> {
  const { desktop } = scene;
  const running = desktop.start(program, args, { stdio: 'ignore', env: { SAL_USE_VCLPLUGIN: 'gtk3' } });
  onTestFinished(() => void process.kill(-running.child.pid!, 'SIGKILL'));
  const isOpen = async () => (await desktop.compositor.list()).some((window) => window.title.includes(title));
  await until(title, isOpen, STARTS_WITHIN_MS);
  const window = await AppWindow.find(desktop, title);
  await desktop.compositor.place(window.id, { ...ON_SECOND_MONITOR, width: 1100, height: 720 });
}

const find = (selector: string) => scene.pianola.run('find', selector).then(({ code }) => code === 0);

test.for([
  ['GTK 4', 'wayland'],
  ['Qt', 'wayland'],
  ['Chromium', 'wayland'],
  ['Qt', 'x11'],
] as const)('clicks reach the elements of %s on %s', async ([toolkit, protocol]) => {
  const form = await openFormOn(scene, toolkit, protocol);
  await form.window.moveTo(ON_SECOND_MONITOR);
  await expectClicksToArrive(scene, form);
});

test("clicks reach a page in Firefox, and a list that is no window of the compositor's", SLOW, async () => {
  const profile = scene.desktop.newPath('-profile');
  mkdirSync(profile);
  writeFileSync(join(profile, 'user.js'), firefoxPreferences());
  const page = pathToFileURL(fixture('orders.html')).href;
  await openProgram(['firefox-esr', '--no-remote', '--profile', profile, page], 'Orders');
  const window = { title: '/^Orders/' };
  await scene.pianola.play(
    [{ do: 'click', target: { window, element: 'combobox[name="Country"]' } }, pick('Peru', 1, window)],
    ...PLAY_FLAGS,
  );
  await expect.poll(() => find('combobox[value="Peru"]'), PATIENCE).toBe(true);
  await expectHitTestToFind(scene, 'button[name="Delete"]');
});

test('clicks reach the cells, menus and dialogs of LibreOffice Calc', SLOW, async () => {
  const folder = scene.desktop.newPath('-office');
  const document = { name: 'empty.fods', kind: 'spreadsheet', body: '', facts: () => [] } as const;
  const { command, title } = openDocument({ home: folder, documents: folder }, document);
  await openProgram(command, title);
  const window = { title: '/LibreOffice Calc$/' };
  await scene.pianola.play(
    [
      { do: 'click', target: { window, element: 'cell[name="C90"]' } },
      { do: 'click', target: { window, element: 'menubar > menuitem[name="Format"]' } },
      pick('Rows', 1, window),
      { do: 'click', target: { window: { ...window, popup: 2 }, element: 'menuitem[name=/^Height/]:showing' } },
      { do: 'click', target: { window: { title: 'Row Height' }, element: 'button[name="Cancel"]' } },
    ],
    ...PLAY_FLAGS,
  );
  await expect.poll(() => find('cell[name="C90"]:focused'), PATIENCE).toBe(true);
  await expectHitTestToFind(scene, 'cell[name="C90"]');
});
