// KDE Plasma: text arrives exactly in each toolkit, typed where the layout has it and pasted where it has not.
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Pianola } from '../support/pianola';
import { RECEIVERS } from './gnome-input/receivers';
import { allowWhenAsked } from './support/consent';
import { startWaylandDesktop, type WaylandDesktop } from './support/desktop';

const SLOW = { timeout: 240_000 };
const PATIENCE = { timeout: 30_000 };
const TEXT = 'aZy @!{|}~^ äß€ Привет 你好 😀 zA';

let desktop: WaylandDesktop;
let pianola: Pianola;

beforeAll(async () => {
  desktop = await startWaylandDesktop({ kind: 'kwin', xwayland: true });
  pianola = new Pianola(desktop);
  const stopAllowing = allowWhenAsked(desktop);
  await pianola.play([{ do: 'key', keys: 'Shift' }]).finally(stopAllowing);
});
afterAll(() => desktop?.stop());

test.for(['GTK 4', 'Qt', 'GTK 3 through Xwayland', 'Chromium', 'Firefox'])(
  'text arrives exactly in %s, also with CapsLock on',
  SLOW,
  async (name) => {
    const line = await RECEIVERS[name]!({ desktop, pianola });
    await pianola.play([{ do: 'type', text: `Off ${TEXT}\n` }]);
    await expect.poll(line, PATIENCE).toBe(`Off ${TEXT}`);
    await desktop.user.presses('Caps_Lock');
    onTestFinished(() => desktop.user.presses('Caps_Lock'));
    await pianola.play([{ do: 'type', text: `On ${TEXT}\n` }]);
    await expect.poll(line, PATIENCE).toBe(`On ${TEXT}`);
  },
);

test(
  'a terminal, where Ctrl+V does not paste, gets nothing of a text that the layout lacks',
  SLOW,
  async ({ skip }) => {
    skip(process.getuid!() !== 0, 'Only root can open a pseudo-terminal in the Debian 13 tree');
    const line = await RECEIVERS['xterm through Xwayland']!({ desktop, pianola });
    const outcome = await pianola.startPlaying([{ do: 'type', text: `${TEXT}\n` }]).done;
    expect(outcome).toMatchObject({ code: 3, stderr: expect.stringContaining('does not paste in a terminal') });
    await pianola.play([{ do: 'type', text: 'Plain text!\n' }]);
    await expect.poll(line, PATIENCE).toBe('Plain text!');
  },
);
