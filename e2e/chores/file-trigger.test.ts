import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '../app/app';
import { test } from '../app/test';
import { enterTrigger } from '../app/triggers';

test('each file that arrives is played once, also during a run, and the output starts nothing', async ({
  app,
  desktop,
}) => {
  const inbox = desktop.newPath('-inbox');
  const log = desktop.newPath('.log');
  const gate = desktop.newPath('.gate');
  const played = () => (existsSync(log) ? readFileSync(log, 'utf8') : '');
  mkdirSync(inbox);
  writeFileSync(join(inbox, 'old.txt'), 'old');
  await app.load('Inbox', [
    { do: 'writeFile', file: log, template: '${name}', append: true, asLine: true },
    { do: 'copyFile', from: { template: '${file}' }, to: { template: `${inbox}/copy of \${name}.txt` } },
    { do: 'waitForFile', file: gate, unchangedFor: 0, timeout: 60_000 },
  ]);
  await app.tab('Triggers').click();
  await app.willChoose(inbox);
  await app.button('Choose a folder…').click();
  await app.field('Names like').fill('*.txt');
  await app.button('Details: When a file arrives').click();
  await enterTrigger(app, 'Keep its name in', 'name');
  await expect(app.page.getByRole('status', { name: 'State of the triggers' })).toHaveText('Listening');

  writeFileSync(join(inbox, 'a.txt'), 'a');
  await expect.poll(played).toBe('a\n');
  writeFileSync(join(inbox, 'b.txt'), 'b');
  writeFileSync(join(inbox, 'c.txt.crdownload'), 'c');
  writeFileSync(gate, 'open');
  await expect.poll(played).toBe('a\nb\n');
  renameSync(join(inbox, 'c.txt.crdownload'), join(inbox, 'c.txt'));
  await expect.poll(played).toBe('a\nb\nc\n');
});
