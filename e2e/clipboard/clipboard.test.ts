import { createHash, randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { write } from '../scripts/scripts';
import { FULL_RUN } from '../support/full-run';
import { SYSTEM_PYTHON, fixture } from '../support/paths';
import { RECEIVERS } from '../support/receivers';
import { test } from '../support/test';
import { AppWindow } from '../support/windows';

const TEXT = 'Grüße, 你好 😀 ${x}';
const digest = (bytes) => createHash('sha1').update(bytes).digest('hex');

/** A digest of the clipboard in one form, as xclip gets it. */
const held = async (desktop, type = 'UTF8_STRING') =>
  (await desktop.run('sh', '-c', 'xclip -o -selection clipboard -t "$0" | sha1sum', type)).slice(0, 40);

async function userCopies(desktop, bytes, type = 'UTF8_STRING') {
  const file = desktop.newPath('');
  writeFileSync(file, bytes);
  const owner = desktop.start('xclip', ['-quiet', '-selection', 'clipboard', '-t', type, file]);
  onTestFinished(() => owner.stop('SIGKILL'));
  await expect.poll(() => held(desktop, type)).toBe(digest(bytes));
  return owner;
}

async function openLatePaster(desktop, ms) {
  const paster = desktop.start(SYSTEM_PYTHON, [fixture('late-paster.py'), String(ms)]);
  const window = await AppWindow.find(desktop, 'Late paster');
  onTestFinished(() => paster.stop().then(() => window.gone()));
  await window.activate();
  return paster;
}

test("a paste enters its text, and the clipboard's earlier text or image is restored", async ({
  desktop,
  pianola,
  probe,
}) => {
  for (const [bytes, type] of [
    ['mine ü', 'UTF8_STRING'],
    [randomBytes(3_000_000), 'image/png'],
  ]) {
    await userCopies(desktop, bytes, type);
    await pianola.play([
      { do: 'paste', text: TEXT },
      { do: 'paste', text: '|' },
    ]);
    expect(await held(desktop, type)).toBe(digest(bytes));
  }
  expect(await probe.text()).toBe(`${TEXT}|${TEXT}|`);
});

test.for(['Qt', 'Chromium'])('a paste reaches %s', async (toolkit, { desktop, pianola }) => {
  const receiver = await RECEIVERS[toolkit](desktop);
  onTestFinished(() => receiver.close());
  await userCopies(desktop, 'mine');
  await pianola.play([
    { do: 'paste', text: TEXT },
    { do: 'key', keys: 'Enter' },
  ]);
  await expect.poll(receiver.line).toBe(TEXT);
  expect(await held(desktop)).toBe(digest('mine'));
});

test('a program that reads late gets the new text, though another has read it first', async ({ desktop, pianola }) => {
  const paster = await openLatePaster(desktop, 900);
  await userCopies(desktop, 'mine');
  const long = TEXT.repeat(30_000);
  const player = pianola.startPlaying([{ do: 'paste', text: long }]);
  await paster.until('the paste shortcut', () => paster.stdout.includes('asked'));
  await held(desktop);
  await player.succeeded();
  await paster.until('the text', () => paster.stdout.endsWith('"\n'));
  expect(digest(JSON.parse(paster.stdout.split('\n')[1]))).toBe(digest(long));
  expect(await held(desktop)).toBe(digest('mine'));
});

test('a paste fails if the user copies before the program has fetched it', async ({ desktop, pianola }) => {
  const paster = await openLatePaster(desktop, 600_000);
  const player = pianola.startPlaying([{ do: 'paste', text: 'ours' }]);
  await paster.until('the paste shortcut', () => paster.stdout.includes('asked'));
  // A clipboard manager fetches all that is copied.
  expect(await held(desktop)).toBe(digest('ours'));
  await userCopies(desktop, 'theirs');
  expect(await player.done).toMatchObject({ code: 1, stderr: expect.stringContaining('something else was copied') });
  expect(await held(desktop)).toBe(digest('theirs'));
});

test(
  'the clipboard is restored after a timeout, an Escape and a kill',
  FULL_RUN,
  async ({ desktop, pianola, user }) => {
    const paster = await openLatePaster(desktop, 600_000);
    await userCopies(desktop, 'mine');
    const late = await pianola.startPlaying([{ do: 'paste', text: 'new', timeout: 1500 }]).done;
    expect(late).toMatchObject({ code: 1, stderr: expect.stringContaining('has not asked for the text') });
    expect(await held(desktop)).toBe(digest('mine'));
    await paster.until('the paste shortcut', () => paster.stdout.includes('asked'));
    for (const end of [() => user.presses('Escape'), (player) => player.stop('SIGKILL')]) {
      paster.stdout = '';
      const player = pianola.startPlaying([{ do: 'paste', text: 'new', timeout: 50_000 }]);
      await paster.until('the paste shortcut', () => paster.stdout.includes('asked'));
      expect(await held(desktop)).toBe(digest('new'));
      await end(player);
      await player.done;
      await expect.poll(() => held(desktop)).toBe(digest('mine'));
    }
  },
);

test('a clipboard owner that hangs is named, and keeps its text', async ({ desktop, pianola, probe }) => {
  const owner = await userCopies(desktop, 'mine');
  owner.child.kill('SIGSTOP');
  const { stderr } = await pianola.startPlaying([{ do: 'paste', text: 'new', timeout: 100 }]).done;
  owner.child.kill('SIGCONT');
  expect(stderr).toContain('the program that holds the clipboard does not answer');
  expect(await probe.text()).toBe('');
});

test('a script gets, sets and pastes text, and the text stays on the clipboard after the script ends', async ({
  desktop,
  pianola,
  probe,
}) => {
  await probe.reset('from GTK é');
  const script = write(desktop, {
    'a.ts': `import { clipboard, keyboard } from 'pianola';
      await keyboard.press('Ctrl+A').press('Ctrl+C');
      await keyboard.paste((await clipboard.get()).toUpperCase());
      console.log(await clipboard.get());
      await clipboard.set(${JSON.stringify(TEXT)});`,
  });
  expect(await pianola.start(['run', script]).succeeded()).toBe('from GTK é\n');
  expect(await probe.text()).toBe('FROM GTK É');
  expect(await held(desktop)).toBe(digest(TEXT));
});
