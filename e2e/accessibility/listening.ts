import { expect, onTestFinished, test } from 'vitest';
import type { AccessibilityEvent } from '../../core/ports/accessibility';
import type { FormUnderTest } from './form-under-test';

/** `ownDialogs` is false where a dialog is drawn within the window. */
export function listeningTests(it: FormUnderTest, ownDialogs: boolean): void {
  async function listen() {
    const events: AccessibilityEvent[] = [];
    const subscription = await it.port.listen((event) => events.push(event));
    onTestFinished(() => subscription.stop());
    const of = (kind: string, role: string) =>
      events.filter((event) => event.kind === kind && event.element?.role === role);
    return { events, subscription, of };
  }

  test('reports focus changes and typed text in order, but never a password', async () => {
    const city = await it.find('textbox', 'City');
    const pin = await it.find('password', 'PIN');
    await it.click('textbox', 'Name');
    await expect.poll(async () => (await it.port.focused())?.role).toBe('textbox');
    const { events, subscription, of } = await listen();
    await it.click('textbox', 'City');
    await it.user.types('Oslo');
    await expect
      .poll(() =>
        of('text', 'textbox')
          .map(({ text }) => text)
          .join(''),
      )
      .toBe('Oslo');
    await it.user.types('\tq7zx');
    await expect.poll(async () => (await it.form.state()).pin).toBe('q7zx');
    await expect.poll(() => of('text', 'password').length).toBeGreaterThan(0);
    await expect.poll(() => of('focus', 'password').length).toBe(1);
    await subscription.flush(it.root);

    const focus = events.filter(({ kind, source }) => kind === 'focus' && [city.ref, pin.ref].includes(source));
    expect(focus.map(({ source, pid }) => [source, pid])).toEqual([city, pin].map(({ ref }) => [ref, it.window.pid]));
    expect(of('text', 'password').filter((event) => 'text' in event)).toEqual([]);
    expect(await it.port.details(pin.ref)).not.toHaveProperty('value');
    expect(JSON.stringify([events, await it.read({})])).not.toContain('q7zx');

    await subscription.stop();
    const count = events.length;
    const next = await listen();
    await it.click('textbox', 'Name');
    await expect.poll(() => next.of('focus', 'textbox').length).toBeGreaterThan(0);
    expect(events).toHaveLength(count);
  });

  test('identifies the password field of a dialog that opens with the focus there and closes at once', async () => {
    const { events, of } = await listen();
    await it.click('button', 'Unlock');
    await expect.poll(() => of('focus', 'password').length).toBeGreaterThan(0);
    await it.user.presses('k', 'j', 'w', 'v', 'Return');
    await expect.poll(async () => (await it.form.state()).password).toBe('kjwv');
    await it.gone('password', 'Password');
    const { source } = of('focus', 'password')[0]!;
    expect(
      events.filter((event) => event.source === source && (event.text || event.element?.role !== 'password')),
    ).toEqual([]);
    if (!ownDialogs) return;
    for (const kind of ['windowOpen', 'windowActivate', 'windowClose']) {
      await expect.poll(() => of(kind, 'dialog').length, { message: kind }).toBe(1);
    }
  });
}
