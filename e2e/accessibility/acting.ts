import { expect, test } from 'vitest';
import type { FormState } from '../support/forms';
import { ROW, type FormUnderTest } from './form-under-test';

export type Ability = 'focus' | 'text' | 'check' | 'choice';

/** `lacks` lists what the toolkit cannot do. The port must then report that, and change nothing. */
export function actingTests(it: FormUnderTest, lacks: Ability[]): void {
  const state = (key: keyof FormState) => expect.poll(async () => (await it.form.state())[key]);

  async function sets(ability: Ability, role: string, name: string, value: string, key: keyof FormState, to: unknown) {
    const before = (await it.form.state())[key];
    const setting = it.port.setValue((await it.find(role, name)).ref, value);
    if (lacks.includes(ability)) await expect(setting).rejects.toThrow(/ instead$/);
    else await setting;
    await state(key).toBe(lacks.includes(ability) ? before : to);
  }

  test('performs the default action, and lists the available actions', async () => {
    const { ref } = await it.find('button', 'Delete');
    const count = (await it.form.state()).log.length;
    await it.port.act(ref);
    await expect.poll(async () => (await it.form.state()).log.slice(count)).toEqual(['Delete']);
    const { actions } = await it.port.details(ref);
    await expect(it.port.act(ref, 'fly')).rejects.toThrow(`has no action "fly"; it has "${actions[0]}"`);
  });

  test('sets text, a checked state and a choice', async () => {
    await sets('text', 'textbox', 'Name', 'Grüße 你好', 'name', 'Grüße 你好');
    if (!lacks.includes('text')) expect((await it.find('textbox', 'Name')).value).toBe('Grüße 你好');
    await sets('check', 'checkbox', 'Subscribe', 'true', 'subscribe', true);
    await sets('choice', 'combobox', 'Colour', 'Blue', 'colour', 'Blue');
    await expect(it.port.setValue((await it.find('button', 'Save')).ref, 'x')).rejects.toThrow('has no value');
  });

  test('sets a number within its range', async () => {
    const { ref } = await it.find('slider', 'Volume');
    await it.port.setValue(ref, '42');
    await state('volume').toBe(42);
    await expect.poll(() => it.port.details(ref)).toMatchObject({ value: '42', range: { min: 0, max: 100 } });
    for (const bad of ['101', 'loud', '']) await expect(it.port.setValue(ref, bad)).rejects.toThrow('from 0 to 100');
  });

  test('focuses an element', async () => {
    const { ref } = await it.find('textbox', 'Name');
    expect(await it.port.focus(ref)).toBe(!lacks.includes('focus'));
    if (!lacks.includes('focus')) await expect.poll(async () => (await it.port.focused())?.ref).toBe(ref);
  });

  test('selects a row and a tab, and opens a tree', async () => {
    expect(await it.port.select((await it.find(ROW, 'Item 7')).ref)).toBe(true);
    await state('item').toBe('Item 7');
    expect(await it.port.select((await it.find('button', 'Save')).ref)).toBe(false);
    expect(await it.port.select((await it.find('tab', 'Browse')).ref)).toBe(true);
    await state('tab').toBe('Browse');

    const europe = await it.still('treeitem', 'Europe');
    expect(europe.states).toEqual(expect.arrayContaining(['expandable', 'collapsed']));
    expect(await it.port.details(europe.ref)).toMatchObject({ level: 1 });
    if ((await it.port.details(europe.ref)).actions.includes('expand or contract')) await it.port.act(europe.ref);
    else {
      await it.click('treeitem', 'Europe');
      if (!(await it.find('treeitem', 'Europe')).states.includes('expanded')) await it.user.presses('Right');
    }
    expect(await it.port.details((await it.still('treeitem', 'Spain')).ref)).toMatchObject({ level: 2 });
  });
}
