import { expect, test } from 'vitest';
import { centre, contains } from '../../core/base/geometry';
import { CANVAS, CHOICE, ROW, type FormUnderTest } from './form-under-test';

/** `slack` is how many pixels a toolkit's own bounds may be off. */
export function pointingTests(it: FormUnderTest, scale: number, slack = 0): void {
  const lastLogged = async () => (await it.form.state()).log.at(-1);

  /** Clicks the middle of an element, having checked that the port finds it there, in the window that is there. */
  async function hit(roles: string, name?: string, button = 1): Promise<void> {
    const { ref, bounds } = await it.still(roles, name);
    const point = centre(bounds!);
    await expect.poll(async () => (await it.port.at(point)).map((node) => node.ref), { message: name }).toContain(ref);
    const window = (await it.port.windowOf(ref))!;
    expect(window.id, name).toBe(await it.windows.at(point));
    expect((await it.read({ only: 'visible' }, await it.port.rootOf(window))).map((node) => node.ref)).toContain(ref);
    await it.user.clicks(point, button);
  }

  test('bounds match the positions that the program itself reports', async () => {
    expect(await it.port.scaleOf((await it.find('button', 'Delete')).ref)).toBe(scale);
    const { bounds } = await it.still(CANVAS, 'Sketch');
    const place = await it.form.place('Sketch');
    for (const side of ['x', 'y', 'width', 'height'] as const) {
      expect(Math.abs(bounds![side] - place[side]), side).toBeLessThanOrEqual(slack);
    }
    await hit('button', 'Delete');
    await expect.poll(lastLogged).toBe('Delete');
    await hit(ROW, 'Item 3');
    await expect.poll(async () => (await it.form.state()).item).toBe('Item 3');
    await hit('textbox', 'City');
  });

  test('finds the items of a menu and its submenu', async () => {
    for (const name of ['File', 'Export', 'As table']) await hit('menuitem', name);
    await expect.poll(lastLogged).toBe('As table');
    await it.gone('menuitem', 'Export');
  });

  test('finds the items of a context menu', async () => {
    await hit(CANVAS, 'Sketch', 3);
    await hit('menuitem', 'Invert');
    await expect.poll(lastLogged).toBe('Invert');
    await it.gone('menuitem', 'Invert');
  });

  test('finds the items of a combo box', async () => {
    await hit('combobox', 'Colour');
    await hit(CHOICE, 'Black');
    await expect.poll(async () => (await it.form.state()).colour).toBe('Black');
    await it.gone(CHOICE, 'Green');
    await expect.poll(async () => (await it.find('combobox')).value).toBe('Black');
  });

  test('follows a window that has just moved partly off the screen', async () => {
    const { ref } = await it.find('button', 'Save');
    await it.form.window.moveTo({ x: -150, y: 40 });
    const { bounds } = (await it.port.ancestorPath(ref)).at(-1)!;
    expect(contains(await it.form.place('Save'), centre(bounds!))).toBe(true);
    expect((await it.find('checkbox')).bounds!.x).toBeLessThan(0);
    await hit('button', 'Save');
    await expect.poll(lastLogged).toBe('Save');
    await it.form.window.moveTo({ x: 100, y: 60 });
  });

  test('scrolls a row, and a button in a pane, into view', async () => {
    for (const name of ['Item 58', 'Item 2']) {
      expect(await it.port.scrollIntoView((await it.find(ROW, name)).ref)).toBe(true);
      await hit(ROW, name);
      await expect.poll(async () => (await it.form.state()).item).toBe(name);
    }
    await hit('tab', 'Browse');
    expect(await it.port.scrollIntoView((await it.find('button', 'Far away')).ref)).toBe(true);
    await hit('button', 'Far away');
    await expect.poll(lastLogged).toBe('Far away');
  });
}
