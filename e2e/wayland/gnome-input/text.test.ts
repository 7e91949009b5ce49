import { describe, expect, onTestFinished, test } from 'vitest';
import { macroText } from '../../support/pianola';
import { until } from '../../support/until';
import { RECEIVERS, chromium, type Receiver } from './receivers';
import { GNOMES, openField, useCapsLock, useGnome, useSource } from './support';

const SLOW = { timeout: 240_000 };
const TEXT = 'aZy @!{|}~^`<\\ äÖß€é żółć Привет, Мир 你好 e\u0301 😀🎉z';
/** It has more different characters than the extra layout has keys. */
const LONG_TEXT = Array.from({ length: 130 }, (_, index) => String.fromCodePoint(0x4e00 + 7 * index)).join('');

describe.each(GNOMES)('text on %s', (kind) => {
  const gnome = useGnome(kind);
  async function expectTyped(text: string, line: Awaited<ReturnType<Receiver>>): Promise<void> {
    await gnome.pianola.play([{ do: 'type', text: `${text}\n` }]);
    await expect.poll(line).toBe(text);
  }

  test.for(Object.keys(RECEIVERS))('arrives exactly in %s, on three layouts', SLOW, async (name, { skip }) => {
    skip(kind === 'gnome43' && name === 'Console', 'Only the Debian 13 tree has it');
    const line = await RECEIVERS[name]!(gnome);
    await expectTyped(`Us ${TEXT}`, line);
    await useSource(gnome, 'de');
    await expectTyped(`De ${TEXT}`, line);
    await useSource(gnome, 'ru');
    await useCapsLock(gnome);
    await expectTyped(`Ru ${TEXT}`, line);
  });

  test('is refused, before any of it is typed, where Chromium would change an emoji', SLOW, async () => {
    const line = await chromium('wayland', '--disable-wayland-ime')(gnome);
    const outcome = await gnome.pianola.startPlaying([{ do: 'type', text: 'ab😀' }]).done;
    expect(outcome).toMatchObject({ code: 1, stderr: expect.stringContaining('built on Chromium') });
    await expectTyped('é你', line);
  });

  test.for([
    ['through the Shell', {}],
    ['through XIM', { GDK_BACKEND: 'x11', GTK_IM_MODULE: 'xim', XMODIFIERS: '@im=ibus' }],
  ] as const)('passes an IBus engine that the program uses %s, and leaves it on', async ([, env]) => {
    const { desktop, pianola } = gnome;
    await desktop.run('gsettings', 'set', 'org.freedesktop.ibus.engine.hangul', 'initial-input-mode', 'hangul');
    await useSource(gnome, 'hangul', 'ibus');
    if ('XMODIFIERS' in env) {
      // In a real session of GNOME 43, the settings daemon starts this. GNOME 48 has started it already.
      const bridge = kind === 'gnome43' ? desktop.start('/usr/libexec/ibus-x11', []) : undefined;
      onTestFinished(async () => void (await bridge?.stop()));
      await until('XIM to be served', async () => (await desktop.run('xprop', '-root')).includes('@server=ibus'));
    }
    const { line, text } = await openField(gnome, 'gtk3', { env });
    const composes = async (): Promise<boolean> => {
      await desktop.user.presses('ctrl+a', 'BackSpace');
      for (const key of ['r', 'k', 'End']) await desktop.user.does('sleep 0.15', `key ${key}`);
      return until('the syllable', () => text() === '가', 2000).catch(() => false);
    };
    await expect.poll(composes, { timeout: 30_000 }).toBe(true);
    const macro = macroText([{ do: 'type', text: 'rk Rk é 한 rk\n' }], { version: 2, inputMethod: 'bypass' });
    await pianola.start(['play', desktop.write(desktop.newPath('.pianola.json'), macro)]).succeeded();
    await expect.poll(line).toBe('가rk Rk é 한 rk');
    await expect.poll(composes, { timeout: 30_000 }).toBe(true);
  });

  test.for(['GTK 3', 'xterm through Xwayland'])('may have any number of different characters in %s', async (name) => {
    await expectTyped(LONG_TEXT, await RECEIVERS[name]!(gnome));
  });

  test('leaves the layout as the user had it', async () => {
    await useSource(gnome, 'ru');
    const { line } = await openField(gnome);
    await gnome.pianola.play([{ do: 'type', text: 'é你q' }]);
    await gnome.desktop.user.types('q\n');
    await expect.poll(line).toBe('é你qй');
  });

  test.for(['ru', 'fr'])('is copied and pasted by shortcuts on the layout %s', async (layout) => {
    await useSource(gnome, layout);
    const { line } = await openField(gnome);
    const presses = ['Ctrl+A', 'Ctrl+C', 'End', 'Ctrl+V'].map((keys) => ({ do: 'key' as const, keys }));
    await gnome.pianola.play([{ do: 'type', text: layout }, ...presses]);
    await gnome.pianola.play([{ do: 'key', keys: 'Enter' }]);
    await expect.poll(line).toBe(layout + layout);
  });
});
