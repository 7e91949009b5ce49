import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, test } from 'vitest';
import { PLACE } from '../../../core/test-support/port-contract/rig';
import { App, expect, HOTKEY } from '../../app/app';
import { FULL_RUN } from '../../support/full-run';
import { openMousepad } from '../../support/mousepad';
import { keystrokes, stepsOf } from '../../support/steps';
import { until } from '../../support/until';
import { startWaylandDesktop, type WaylandDesktop } from '../support/desktop';
import { setUpPianola } from '../support/pianola';
import { LOGIN_FORM, clickAt, isShownByShell, lockScreen, openSubject, saveByMenu, type GnomeKind } from './support';

const TEXT = 'Dear reader, 7 - 4 = 3.';
const PATIENT = { timeout: 60_000 };

/** The real app on GNOME with no X server. The tests share the app, which may only play until the third one records. */
export function appJourney(kind: GnomeKind): void {
  let desktop: WaylandDesktop;
  let app: App;
  let mayRecord = false;

  /** GNOME asks once for each start of the app. */
  async function startRecording(): Promise<void> {
    await desktop.user.presses(HOTKEY.record);
    if (!mayRecord) await desktop.pressShellButton('Allow');
    mayRecord = true;
    await app.is('Recording');
  }

  beforeAll(async () => {
    desktop = await startWaylandDesktop({ kind, beforeLogin: setUpPianola });
    app = await App.launch(desktop);
    await expect(app.button('Ask me now')).toBeVisible(PATIENT);
    expect(await desktop.compositor.findButton!('Allow')).toBeFalsy();
    await app.button('Ask me now').click();
    await desktop.pressShellButton('Allow');
    await expect(app.button('Ask me now')).toBeHidden();
  });
  afterAll(async () => {
    await app?.quit();
    await desktop?.stop();
  });

  test('a hotstring is erased and expanded, but not in a password field', FULL_RUN, async () => {
    const { user } = desktop;
    app.home.write('Signature', [{ do: 'type', text: 'Kind regards, Zoë' }], { hotstring: ';sig' });
    await expect(app.page.locator('.triggers[data-state=on]')).toHaveCount(1);
    const subject = await openSubject(desktop, LOGIN_FORM);
    await clickAt(desktop, subject.origin, PLACE.secret);
    await user.pauses(0.5);
    await user.types(';sig');
    await expect.poll(() => subject.text('Secret')).toBe(';sig');
    await clickAt(desktop, subject.origin, PLACE.name);
    await user.pauses(0.5);
    await user.types('bye. ;six');
    await user.presses('BackSpace', 'g');
    await expect.poll(() => subject.text('Name')).toBe('bye. Kind regards, Zoë');
    await app.is('Ready');
    expect(subject.text('Secret')).toBe(';sig');
    await subject.close();
    rmSync(join(app.home.library, app.home.files()[0]!));
    await expect(app.macros).toHaveCount(0);
  });

  test('a whole word carries its case and places the caret, and a hotkey toggles', FULL_RUN, async () => {
    const { user } = desktop;
    const hotstringOptions = { wholeWord: true, carryCase: true, caretMark: '|' };
    app.home.write('Word', [{ do: 'type', text: 'by (|) way' }], { version: 2, hotstring: 'btw', hotstringOptions });
    app.home.write('Toggle', [{ do: 'type', text: 'z', delay: 100 }], {
      version: 2,
      hotkey: 'F6',
      hotkeyMode: 'toggle',
    });
    await expect(app.page.locator('.triggers[data-state=on]')).toHaveCount(2);
    const subject = await openSubject(desktop);
    await clickAt(desktop, subject.origin, PLACE.name);
    await user.pauses(0.5);
    await user.types('abtw ');
    await user.does('keydown shift key b');
    await expect.poll(() => subject.text('Name')).toBe('abtw B');
    await user.does('keyup shift');
    await user.types('tw,');
    await expect.poll(() => subject.text('Name')).toBe('abtw By () way,');
    await app.is('Ready');
    await user.presses('F6');
    await expect.poll(() => subject.text('Name')).toMatch(/^abtw By \(z{3,}\) way,$/);
    await user.presses('F6');
    await app.is('Ready');
    await subject.close();
    for (const file of app.home.files()) rmSync(join(app.home.library, file));
    await expect(app.macros).toHaveCount(0);
  });

  test('a chord is captured, and Escape cancels the picker, with no permission to record', FULL_RUN, async () => {
    const { user } = desktop;
    await app.window.activate();
    await app.button('Settings').click();
    await app.button(/^Pause hotkey/).click();
    await expect(app.button(/^Pause hotkey/)).toHaveText('Press the new keys…');
    await user.presses('ctrl+alt+r');
    await expect(app.button('Pause hotkey: Ctrl+Alt+R')).toBeVisible();
    await app.button('Done').click();

    const picked = app.page.evaluate(() => (globalThis as any).pianola.pickTarget());
    await until('the hint', () => isShownByShell(desktop, 'Escape cancels'));
    await user.presses('Escape');
    expect(await picked).toBeNull();
  });

  test('the hotkey records a chore in Mousepad, and replays it into a Mousepad that is opened elsewhere', async () => {
    const { user } = desktop;
    expect(desktop.env.DISPLAY).toBeUndefined();

    const original = await openMousepad(desktop);
    await original.window.moveTo({ x: 40, y: 60 });
    await startRecording();
    await clickAt(desktop, await original.window.origin(), { x: 260, y: 240 });
    // On GNOME 43 a key gets the modifiers that are down when IBus has passed it on, so Shift is held until then.
    await user.does('keydown shift key d');
    await expect.poll(() => original.window.title()).toMatch(/^\*/);
    await user.does('keyup shift');
    await user.types(`${TEXT.slice(1)}x`);
    await user.presses('BackSpace');
    await saveByMenu(desktop, original.window);
    await expect.poll(original.saved).toBe(TEXT);
    await user.presses(HOTKEY.record);
    await expect(app.macros).toHaveAttribute('aria-selected', 'true');
    await app.is('Ready');
    const { steps } = app.home.macros()[0]!;
    expect(keystrokes(steps)).toBe(`${TEXT}x<Backspace>`);
    expect(stepsOf(steps, 'click').map(({ target }) => target)).toMatchObject([
      { element: expect.stringContaining('textbox') },
      { element: expect.stringContaining('"File"'), picture: expect.stringContaining('.png') },
      { element: expect.stringContaining('"Save"'), window: { popup: 1 } },
    ]);
    await expect(app.notices).not.toContainText('left out');
    await original.close();

    writeFileSync(original.path, '');
    const moved = await openMousepad(desktop, original.path);
    await moved.window.moveTo({ x: 500, y: 250 });
    await user.presses(HOTKEY.play);
    await expect(app.page.getByText('The last run finished')).toBeVisible(PATIENT);
    await expect.poll(moved.saved).toBe(TEXT);
    await moved.close();
  });

  test('a recording is kept when the screen locks, and the app says why it has ended', FULL_RUN, async () => {
    const { user } = desktop;
    const subject = await openSubject(desktop);
    await startRecording();
    await clickAt(desktop, subject.origin, PLACE.name);
    await user.types('before');
    await expect.poll(() => subject.text('Name')).toBe('before');
    await lockScreen(desktop);
    await expect.poll(() => app.home.macros().map(({ steps }) => keystrokes(steps))).toContain('before');
    await expect(app.page.getByText(/screen .*lock/).first()).toBeAttached();
  });
}
