import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { chromiumFlags } from '../support/receivers';
import { test } from '../support/test';
import { AppWindow } from '../support/windows';

/** A chat box takes the focus at the password's fifth character. The boxes of the code move on by themselves. */
const PAGE = `<!doctype html><title>Loading</title>
<p><input aria-label="Code" maxlength="2" oninput="if (value.length == 2) rest.focus()"><input id="rest" aria-label="Rest">
<p><input type="password" aria-label="Password" oninput="if (value.length == 5) chat.focus()">
<p><input id="chat" aria-label="Chat">
<script>
  const show = () => (document.title = 'Login [' + rest.value + '] [' + chat.value + ']');
  addEventListener('input', show);
  requestAnimationFrame(() => requestAnimationFrame(show));
</script>`;

test('a web page that moves the focus stops the typing of a secret, but may move to the next box of a code', async ({
  desktop,
  pianola,
}) => {
  const page = desktop.newPath('.html');
  writeFileSync(page, PAGE);
  const flags = [...chromiumFlags(desktop.newPath('-profile')), '--force-renderer-accessibility'];
  const browser = desktop.start('chromium', [...flags, `--app=${pathToFileURL(page).href}`], { stdio: 'ignore' });
  onTestFinished(() => browser.stop());
  const window = await AppWindow.find(desktop, 'Login');
  const target = (element) => ({ window: { title: '/^Login/' }, element });
  const secret = 'abcdefghijklmnopqrstuvwxyz'.repeat(4);
  const steps = [
    { do: 'type', text: '1234', target: target('textbox[name="Code"]') },
    { do: 'type', secret: 'pw', target: target('password') },
  ];
  const { code, stderr } = await pianola.startPlaying(steps, '--var', `pw=${secret}`).done;
  expect([code, stderr]).toEqual([1, expect.stringContaining('textbox "Chat" took the keyboard')]);
  // The page reports its focus a little late.
  await expect.poll(() => window.title()).toMatch(/^Login \[34\] \[.{0,9}\]$/);
});
