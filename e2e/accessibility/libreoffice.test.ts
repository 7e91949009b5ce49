import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { centre } from '../../core/base/geometry';
import type { ElementNode } from '../../core/model/elements/node';
import { flatten, pathTo } from '../../core/model/elements/tree';
import { until } from '../support/until';
import type { ChoreEnvironment } from '../survival/chore';
import { openDocument } from '../survival/libreoffice';
import { is, openRig, type Inspected, type Rig } from './rig';

const STARTS_WITHIN_MS = 80_000;
const PATIENT = { timeout: 15_000 };

let rig: Rig;
let it: Inspected;
beforeAll(async () => {
  rig = await openRig();
});
afterAll(() => rig.close());

/** The second document is opened by the LibreOffice that is already running. */
async function open(name: string, kind: 'spreadsheet' | 'text', body: string): Promise<void> {
  const { folder } = rig.desktop;
  const place = { home: folder, documents: folder } as ChoreEnvironment;
  const { command } = openDocument(place, { name, kind, body, facts: () => [] });
  rig.desktop.start(command[0]!, command.slice(1), { env: { SAL_USE_VCLPLUGIN: 'gtk3', HOME: folder } });
  const isOpen = async () => (await rig.windows.list()).some(({ title }) => title.includes(name));
  await until(name, isOpen, STARTS_WITHIN_MS);
  it = await rig.inspect(name);
}

/** Clicks an element, having checked that a snapshot, an ancestor path and a hit test agree on it. */
async function click({ ref, bounds }: ElementNode, windowType = 'normal'): Promise<void> {
  const refsOf = (nodes: ElementNode[]) => nodes.map((node) => node.ref);
  const line = refsOf(pathTo(await rig.port.snapshot(it.app, { ...PATIENT, only: 'visible' }), ref));
  expect(refsOf(await rig.port.ancestorPath(ref, PATIENT))).toEqual(line);
  await expect.poll(async () => refsOf(await rig.port.at(centre(bounds!), PATIENT))).toEqual(line);
  expect((await rig.port.windowOf(ref, PATIENT))?.type).toBe(windowType);
  await rig.user.clicks(centre(bounds!));
}

const focused = () => rig.port.focused(PATIENT);

describe('Calc', () => {
  beforeAll(async () => {
    const cell = (text: string) => `<table:table-cell><text:p>${text}</text:p></table:table-cell>`;
    const rows = Array.from(
      { length: 120 },
      (_, i) => `<table:table-row>${cell('x')}${cell(`row ${i + 1}`)}</table:table-row>`,
    );
    await open('stock.fods', 'spreadsheet', `<table:table table:name="Stock">${rows.join('')}</table:table>`);
  });

  test('a cell is named by its address, has its text, and has correct bounds', async () => {
    const cell = await it.still('cell', 'B3');
    expect(cell.value).toBe('row 3');
    await click(cell);
    await expect.poll(async () => (await focused())?.ref).toBe(cell.ref);
    await rig.user.types('changed');
    await rig.user.presses('Return');
    await expect.poll(async () => (await it.find('cell', 'B3')).value).toBe('changed');
  });

  test('a cell out of view is read when it is named, and can be scrolled to', async () => {
    expect((await it.read()).some(is('cell', 'B110'))).toBe(false);
    const far = (await it.read({ only: 'visible', names: ['B110'] })).find(is('cell', 'B110'))!;
    expect(far.value).toBe('row 110');
    expect(far.states).not.toContain('showing');
    expect(await rig.port.scrollIntoView(far.ref, PATIENT)).toBe(true);
    await click(await it.still('cell', 'B110'));
    await expect.poll(async () => (await focused())?.name).toBe('B110');
  });
});

describe('Writer', () => {
  beforeAll(() => open('letter.fodt', 'text', '<text:p>Dear Carol</text:p><text:p>Thank you</text:p>'));

  /** Calc's window is still open, and has buttons of the same names. */
  const shown = (matches: (node: ElementNode) => boolean, index = 0) =>
    until(
      'an element in Writer',
      async () => (await it.read(undefined, it.root)).filter((node) => node.bounds && matches(node))[index],
    );

  test('a paragraph and a toolbar button have correct bounds', async () => {
    const second = await shown(({ nativeRole }) => nativeRole === 'paragraph', 1);
    await click(second);
    await expect.poll(async () => (await focused())?.ref).toBe(second.ref);
    const bold = await shown(is('togglebutton', 'Bold'));
    await click(bold);
    await expect.poll(async () => (await rig.port.details(bold.ref, PATIENT)).states).toContain('checked');
  });

  test('has one menu bar, and a combo box has its value', async () => {
    expect(
      flatten(await rig.port.snapshot(it.root, { ...PATIENT, only: 'visible' })).filter(is('menubar')),
    ).toHaveLength(1);
    expect((await shown(is('combobox', 'Font Size'))).value).toBe('12 pt');
    await click(await shown(is('menuitem', 'View')));
    const item = await it.still('menuitem', 'Status Bar');
    expect(item.states).toContain('checked');
    await click(item, 'popup');
    await expect.poll(async () => (await it.read(undefined, it.root)).some(is('statusbar'))).toBe(false);
  });
});
