import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { PLACE } from '../../../core/test-support/port-contract/rig';
import { HOTKEY } from '../../app/app';
import { readSteps, type Recording } from '../../support/pianola';
import { actions, keystrokes, stepsOf } from '../../support/steps';
import { until } from '../../support/until';
import { CODE } from '../../support/user';
import { startWaylandDesktop, type WaylandDesktop } from '../support/desktop';
import { setUpPianola } from '../support/pianola';
import { LOGIN_FORM, clickAt, lockScreen, openSubject, startAllowedRecording } from './support';

const MENU_KEY = 135;

describe.each(['gnome43', 'gnome48'] as const)('pianola record on %s', (kind) => {
  let desktop: WaylandDesktop;
  let subject: Awaited<ReturnType<typeof openSubject>>;
  let recording: Recording;

  const inShell = (code: string) => desktop.compositor.evaluate(code);
  const typed = (field = 'Name') => expect.poll(() => subject.text(field));
  const chooseSource = (index: number) =>
    inShell(`Main.panel.statusArea.keyboard._inputSourceManager.inputSources[${index}].activate(true)`);

  async function record(field = PLACE.name): Promise<void> {
    recording = await startAllowedRecording(desktop);
    await clickAt(desktop, subject.origin, field);
  }

  /** Text that IBus composes can overtake a key that it passes on, so each result is waited for. */
  async function typeFor(text: string, ...keys: (string | number)[]): Promise<void> {
    await desktop.user.presses(...keys);
    await typed().toBe(text);
  }

  beforeAll(async () => {
    const beforeLogin: typeof setUpPianola = async (session) => {
      await setUpPianola(session);
      await session.run('gsettings', 'set', 'org.gnome.desktop.input-sources', 'xkb-options', "['compose:menu']");
    };
    desktop = await startWaylandDesktop({ kind, layouts: ['us', 'de', 'ru'], beforeLogin });
  });
  beforeEach(async () => {
    await chooseSource(0);
    subject = await openSubject(desktop);
  });
  afterEach(async () => {
    await recording.process.stop('SIGKILL');
    await subject.close();
  });
  afterAll(() => desktop.stop());

  test('records layouts, dead keys, Compose, repeats and the wheel once each, and not the click on Allow', async () => {
    const { user } = desktop;
    await record();
    await typeFor('y', CODE.y);
    await typeFor('y©', MENU_KEY, 'o', 'c');
    await chooseSource(1);
    await typeFor('y©z', CODE.y);
    await typeFor('y©zé', CODE.equal, CODE.e);
    await user.does(`keydown ${CODE.rightAlt}`);
    await typeFor('y©zé@', CODE.q);
    await user.does(`keyup ${CODE.rightAlt}`);
    await chooseSource(2);
    await typeFor('y©zé@н', CODE.y);
    await user.does(`keydown ${CODE.ctrl} key ${CODE.a} sleep 0.1 keyup ${CODE.ctrl}`);
    await user.does(`keydown ${CODE.h}`);
    await typed().toContain('ррр');
    await user.does(`keyup ${CODE.h}`);
    await user.movesTo({ x: subject.origin.x + PLACE.canvas.x, y: subject.origin.y + PLACE.canvas.y });
    await user.does('click 5 click 5');
    await expect.poll(() => subject.count('wheel')).toBe(2);
    const steps = await recording.finish();

    expect(keystrokes(steps)).toMatch(/^y©zé@н<Ctrl\+A>рр+$/);
    expect(stepsOf(steps, 'click')).toMatchObject([{ target: { element: expect.stringContaining('"Name"') } }]);
    expect(stepsOf(steps, 'scroll').reduce((sum, { dy = 0 }) => sum + dy, 0)).toBe(2);
    expect(recording.process.stderr).not.toContain('left out');
  });

  test("what is typed into a password field, the overview or one of the Shell's dialogs reaches no file", async () => {
    const { user } = desktop;
    await record(PLACE.secret);
    await user.types('hunter2');
    await typed('Secret').toBe('hunter2');
    for (const chord of ['super', 'alt+F2']) {
      await user.presses(chord);
      await until('the Shell to take the keyboard', () => inShell('return Main.modalCount > 0'));
      await user.types('qwq');
      await until('the Shell to give it back', async () => {
        await user.presses('Escape');
        await user.pauses(0.3);
        return inShell('return Main.modalCount === 0');
      });
    }
    await clickAt(desktop, subject.origin, PLACE.name);
    await user.types('ada');
    await typed().toBe('ada');
    // The hotkey stops the recording even in the overview.
    await user.presses('super');
    await until('the overview', () => inShell('return Main.overview.visible'));
    await user.presses(HOTKEY.record);
    await recording.process.succeeded();
    await inShell('Main.overview.hide()');

    const steps = readSteps(recording.path);
    expect(actions(steps)).toEqual(['click', 'type', 'click', 'type']);
    expect(stepsOf(steps, 'type')).toMatchObject([{ secret: expect.any(String) }, { text: 'ada' }]);
    expect(readFileSync(recording.path, 'utf8')).not.toMatch(/hunter|qwq/);
    expect(recording.process.stderr).toContain('Your input to GNOME Shell itself was left out');
  });

  test('a password field that cannot be read is known by what it tells the input method', async () => {
    await subject.close();
    subject = await openSubject(desktop, LOGIN_FORM, { NO_AT_BRIDGE: '1' });
    await record(PLACE.secret);
    await desktop.user.pauses(0.5);
    await desktop.user.types('hunter2');
    await typed('Secret').toBe('hunter2');
    expect(stepsOf(await recording.finish(), 'type')).toMatchObject([{ secret: expect.any(String) }]);
    expect(readFileSync(recording.path, 'utf8')).not.toContain('hunter');
  });

  test('text that IBus composes is recorded as its result', async () => {
    const { user } = desktop;
    await record();
    await user.types('a');
    await user.presses('ctrl+shift+u');
    await user.pauses(0.5);
    await user.types('4f60 ');
    await typed().toBe('a你');
    expect(keystrokes(await recording.finish())).toBe('a你');
  });

  test('a recording ends when the screen locks, is saved, and has nothing of what follows', async () => {
    await record();
    await desktop.user.types('kept');
    await typed().toBe('kept');
    await lockScreen(desktop);
    await desktop.user.types('lost');
    const { code, stderr } = await recording.process.done;
    expect([code, keystrokes(readSteps(recording.path))]).toEqual([3, 'kept']);
    expect(stderr).toMatch(/Saved \d+ steps[^]*lock/);
  });
});
