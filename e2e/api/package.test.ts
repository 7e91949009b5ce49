import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'vitest';
import type { Stage } from '../support/stage';
import { test } from '../support/stage-test';

/** Writes a script into a project that has Pianola installed. */
function write({ desktop }: Stage, name: string, text: string): string {
  const folder = desktop.newPath('');
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(resolve('.'), join(folder, 'node_modules', 'pianola'));
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test('scripts can import or require the package, and exit by themselves', async ({ stage }) => {
  const form = await stage.open('GTK 3');
  const scripts = {
    'a.mjs': `import { desktop } from 'pianola'; await desktop.locator('button[name=Save]').click();`,
    'b.cjs': `require('pianola').desktop.locator('button[name=Delete]').act();`,
    'c.mjs': `import { close, desktop } from 'pianola'; await desktop.events(); await close();`,
  };
  for (const [name, text] of Object.entries(scripts)) {
    const outcome = await stage.desktop.start(process.execPath, [write(stage, name, text)]).done;
    expect(outcome).toMatchObject({ code: 0, stderr: '' });
  }
  await expect.poll(async () => (await form.state()).log).toEqual(['Save', 'Delete']);
});

test('the package connects only when used, and then says what the desktop lacks', async ({ stage }) => {
  const text = `import { DesktopError, desktop } from 'pianola';
    const button = desktop.locator('button');
    await button.click().catch((error) => console.log(error instanceof DesktopError, error.message));`;
  const script = stage.desktop.start(process.execPath, [write(stage, 'a.mjs', text)], { env: { DISPLAY: '' } });
  expect(await script.succeeded()).toMatch(/^true .*DISPLAY/s);
});
