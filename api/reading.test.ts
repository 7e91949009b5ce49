import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { exportMacro } from '../core/export/export';
import { newMacro } from '../core/macro/schema';
import { element } from '../core/test-support/fake-desktop/element';
import { FakeDesktop } from '../core/test-support/fake-desktop/fake-desktop';
import * as platform from '../native/platform/desktop';
import * as api from './index';
import { memory } from './runtime/script-player';

const window = { title: 'Orders' };
let fake: FakeDesktop;

beforeEach(() => {
  fake = new FakeDesktop({ realTime: true });
  vi.spyOn(platform, 'openDesktop').mockResolvedValue(fake.desktop);
  const rows = [element('columnheader', 'Item name'), element('cell', 'Tea')].map((cell) => element('row', '', cell));
  fake.open('Orders', element('label', 'Your order C-1 is confirmed.'), element('table', '', ...rows));
});

afterEach(async () => {
  await api.close();
  memory.variables.values.clear();
  vi.restoreAllMocks();
});

test('readSentence returns the parts, and leaves the variables alone', async () => {
  api.variables.set('order', 'mine');
  expect(await api.target({ window }).readSentence('order ${order} is')).toEqual({ order: 'C-1' });
  expect(api.variables.get('order')).toBe('mine');
});

test('an exported macro reads a sentence and a table, and loops over the table', async () => {
  const macro = newMacro([
    { do: 'readSentence', sentence: 'Your order ${order} is confirmed.', target: { window } },
    { do: 'readTable', variable: 'items', target: { element: 'table', window } },
    { do: 'forEachRow', table: 'items', steps: [{ do: 'notify', template: '${order}: ${item_name}' }] },
  ]);
  const { script } = await exportMacro(macro, 'ts', fake.desktop.files);
  const { transform } = await import('esbuild');
  const { code } = await transform(script, { loader: 'ts', supported: { 'top-level-await': true } });
  const body = code.replace(/import (\{[^}]*\}) from "pianola"/, 'const $1 = api');
  await new Function('api', `return (async () => { ${body} })()`)(api);
  expect(fake.notices.map(({ text }) => text)).toEqual(['C-1: Tea']);
});
