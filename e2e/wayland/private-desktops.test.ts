import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { Pianola } from '../support/pianola';
import { startWaylandDesktop, type WaylandDesktop } from './support/desktop';

/** What users of Wayland set, to make programs prefer it. */
const env = { PIANOLA_BACKEND: 'wayland', GDK_BACKEND: 'wayland', QT_QPA_PLATFORM: 'wayland', MOZ_ENABLE_WAYLAND: '1' };

let desktop: WaylandDesktop;
beforeAll(async () => {
  desktop = await startWaylandDesktop({ kind: 'gnome43', xwayland: true });
  await desktop.compositor.evaluate("this.opened = 0; global.display.connect('window-created', () => this.opened++)");
});
afterEach(async () => expect(await desktop.compositor.evaluate('return this.opened')).toBe(0));
afterAll(() => desktop?.stop());

test.for(['play', 'test'])('%s --headless works in a real program, and opens nothing in the session', async (verb) => {
  const pianola = new Pianola(desktop);
  const [path, variables] = [desktop.newPath('.txt'), desktop.newPath('.env')];
  const window = { title: '/Mousepad/' };
  const macro = pianola.write([
    { do: 'run', shell: `env >${variables}; touch ${path}` },
    { do: 'launch', command: ['mousepad', '--disable-server', path] },
    { do: 'type', text: 'Grüße', target: { window, element: 'textbox' } },
    { do: 'expect', target: { window, element: 'textbox' }, value: 'Grüße' },
  ]);
  await pianola.start([verb, macro, '--headless'], { env }).succeeded();
  const lines = readFileSync(variables, 'utf8').split('\n');
  expect(lines.filter((line) => /^\w*WAYLAND\w*=|=wayland$/.test(line))).toEqual([]);
  expect(lines).not.toContain(`DISPLAY=${desktop.env.DISPLAY}`);
});

test('the demo records and replays, and opens nothing in the session', async () => {
  const result = JSON.parse(await new Pianola(desktop).start(['demo', '--json'], { env }).succeeded());
  expect(result).toMatchObject({ ok: true, replayed: expect.stringContaining('Grüße aus Köln') });
});
