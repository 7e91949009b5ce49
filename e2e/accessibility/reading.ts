import { expect, test } from 'vitest';
import { DESKTOP_REF, ElementGoneError } from '../../core/model/elements/node';
import { is } from './rig';
import { ROW, type FormUnderTest } from './form-under-test';

export function readingTests(it: FormUnderTest): void {
  test('gives the same roles and names as every other toolkit', async () => {
    const nodes = await it.read();
    const wanted = {
      textbox: ['Name', 'City'],
      password: ['PIN'],
      combobox: ['Colour'],
      slider: ['Volume'],
      checkbox: ['Subscribe'],
      tab: ['General', 'Browse'],
      menuitem: ['File', 'Help'],
    };
    for (const [role, names] of Object.entries(wanted)) {
      const found = nodes.filter(is(role)).map((node) => node.name || node.label);
      expect(found.sort(), role).toEqual([...names].sort());
    }
    expect(nodes.filter(is('button', 'Clear'))).toHaveLength(2);
    expect(nodes.filter(is(ROW))).toHaveLength(60);
    expect(nodes.find(is('group', 'Billing'))).toBeDefined();
    expect(nodes.find(is('textbox', 'City'))!.label).toBe('City');
    expect(nodes.find(is('combobox'))!.value).toBe('Red');
    expect(nodes.find(is('menuitem', 'File'))!.states).toContain('haspopup');
    expect(nodes.filter(is('tab')).map(({ states }) => states.includes('selected'))).toEqual([true, false]);
    expect(await it.port.details(it.root)).toMatchObject({ role: 'window', parent: it.app });
    expect(await it.port.details(it.app)).toMatchObject({ role: 'application', parent: DESKTOP_REF });
    expect(await it.port.apps()).toContainEqual(expect.objectContaining({ ref: it.app, pid: it.window.pid }));
  });

  test('what is closed is not visible, and what is scrolled away is not showing', async () => {
    const sight = async (roles: string, name: string) => {
      const node = (await it.read({})).find(is(roles, name));
      return node?.states.filter((state) => state === 'visible' || state === 'showing').join(' ') ?? '';
    };
    expect(await sight(ROW, 'Item 1')).toBe('visible showing');
    expect(await sight(ROW, 'Item 60')).toBe('visible');
    for (const name of ['New', 'Green', 'Near by'])
      expect(await sight('menuitem|listitem|button', name), name).toBe('');

    await it.click('tab', 'Browse');
    await expect.poll(() => sight('button', 'Near by')).toBe('visible showing');
    expect(await sight('button', 'Far away')).toBe('visible');
    expect(await sight('checkbox', 'Subscribe')).toBe('');
    expect((await it.read({ only: 'showing' })).some(is('button', 'Far away'))).toBe(false);
  });

  test('an ancestor path agrees with a snapshot, and the depth and fill options work', async () => {
    const city = await it.find('textbox', 'City');
    const ancestorPath = await it.port.ancestorPath(city.ref);
    const nodes = await it.read();
    for (const [i, parent] of ancestorPath.slice(0, -1).entries()) {
      expect(nodes.find(({ ref }) => ref === parent.ref)!.children!.map(({ ref }) => ref)).toContain(
        ancestorPath[i + 1]!.ref,
      );
    }
    const alone = await it.port.snapshot(city.ref, { depth: 0 });
    expect(Object.keys(alone).sort()).toEqual(['childCount', 'name', 'nativeRole', 'ref', 'role', 'states']);
    await it.port.fill([alone], ['bounds', 'label']);
    expect(alone).toMatchObject({ bounds: city.bounds, label: 'City' });
    const { children } = await it.port.snapshot(it.app, { depth: 1 });
    expect(children!.map((child) => child.children)).toEqual(children!.map(() => undefined));
  });

  test('never returns stale data', async () => {
    await it.form.change('disable');
    await expect.poll(async () => (await it.find('button', 'Save')).states).toContain('disabled');
    await it.form.change('enable');
    await it.form.change('remove');
    await it.gone('button', 'Save');
    await it.form.change('restore');
    expect((await it.find('button', 'Save')).states).toContain('enabled');
  });

  test('a dialog has its own window and focus, and its elements are gone once it closes', async () => {
    await it.click('button', 'Sign in');
    const user = await it.still('textbox', 'User');
    const window = (await it.port.windowOf(user.ref))!;
    await expect.poll(() => it.windows.focused()).toBe(window.id);
    expect((await it.port.ancestorPath(user.ref)).map(({ ref }) => ref)).toContain(await it.port.rootOf(window));
    await expect.poll(async () => (await it.port.focused())?.ref).toBe(user.ref);
    await it.user.presses('Tab');
    await expect.poll(async () => (await it.port.focused())?.role).toBe('password');
    await it.click('button', 'Cancel');
    await expect
      .poll(() => it.port.details(user.ref).catch((error: unknown) => error))
      .toBeInstanceOf(ElementGoneError);
    await expect(it.port.details('no such ref')).rejects.toBeInstanceOf(ElementGoneError);
  });
}
