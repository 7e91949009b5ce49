import { expect, type App } from './app';

export const triggerState = (app: App) => app.page.getByRole('status', { name: 'State of the triggers' });

/** Sets the hotkey field that is shown. `keys` are in Playwright's notation, such as "Control+Alt+H". */
export async function setHotkey(app: App, keys: string): Promise<void> {
  await app.button(/^Hotkey: /).click();
  await expect(app.button('Hotkey: press the keys now')).toBeVisible();
  await app.page.keyboard.press(keys);
  await expect(app.button('Hotkey: press the keys now')).toBeHidden();
}

/** Types into a field of the Triggers tab, and lets that take effect. */
export async function enterTrigger(app: App, label: string, text: string): Promise<void> {
  await app.field(label).fill(text);
  await app.field(label).press('Enter');
}
