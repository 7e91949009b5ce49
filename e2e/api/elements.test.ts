import { expect } from 'vitest';
import { FORM_TITLE } from '../support/forms';
import { api, desktop, failure, test } from './test';

const app = desktop.app('form-gtk3');
const save = app.locator('button[name=Save]');
const names = (elements) => elements.map(({ seen }) => seen.name);

test('reads elements, and navigates between them', async ({ stage }) => {
  const form = await stage.open('GTK 3');
  const { x, y } = await form.middle('Save');
  const button = await desktop.at(x, y);
  const bounds = await form.place('Save');
  expect(button.equals(await save.element())).toBe(true);
  expect([await button.role(), await button.name(), await button.bounds()]).toEqual(['button', 'Save', bounds]);
  expect(await button.states()).toContain('enabled');
  expect(await button.info()).toMatchObject({ app: 'form-gtk3', actions: [expect.stringMatching(/click/i)], help: '' });
  expect(await button.describe()).toBe(`button "Save" at ${bounds.x},${bounds.y} ${bounds.width}x${bounds.height}`);
  expect(await button.window()).toMatchObject({ id: form.window.id, title: FORM_TITLE });
  expect(await button.selector()).toBe('button[name="Save"]');
  expect([await button.matches('window >> button'), await button.matches('menubar >> *')]).toEqual([true, false]);

  const row = (await button.parent())!;
  expect(names(await row.children())).toEqual([...names(await button.siblings()), 'Save']);
  expect((await row.navigate('lastChild'))!.equals(button)).toBe(true);
  expect(names([await button.navigate('previous'), await button.navigate('left')])).toEqual(['Delete', 'Delete']);
  expect([await button.navigate('next'), await button.navigate('up')]).toEqual([undefined, undefined]);
  expect(await row.locator('*').count()).toBe((await row.children()).length);

  const root = await desktop.root();
  expect([await root.parent(), names(await root.children())]).toEqual([undefined, ['form-gtk3']]);
  expect((await app.parent())!.equals(root)).toBe(true);
  expect(await desktop.window({ id: form.window.id }).name()).toBe(FORM_TITLE);

  expect(names(await app.search(({ seen }) => /^Item 1\d/.test(seen.name), { max: 2 }))).toEqual([
    'Item 10',
    'Item 11',
  ]);
  expect(names(await app.search('menuitem', { prune: ['combobox'], pruneOnMatch: true }))).toEqual(['File', 'Help']);
  expect(names(await app.searchPath(['window', 'menubar', '[name=Help]', 'menuitem']))).toEqual(['About']);
  expect(await failure(app.search('button[name=Clear]', { min: 3 }))).toBeInstanceOf(api.NoMatchError);

  const visited: string[] = [];
  await app.locator('menubar').walk(({ seen: { name } }, depth) => {
    visited.push(`${depth}${name}`);
    return name === 'Export' ? 'prune' : name === 'Help' ? 'stop' : undefined;
  });
  expect(visited).toEqual(['0', '1File', '2New', '2Export', '1Help']);
});

test('acts on elements', async ({ stage }) => {
  const form = await stage.open('GTK 3');
  const city = app.locator('textbox[label=City]');
  await city.setValue('Tromsø');
  await app.locator('slider').setValue(70);
  await app.locator('checkbox').act();
  await app.locator('[name="Item 3"]').select();
  await app.locator('button[name=Clear]').nth(-1).click();
  await expect
    .poll(() => form.state())
    .toMatchObject({ city: 'Tromsø', volume: 70, subscribe: true, item: 'Item 3', log: ['Shipping Clear'] });
  expect(await desktop.window(FORM_TITLE).locator('textbox[label=City]').value()).toBe('Tromsø');

  await app.locator('password').focus();
  await stage.user.types('42');
  await expect.poll(async () => (await form.state()).pin).toBe('42');
  const focused = await desktop.focused();
  expect([focused.seen.role, await focused.value()]).toEqual(['password', undefined]);

  await app.locator('[name=Sketch]').click({ button: 'right' });
  await app.locator('menuitem[name=Invert]').waitFor();
  await app.pickMenu('Invert');
  await expect.poll(async () => (await form.state()).log).toEqual(['Shipping Clear', 'Invert']);
  expect(await failure(save.click({ count: 0 }))).toBeInstanceOf(api.InputError);
});

test('a locator waits, and its errors distinguish no match from several', async ({ stage }) => {
  const early = save.click({ timeout: 30_000 });
  const form = await stage.open('GTK 3', { unattended: true });
  await early;
  await expect.poll(async () => (await form.state()).log).toEqual(['Save']);

  const several = await failure(desktop.locator('button[name=Clear]').click());
  expect(several).toBeInstanceOf(api.SeveralMatchesError);
  expect(several.message).toMatch(/\n.*group\[name="Billing"\] >> .*\n.*group\[name="Shipping"\] >> /);
  const none = await failure(app.locator('button[name=Safe]').click({ timeout: 50 }));
  expect([none.name, none.message]).toEqual(['NoMatchError', expect.stringContaining('button "Save" has the name')]);
  const hidden = await failure(app.locator('menuitem[name=About]').waitFor({ timeout: 0 }));
  expect([hidden.name, hidden.message]).toEqual(['TimeoutError', expect.stringContaining('is there, but not on show')]);

  await form.change('disable');
  expect((await failure(save.act({ timeout: 50 }))).message).toContain('but disabled');
  const controller = new AbortController();
  const waiting = failure(save.click({ timeout: Infinity, signal: controller.signal }));
  const button = await save.element();
  controller.abort(new Error('enough'));
  expect((await waiting).message).toBe('enough');
  expect((await form.state()).log).toEqual(['Save']);

  process.kill(form.pid, 'SIGSTOP');
  expect(await failure(button.name({ timeout: 0 }))).toBeInstanceOf(api.AppNotRespondingError);
  await form.close();
  await save.waitFor({ gone: true });
  expect(await failure(button.name())).toBeInstanceOf(api.ElementGoneError);
});

test('cursors read events independently of each other', async ({ stage }) => {
  await stage.open('GTK 3');
  const [first, second, paused] = await Promise.all([desktop.events(), desktop.events(), desktop.events()]);
  const checkbox = await app.locator('checkbox').element();
  const checked = { element: checkbox, detail: 'checked', on: true };
  const start = first.bookmark();
  paused.clear();
  paused.pause();
  await checkbox.click();

  const { index, event } = await first.waitForAny([{ kind: 'windowOpen' }, checked]);
  expect([index, String(event)]).toEqual([1, 'state checked on: checkbox "Subscribe" in form-gtk3']);
  expect(await second.waitFor({ selector: 'checkbox', where: ({ detail }) => detail === 'checked' })).toMatchObject({
    time: event.time,
  });
  paused.resume();
  expect(await failure(paused.waitFor(checked, { timeout: 0 }))).toBeInstanceOf(api.TimeoutError);

  first.dropHistory(-1);
  expect([first.pending, first.take(), first.overrun]).toEqual([0, undefined, false]);
  second.seek(start);
  expect(second.pending).toBeGreaterThanOrEqual(first.count);
  for await (const { detail } of second) if (detail === 'checked') break;
  expect((await failure(second.next())).message).toContain('closed');

  const opened = await desktop.waitForEvent(
    { kind: 'windowOpen', app: 'form-gtk3', selector: 'dialog' },
    { after: () => app.locator('button[name=Details]').click() },
  );
  await opened.element!.locator('button[name=Cancel]').click();
  await app.locator('dialog').waitFor({ gone: true });

  const endless = failure(first.waitFor({ app: 'nope' }, { timeout: Infinity }));
  await api.close();
  expect(await endless).toBeInstanceOf(api.StoppedError);
  expect(await checkbox.states()).toContain('checked');
});
