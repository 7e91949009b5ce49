import { expect } from 'vitest';
import { FORM_TITLE, someToolkits } from '../support/forms';
import { api, desktop, failure, test } from './test';

for (const toolkit of someToolkits('GTK 3')) {
  test(`follows menu paths and tree paths in ${toolkit}`, async ({ stage }) => {
    const form = await stage.open(toolkit);
    const window = desktop.window(FORM_TITLE);
    const log = async () => (await form.state()).log;
    const openItems = window.locator('menuitem[name=/^(New|As text|About)$/]');

    await window.pickMenu('_File > export > As table…');
    await expect.poll(log).toEqual(['As table']);
    await openItems.waitFor({ gone: true });

    const miss = await failure(window.pickMenu('File > Export > Nope'));
    expect(miss).toBeInstanceOf(api.NoMatchError);
    expect(miss.message).toBe('the menu "Export" has no item "Nope"\n  it has "As text", "As table"');
    expect(await openItems.count()).toBe(0);

    expect((await failure(window.pickMenu('File > New > Deeper'))).message).toContain('has no submenu');
    expect(await openItems.count()).toBe(0);

    await window.pickMenu(['File']);
    await openItems.waitFor();
    await window.pickMenu(['Help', /^Ab/]);
    await expect.poll(log).toEqual(['As table', 'About']);

    await window.locator(toolkit === 'GTK 4' ? 'tab:nth(1)' : 'tab[name=Browse]').click();
    const places = window.locator('[name=Places]').nth(0);
    await places.pickTreePath('Asia > Japan > Osaka');
    await expect.poll(async () => (await form.state()).place).toBe('Osaka');
    await places.pickTreePath('Europe > France > Lyon');
    await expect.poll(async () => (await form.state()).place).toBe('Lyon');

    // Both rows are visible, but neither lies directly under Europe.
    for (const name of ['Japan', 'Paris']) {
      const wrong = await failure(places.pickTreePath(['Europe', name], { timeout: 0 }));
      expect(wrong.message).toBe(`the row "Europe" has no row "${name}"\n  it has "France", "Spain"`);
    }
  });
}
