import { expect, test } from 'vitest';
import type { AccessibilityEvent } from '../../core/ports/accessibility';
import type { LiveRig } from './rig';

/** Wine's own controls offer little through MSAA. These try our use of their messages, and a panel that offers it all. */
export function msaaCases(rig: LiveRig): void {
  test('works a list box, a combo box and a trackbar by their messages', async () => {
    const slider = await rig.run(async ({ accessibility: port, element }) => {
      await port.select((await element('list > listitem[name="Green"]')).ref);
      await port.setValue((await element('combobox')).ref, 'Large');
      await port.setValue((await element('slider')).ref, '42');
      await element('listitem[name="Green"]:selected');
      await element('combobox[value="Large"]');
      return port.details((await element('slider')).ref);
    });
    expect(slider).toMatchObject({ value: '42', range: { min: 0, max: 100 }, id: '110' });
    await expect
      .poll(() => [...new Set(rig.reports('chosen').map(({ name }) => name))])
      .toEqual(['Colour', 'Size', 'Volume']);
    const refusals = await rig.run(async ({ accessibility: port, element }) => {
      const set = async (selector: string, value: string) =>
        port.setValue((await element(selector)).ref, value).catch(({ message }) => message);
      return [await set('slider', '101'), await set('combobox', 'Huge')];
    });
    expect(refusals).toEqual([expect.stringContaining('from 0 to 100'), expect.stringContaining('no item "Huge"')]);
  });

  test('reads simple children and child objects, and finds them by point', async () => {
    const { tree, details, at } = await rig.run(async ({ accessibility: port, element }) => {
      const tree = await port.snapshot((await element('group[name="Player"]')).ref, { fields: ['value', 'bounds'] });
      const { x, y } = tree.children![4]!.children![1]!.bounds!;
      return { tree, details: await port.details(tree.children![0]!.ref), at: await port.at({ x: x + 5, y: y + 5 }) };
    });
    expect(tree.children).toMatchObject([
      { role: 'button', name: 'Skip', bounds: { width: 200, height: 20 } },
      { role: 'checkbox', name: 'Loop' },
      { role: 'textbox', name: 'Title', value: 'Air' },
      { role: 'password', name: 'Pin' },
      { role: 'list', name: 'Tracks', children: [{ role: 'listitem', name: 'One' }, { name: 'Two' }] },
    ]);
    expect(tree.children![3]).not.toHaveProperty('value');
    expect(details).toMatchObject({ actions: ['press'], help: 'Drops the first track', shortcut: 'Alt+K' });
    expect(at.map(({ name }) => name)).toEqual(['node', 'Subject', 'Player', 'Tracks', 'Two']);
  });

  test('turns WinEvents into changes of focus, text and state', async () => {
    const { events, focused } = await rig.run(async ({ accessibility: port, element, until }) => {
      const events: AccessibilityEvent[] = [];
      const subscription = await port.listen((event) => events.push(event));
      const heard = (kind: string, name: string) =>
        until(() => events.some((event) => event.kind === kind && event.element?.name === name));
      const { ref } = await element('textbox[name="Title"]');
      await port.focus(ref);
      await heard('focus', 'Title');
      await port.setValue(ref, 'Air on G');
      await port.setValue((await element('password[name="Pin"]')).ref, '98765');
      await port.act((await element('checkbox[name="Loop"]')).ref);
      await heard('state', 'Loop');
      await subscription.stop();
      return { events, focused: await port.focused() };
    });
    expect(focused).toMatchObject({ name: 'Title' });
    expect(events.filter(({ kind }) => kind === 'text' || kind === 'state')).toMatchObject([
      { detail: 'insert', text: ' on G', source: focused!.ref },
      { detail: 'insert', element: { role: 'password' } },
      { detail: 'checked', on: true },
    ]);
    expect(JSON.stringify(events)).not.toContain('98765');
  });

  test('a ref keeps to its row when the rows shift, and every object is released', async () => {
    const seen = await rig.run(async ({ accessibility: port, element }) => {
      const one = await element('listitem[name="One"]');
      const two = await element('listitem[name="Two"]');
      await port.act((await element('button[name="Skip"]')).ref);
      const selected = await port.select(two.ref);
      return { selected, two: await port.details(two.ref), one: await port.details(one.ref).catch(({ name }) => name) };
    });
    expect(seen).toMatchObject({ selected: true, one: 'ElementGoneError', two: { name: 'Two' } });
    expect(seen.two.states).toContain('selected');
    await expect.poll(() => rig.reports('references').at(-1)).toMatchObject({ held: 0 });
  });
}
