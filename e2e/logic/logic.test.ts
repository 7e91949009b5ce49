import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { FORM_TITLE } from '../support/forms';
import { FULL_RUN } from '../support/full-run';
import { test } from '../support/stage-test';

const window = { title: `/${FORM_TITLE}$/` };
const on = (element) => ({ window, element });
const click = (element) => ({ do: 'click', target: on(element) });
const NAME = on('textbox[label="Name"]');
const CITY = on('textbox[label="City"]');
const DIALOG = { window: { title: 'Details' } };
const CANCEL = { do: 'click', target: { ...DIALOG, element: 'button[name="Cancel"]' } };

test('conditions, element steps and reading work on a real window', async ({ stage }) => {
  const form = await stage.open('GTK 3');
  const ticked = { present: on('checkbox:checked') };
  await stage.pianola.play([
    { do: 'while', condition: { not: ticked }, steps: [click('checkbox')] },
    {
      do: 'if',
      condition: { all: [ticked, { absent: DIALOG }] },
      then: [{ do: 'menu', path: 'File > Export > As table' }],
    },
    { do: 'setValue', target: NAME, text: '01067' },
    { do: 'read', variable: 'name', target: NAME },
    { do: 'read', variable: 'tick', target: on('checkbox') },
    { do: 'read', variable: 'title', from: 'title', target: { window } },
    { do: 'type', template: '${name} ${tick} ${title}', target: CITY },
    click('button[name="Details"]'),
    {
      do: 'first',
      cases: [
        { when: { present: { window: { title: 'Never' } } }, steps: [{ do: 'stop', error: 'wrong case' }] },
        { when: { present: DIALOG }, steps: [CANCEL] },
      ],
    },
    { do: 'waitFor', condition: { absent: DIALOG } },
    {
      do: 'first',
      cases: [{ when: { present: DIALOG }, steps: [] }],
      timeout: 100,
      else: [{ do: 'act', target: on('button[name="Save"]') }],
    },
    { do: 'select', target: on('tab[name="Browse"]') },
    { do: 'tree', path: 'Europe > France > Lyon', target: on('tree[name="Places"]') },
  ]);
  await expect
    .poll(() => form.state())
    .toMatchObject({
      subscribe: true,
      name: '01067',
      city: `01067 true *${FORM_TITLE}`,
      tab: 'Browse',
      place: 'Lyon',
      log: ['As table', 'Details', 'Cancel', 'Save'],
    });
});

test('a watcher handles a pop-up between steps, and in the middle of a wait', FULL_RUN, async ({ stage }) => {
  const form = await stage.open('GTK 3');
  const player = stage.pianola.startPlaying(
    [
      { do: 'watch', when: { present: DIALOG }, steps: [CANCEL] },
      click('button[name="Details"]'),
      click('button[name="Save"]'),
      { do: 'waitFor', target: on('checkbox:checked'), timeout: 50_000 },
      click('button[name="Delete"]'),
    ],
    ...['--speed', 'max'],
  );
  const log = expect.poll(async () => (await form.state()).log);
  await log.toEqual(['Details', 'Cancel', 'Save']);
  await stage.at(form).clicks('Details');
  await expect.poll(async () => (await form.state()).log).toHaveLength(5);
  await expect.poll(async () => (await stage.pianola.run('find', 'dialog')).code).toBe(1);
  await stage.at(form).clicks('Subscribe');
  await player.succeeded();
  await expect
    .poll(async () => (await form.state()).log)
    .toEqual(['Details', 'Cancel', 'Save', 'Details', 'Cancel', 'Delete']);
});

test('--data shows its progress, names the failing row, and goes on from it', async ({ stage }) => {
  const form = await stage.open('GTK 3');
  const data = stage.desktop.newPath('.csv');
  writeFileSync(data, '\uFEFFCodes\r\n\r\ncode;ok\r\n01067;yes\r\n02;no\r\n03;yes\r\n', 'utf16le');
  const macro = stage.pianola.write([
    {
      do: 'if',
      condition: {
        not: {
          any: [
            { variable: 'ok', is: 'yes' },
            { variable: 'force', is: '1' },
          ],
        },
      },
      then: [{ do: 'stop', error: 'not ok' }],
    },
    { do: 'type', template: '${code},', target: NAME },
  ]);
  const failed = await stage.pianola.run('play', macro, '--data', data, '--var', 'force=0');
  expect(failed.code).toBe(1);
  expect(failed.stderr).toMatch(
    /Row 1 of 3\nRow 2 of 3\nRow 2 of 3 \(line 5 of .*\): Step 2 .*not ok\n.*\n.*--from-row 2/,
  );
  await stage.pianola.start(['play', macro, '--data', data, '--var', 'force=1', '--from-row', '2']).succeeded();
  await expect.poll(async () => (await form.state()).name).toBe('01067,02,03,');
});

test('relative moves and saved positions move the real pointer', async ({ stage }) => {
  const form = await stage.open('GTK 3');
  const canvas = await form.place('Sketch');
  await stage.pianola.play([
    { do: 'relativeTo', target: on('canvas'), steps: [{ do: 'move', target: { x: 10, y: 10 } }] },
    { do: 'savePointer' },
    { do: 'moveBy', dx: 20, dy: 5, duration: 30, jitter: 10 },
    { do: 'click' },
    { do: 'restorePointer' },
  ]);
  await expect.poll(async () => (await form.state()).mark).toEqual({ x: 30, y: 15 });
  expect(await stage.desktop.run('xdotool', 'getmouselocation')).toContain(`x:${canvas.x + 10} y:${canvas.y + 10} `);
});
