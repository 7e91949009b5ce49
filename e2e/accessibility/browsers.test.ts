import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { centre } from '../../core/base/geometry';
import { firefoxPreferences } from '../support/firefox-profile';
import { fixture } from '../support/paths';
import type { Running } from '../support/process';
import { chromiumFlags } from '../support/receivers';
import { until } from '../support/until';
import { is, openRig, type Inspected, type Rig } from './rig';

const STARTS_WITHIN_MS = 80_000;

/** Otherwise Firefox drops a click that comes just after a page has loaded. */
const NO_INPUT_DELAY = {
  'dom.input_events.security.minNumTicks': 0,
  'dom.input_events.security.minTimeElapsedInMS': 0,
};

const BROWSERS = {
  Firefox(profile: string): string[] {
    mkdirSync(profile);
    writeFileSync(join(profile, 'user.js'), firefoxPreferences(NO_INPUT_DELAY));
    return ['firefox-esr', '--no-remote', '--profile', profile];
  },
  Chromium: (profile: string) => [
    'chromium',
    ...chromiumFlags(profile),
    '--test-type',
    '--force-renderer-accessibility',
  ],
};

const server = createServer((_, response) => {
  response.setHeader('content-type', 'text/html');
  response.end(readFileSync(fixture('orders.html')));
});
let rig: Rig;
let site: string;
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  rig = await openRig();
});
afterAll(async () => {
  await rig.close();
  server.close();
});

describe.each(['Firefox', 'Chromium'] as const)('%s', (name) => {
  let browser: Running;
  let it: Inspected;
  beforeAll(async () => {
    const [command, ...args] = BROWSERS[name](rig.desktop.newPath('-profile'));
    browser = rig.desktop.start(command!, [...args, site], { stdio: 'ignore', env: { HOME: rig.desktop.folder } });
    const isOpen = async () => (await rig.windows.list()).some(({ title }) => title.includes('Orders'));
    await until(name, isOpen, STARTS_WITHIN_MS);
    it = await rig.inspect('Orders');
    await it.still('button', 'Delete');
  });
  afterAll(async () => {
    process.kill(-browser.child.pid!, 'SIGKILL');
    await until('its windows to close', async () => (await rig.windows.list()).length === 0);
  });

  const pages = async () => (await it.read({ only: 'visible', fields: ['url'] }, it.root)).filter(is('document'));
  const addresses = async () => (await pages()).map(({ url }) => url);

  test.runIf(name === 'Firefox')('static text becomes the name of its container, unless it is editable', async () => {
    const names = (await it.read()).map((node) => node.name);
    expect(names).toEqual(expect.arrayContaining(['Plain words', 'Carol', 'First item']));
    expect(names).not.toContain('Typed words');
  });

  test('each option of an open list appears once, in the popup and as a descendant of its combo box', async () => {
    const combo = await it.still('combobox', 'Country');
    expect(combo.value).toBe('France');
    expect(combo.label).toBe('Country');
    expect((await it.read()).some(is('menuitem', 'Peru'))).toBe(false);
    await it.click('combobox', 'Country');
    const { ref, bounds } = await it.still('menuitem', 'Peru');
    const popup = await until('the popup', async () => (await rig.windows.list()).find(({ type }) => type === 'popup'));
    await expect.poll(async () => (await rig.port.windowOf(ref))?.id).toBe(popup.id);
    const options = (await it.read({ only: 'visible' }, await rig.port.rootOf(popup))).filter(is('menuitem'));
    expect(options.map((option) => option.name)).toEqual(['France', 'Japan', 'Peru']);
    const line = (await rig.port.at(centre(bounds!))).map((node) => node.ref);
    expect(line).toEqual(expect.arrayContaining([combo.ref, ref]));
    await rig.user.clicks(centre(bounds!));
    await expect.poll(async () => (await it.find('combobox', 'Country')).value).toBe('Peru');
    await it.gone('menuitem', 'Japan');
  });

  test('an option of a scrolling list has either correct bounds or none', async () => {
    await it.click('combobox', 'Number');
    await until('the popup', async () => (await rig.windows.list()).some(({ type }) => type === 'popup'));
    if (name === 'Chromium') {
      expect((await it.find('menuitem', 'Number 2')).bounds).toBeUndefined();
      await rig.user.presses('Escape');
    } else {
      await rig.port.scrollIntoView((await it.find('menuitem', 'Number 80')).ref);
      await it.click('menuitem', 'Number 80');
      await expect.poll(async () => (await it.find('combobox', 'Number')).value).toBe('Number 80');
    }
    await it.gone('menuitem', 'Number 2');
  });

  test('the active page has its address, and gets a new ref when it is reloaded', async () => {
    await it.click('button', 'Next');
    await expect.poll(addresses).toEqual([`${site}/next`]);
    const [before] = await pages();
    await rig.user.presses('F5');
    await until('a new page', async () =>
      (await pages()).find(({ ref, states }) => ref !== before!.ref && !states.includes('busy')),
    );
    await it.click('link', 'Second tab');
    await expect.poll(addresses).toEqual([`${site}/second`]);
  });
});
