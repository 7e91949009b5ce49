import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect } from 'vitest';
import type { Desktop } from '../support/desktop';
import { FULL_RUN } from '../support/full-run';
import { macroText } from '../support/pianola';
import { PLACE, Probe } from '../support/probe';
import { test } from '../support/test';
import { NOTHING, write } from './scripts';

const IMPORTS = `import assert from 'node:assert/strict';
  import { InputError, TimeoutError, desktop, first, hotkeys, keyboard, mouse, playMacro, quoteKeys, screen, sleep,
    variables, waitFor, watch, when, windows } from 'pianola';`;

/** Writes a script into a project that has Pianola installed. */
function install(desktop: Desktop, name: string, text: string): string {
  const script = write(desktop, { [name]: text });
  mkdirSync(join(dirname(script), 'node_modules'));
  symlinkSync(resolve('.'), join(dirname(script), 'node_modules', 'pianola'));
  return script;
}

/** Runs it in plain Node. */
const node = (desktop: Desktop, body: string, name = 'a.mjs') =>
  desktop.start(process.execPath, [install(desktop, name, name === 'a.mjs' ? IMPORTS + body : body)]);

test('the mouse performs a chain of actions', async ({ desktop, probe }) => {
  const { x, y } = probe.onScreen(PLACE.canvas);
  await node(
    desktop,
    `const [x, y] = [${x}, ${y}];
    await mouse.move(x, y).save().click().moveBy(50, 10, { duration: 30 }).click({ button: 'middle' });
    assert.deepEqual(await mouse.position(), { x: x + 50, y: y + 10 });
    await mouse.click(x - 100, y, { count: 2 }).scroll(1, -2);
    await mouse.drag({ x: x + 100, y }, { x: x + 200, y }, { button: 'middle' });
    await sleep(300, 320);
    await mouse.withDelay(200).restore().down().down('back').up('back');
    await sleep(600);
    assert.deepEqual([await mouse.isDown(), await mouse.isDown('right')], [true, false]);
    await mouse.wait(10).up();
    await assert.rejects(mouse.move('1', 2).click(), InputError);
    await assert.rejects(mouse.click({ cuont: 2 }), InputError);
    await assert.rejects(mouse.restore('other'), /saved/);
    await assert.rejects(mouse.click({ delay: 60000, signal: AbortSignal.timeout(30) }), { name: 'TimeoutError' });`,
  ).succeeded();
  const downs = await probe.received('buttonDown');
  const said = (events: typeof downs) =>
    events.map((event) => `${event.button}@${event.x! - PLACE.canvas.x}`).join(' ');
  expect(said(downs)).toBe('1@0 2@50 1@-100 1@-100 2@100 1@0 8@0');
  const ups = await probe.received('buttonUp');
  expect(said(ups)).toBe('1@0 2@50 1@-100 1@-100 2@200 8@0 1@0');
  expect(downs.at(-2)!.time - ups.at(-3)!.time).toBeGreaterThanOrEqual(690);
  expect((await probe.received('scroll')).map(({ name }) => name)).toEqual(['up', 'up', 'right']);
});

test(
  'a key stays down while the script is idle, and is released when the script ends',
  FULL_RUN,
  async ({ desktop, probe, keyboard }) => {
    await node(
      desktop,
      `const field = desktop.window('Probe').locator('textbox');
    await field.type('old');
    await field.fill('Grüße');
    await field.press('Space');
    keyboard.type('a').press('b', { count: 2 });
    await keyboard.down('Shift');
    await sleep(600);
    assert.deepEqual([await keyboard.isDown('Shift'), await keyboard.isDown('a')], [true, false]);
    await keyboard.press('c').up('Shift').press('d');
    await keyboard.down('Ctrl');`,
    ).succeeded();
    expect(await probe.text()).toBe('Grüße abbCd');
    expect(await keyboard.held()).toEqual(NOTHING);
  },
);

test('SendKeys strings need a dialect, and can be quoted', async ({ desktop, probe }) => {
  await node(
    desktop,
    `for (const dialect of ['x11', 'win32']) await keyboard.sendKeys('+(a)' + quoteKeys('+{~}', { dialect }), { dialect });
    await assert.rejects(keyboard.sendKeys('a'), /dialect/);
    await assert.rejects(keyboard.sendKeys('a{', { dialect: 'x11' }), InputError);`,
  ).succeeded();
  expect(await probe.text()).toBe('A+{~}A+{~}');
});

test('calls that are not awaited run in order, and their error ends the script', async ({ fresh: place }) => {
  const text = `const { keyboard } = require('pianola');
    keyboard.type('one ').type('two ');
    keyboard.type('three').down('Shift');
    keyboard.press('NoSuchKey').type('never');`;
  const { code, stderr } = await node(place.desktop, text, 'a.cjs').done;
  expect([code, await place.probe.text()]).toEqual([1, 'one two three']);
  expect(stderr).toMatch(/NoSuchKey.*a\.cjs:4/s);
  await expect.poll(() => place.keyboard.held(), { timeout: 15_000 }).toEqual(NOTHING);
});

test('hotkeys call their handler, end a wait, and are released to other programs', async ({ desktop, probe, user }) => {
  const script = node(
    desktop,
    `const one = await hotkeys.register('alt+j', () => keyboard.type('hello').then(() => console.log('typed')));
    const two = await hotkeys.register('F7');
    await assert.rejects(hotkeys.wait('F8', { timeout: 20 }), TimeoutError);
    const waiting = hotkeys.wait(['F7', one]);
    await mouse.position();
    console.log('ready');
    assert.equal(await waiting, one);
    await Promise.all([one.unregister(), two.unregister()]);
    console.log('free');
    await new Promise((resolve) => process.stdin.on('end', resolve).resume());`,
  );
  await script.until('it listens', () => script.stdout.includes('ready'));
  await user.presses('alt+j');
  // A key from the user would fail a call that has not yet checked its last character.
  await script.until('it has typed', () => script.stdout.includes('free') && script.stdout.includes('typed'));
  await user.presses('alt+j');
  script.child.stdin!.end();
  await script.succeeded();
  expect(await probe.text()).toBe('hello');
  expect((await probe.received('keyDown')).filter(({ name }) => name === 'j')).toHaveLength(1);
});

test('Escape rejects the current call and the queued ones', async ({ desktop, probe, user, keyboard }) => {
  const script = node(
    desktop,
    `const calls = [keyboard.down('Shift').wait(60000), keyboard.type('never')];
    for (const { reason } of await Promise.allSettled(calls)) console.log(reason.name);`,
  );
  await script.until('Shift is down', async () => (await keyboard.held()).keys.length > 0);
  await user.presses('Escape');
  expect(await script.succeeded()).toBe('StoppedError\nStoppedError\n');
  expect([await probe.text(), await keyboard.held()]).toEqual(['', NOTHING]);
});

test("playMacro plays a file with variables, and shares the macro's variables with the script", async ({
  desktop,
  probe,
}) => {
  const steps = [
    { do: 'type', template: '${a}${b} ' },
    { do: 'set', variable: 'rounds', add: 1 },
  ];
  writeFileSync(join(desktop.folder, 'm.pianola.json'), macroText(steps));
  await node(
    desktop,
    `await assert.rejects(playMacro('m.pianola.json'), /"a" has no value/);
    variables.set('a', '01');
    await playMacro('m.pianola.json', { variables: { b: 2 }, repeat: 2, speed: Infinity });
    assert.deepEqual([variables.get('rounds'), variables.has('other')], ['2', false]);`,
  ).succeeded();
  expect(await probe.text()).toBe('012 012 ');
});

test('conditions are checked, combined, described and waited for', async ({ desktop, probe }) => {
  const { x, y } = probe.onScreen({ x: 0, y: 0 });
  await node(
    desktop,
    `const [here, missing] = [when.window('Probe'), when.window(/^Nothing/)];
    await keyboard.type('Pianola invoice');
    const region = { x: ${x}, y: ${y}, width: 300, height: 40 };
    await playMacro(${JSON.stringify(
      write(desktop, {
        'shot.pianola.json': macroText([
          {
            do: 'screenshot',
            file: join(desktop.folder, 'shot.png'),
            region: { x, y: y + 140, width: 130, height: 50 },
          },
        ]),
      }),
    )});
    const black = when.pixel(${x + 400}, ${y + 100}, '#000000');
    const truths = [here, when.element('textbox'), when.picture('shot.png'), when.not(black), when.any(missing, here)];
    for (const each of truths) assert.equal(await each.holds(), true, String(each));
    await waitFor(when.pixel(${x + 400}, ${y + 100}, '#ffffff', { tolerance: 9 }));
    const lies = [missing, when.element('slider'), when.picture('shot.png', { region }), when.all(here, black)];
    for (const each of lies) assert.equal(await each.holds(), false, String(each));
    await assert.rejects(waitFor(when.all(here, when.not(when.code(() => 1, 'it rains'))), { timeout: 30 }),
      /not so that \\(a window with title "Probe" is there and not \\(it rains\\)\\)/);
    let looks = 0;
    const cases = [{ when: missing, run: () => 'no' }, { when: when.code(() => ++looks > 3), run: () => keyboard.type('!') }];
    await first(cases);`,
  ).succeeded();
  expect(await probe.text()).toBe('Pianola invoice!');
});

test('a watcher handles a pop-up while the script waits, and before it acts', async ({ desktop, probe }) => {
  const nag = await Probe.open(desktop, 'Quiet');
  const script = node(
    desktop,
    `const popUp = when.window('Nag');
    const watcher = watch(popUp, async () => {
      await windows.find('Nag').activate();
      await keyboard.type('go away');
      await windows.find('Nag').rename('Done');
    });
    setTimeout(() => windows.find('Quiet').rename('Nag'), 300);
    await waitFor(when.window('Done'), { timeout: 30000 });
    await windows.find('Probe').activate();
    const { execFileSync } = await import('node:child_process');
    const rename = () => execFileSync('xdotool', ['search', '--name', '^Done$', 'set_window', '--name', 'Nag']);
    rename();
    await keyboard.type('mine');
    assert.equal(watcher.count, 2);
    watcher.stop();
    rename();
    await keyboard.type('!');
    watch(popUp, () => { throw new Error('no good'); });
    await assert.rejects(sleep(30000), /no good/);`,
  );
  try {
    await script.succeeded();
    expect([await probe.text(), await nag.text()]).toEqual(['mine!', 'go awaygo away']);
  } finally {
    await nag.close();
  }
});
