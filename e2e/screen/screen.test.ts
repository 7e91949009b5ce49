import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect } from 'vitest';
import { FULL_RUN } from '../support/full-run';
import { api, failure, test as base } from '../api/test';
import { openCanvas } from './canvas';

const { screen } = api;
const ORIGIN = { x: 41, y: 60 };
const window = { title: 'Canvas' };
const picture = '18.png';
const LOOK_ALIKES = [
  ['Button 16', 10, 10],
  ['Button 13', 120, 10],
  ['Button 10', 230, 10],
  ['Button 18', 340, 10, 'red'],
];

const test = base.extend({
  board: [
    async ({ shared }, provide) => {
      const canvas = await openCanvas(shared.desktop, 'Canvas', ORIGIN);
      await canvas.show(['Button 18', 10, 10], ['', 10, 100]);
      await canvas.save('blank.png', 10, 100);
      await provide({ ...canvas, file: await canvas.save(picture, 10, 10) });
    },
    { scope: 'file' },
  ],
  canvas: async ({ board, stage }, provide) => {
    await stage.desktop.x.sync();
    await board.window.activate();
    await provide(board);
  },
});

const play = (stage, steps, ...flags) => stage.pianola.startPlaying(steps, ...flags).done;
const click = (target) => ({ do: 'click', target });
const presses = (canvas) => expect.poll(() => canvas.events('down'));
const sizeOf = (file) => PNG.sync.read(readFileSync(file));

test('locate lists matches, and marks near matches as such', async ({ stage, canvas }) => {
  const locate = (...args) => stage.pianola.run('locate', ...args);
  await canvas.show(...LOOK_ALIKES, ['Button 18', 33, 101], ['Button 18', 200, 150]);
  const both = [canvas.rect(33, 101), canvas.rect(200, 150)].map((rect) => ({ ...rect, score: 1 }));
  expect(JSON.parse((await locate(picture, '--json')).stdout)).toEqual(both);
  const row = ['--region', '0,0,800,130'];
  expect(await locate(picture, '--json', ...row)).toMatchObject({ code: 1, stdout: '[]\n' });
  expect(await locate(picture, '--threshold', '0.6', ...row)).toMatchObject({ code: 0 });
  writeFileSync(join(stage.desktop.folder, 'bad.png'), 'not a picture');
  expect(await locate('bad.png')).toMatchObject({ code: 2, stderr: expect.stringContaining('not a PNG') });
});

describe('a macro', () => {
  test('raises a window, acts on and around its picture, reads and takes screenshots', async ({ stage, canvas }) => {
    await canvas.show(...LOOK_ALIKES, ['Button 18', 33, 101], ['Welcome', 200, 200]);
    await stage.blank('Cover', { x: 20, y: 40, width: 600, height: 400 });
    const target = { window, picture };
    const check = (variable, is) => ({ do: 'waitFor', condition: { variable, is }, timeout: 0 });
    await stage.pianola.play(
      [
        click(target),
        click({ picture, offset: { x: 5, y: 'end-2' } }),
        { do: 'relativeTo', target, steps: [click({ x: 200, y: -10 })] },
        { do: 'expect', target, count: 1 },
        { do: 'waitFor', condition: { pixel: { window, x: 345, y: 15 }, color: '#ffb1b0', tolerance: 1 } },
        { do: 'read', variable: 'colour', from: 'color', target: { window, x: 15, y: 15 } },
        check('colour', '#dcdcdc'),
        { do: 'screenshot', file: 'shots/window.png', target: { window } },
        {
          do: 'screenshot',
          file: 'shots/part.png',
          target: { window },
          region: { x: 33, y: 101, width: 96, height: 32 },
        },
        {
          do: 'read',
          variable: 'words',
          from: 'screen',
          target: { window },
          region: { x: 203, y: 203, width: 90, height: 26 },
        },
        check('words', 'Welcome'),
        click({ window, text: 'Welcome', region: { x: 150, y: 180, width: 200, height: 70 } }),
      ],
      '--timeout',
      '30000',
    );
    await presses(canvas).toEqual([
      'down 81 117',
      'down 38 131',
      'down 233 91',
      expect.stringMatching(/^down 24\d 21\d$/),
    ]);
    const { folder } = stage.desktop;
    expect(sizeOf(join(folder, 'shots/window.png'))).toMatchObject({ width: 460, height: 260 });
    expect(sizeOf(join(folder, 'shots/part.png')).data.equals(sizeOf(canvas.file).data)).toBe(true);
  });

  test('lists equal matches, unless a point says which is meant', async ({ stage, canvas }) => {
    await canvas.show(['Button 18', 10, 10], ['Button 18', 200, 150]);
    const { code, stderr } = await play(stage, [
      click({ window, picture, x: 300, y: 200 }),
      { ...click({ picture }), timeout: 0 },
    ]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/several places \(2\).*\n.*at 51,70 96x32\n.*at 241,210 96x32/);
    await presses(canvas).toEqual(['down 248 166']);
  });

  test('follows a recorded picture, with the move before it and the end of a drag', async ({ stage, canvas }) => {
    await canvas.show(['Button 16', 10, 10], ['Button 18', 110, 110]);
    const point = { window, x: 58, y: 26 };
    await stage.pianola.play(
      [
        { do: 'move', target: point },
        click({ ...point, picture }),
        { do: 'drag', target: { ...point, picture }, to: { window, x: 158, y: 56 } },
      ],
      '--strict',
    );
    await expect
      .poll(() => canvas.events('down', 'up'))
      .toEqual(['down 158 126', 'up 158 126', 'down 158 126', 'up 258 156']);
    expect(canvas.events('move')[0]).toBe('move 158 126');
  });

  test(
    'uses the recorded point if the picture is hovered or plain, and stops if it has changed or is missing',
    FULL_RUN,
    async ({ stage, canvas }) => {
      await canvas.show(['Button 18', 10, 10, 'lit'], ['Button 18', 200, 150], ['', 10, 100]);
      const blank = click({ window, x: 300, y: 80, picture: 'blank.png' });
      const quiet = await play(stage, [click({ window, x: 58, y: 26, picture }), blank], '--strict');
      expect(quiet).toMatchObject({ code: 0, stderr: expect.not.stringContaining('picture') });
      await presses(canvas).toEqual(['down 58 26', 'down 300 80']);

      await canvas.show(['Other', 10, 10]);
      const steps = [click({ window, x: 58, y: 26, picture }), click({ window, x: 9, y: 90, picture: 'lost.png' })];
      expect(await play(stage, steps)).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(/Step 2 .*lost.png, which is missing/),
      });
      expect(await play(stage, [steps[0]], '--timeout', '1000')).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('at the recorded place there is "Other"'),
      });
      const noted = await play(
        stage,
        steps.map((step) => ({ ...step, fallback: 'point' })),
      );
      expect(noted).toMatchObject({
        code: 0,
        stderr: expect.stringMatching(/18.png" was not found[^]*lost.png.*recorded point/),
      });
      await presses(canvas).toEqual(['down 58 26', 'down 9 90']);
    },
  );

  test(
    'falls back from an element to its picture only if there is exactly one match',
    FULL_RUN,
    async ({ stage, canvas }) => {
      const steps = [
        { ...click({ window, element: 'button[name="Button 18"]', x: 58, y: 26, picture }), timeout: 500 },
      ];
      await canvas.show(['Button 18', 10, 10], ['Button 18', 200, 150]);
      expect((await play(stage, steps)).code).not.toBe(0);
      expect(canvas.events('down')).toEqual([]);
      await canvas.show(...LOOK_ALIKES, ['Button 18', 200, 150]);
      expect((await play(stage, steps, '--strict')).code).not.toBe(0);
      expect(await play(stage, steps)).toMatchObject({ code: 0, stderr: expect.stringContaining('its picture') });
      await presses(canvas).toEqual(['down 248 166']);
    },
  );
});

describe('a script', () => {
  test('waits for pictures and colours to come and go', async ({ canvas }) => {
    await canvas.show(...LOOK_ALIKES);
    const spot = canvas.rect(205, 155);
    const waits = Promise.all([screen.find(canvas.file), screen.waitForColor(spot.x, spot.y, '#DCDCDC')]);
    // By the time that this wait has failed, the others sleep until something is drawn.
    const error = await failure(screen.waitFor(canvas.file, { timeout: 1000 }));
    expect(error).toMatchObject({ name: 'TimeoutError', message: expect.stringContaining('is not on the screen') });
    await canvas.show(...LOOK_ALIKES, ['Button 18', 200, 150]);
    const [match] = await waits;
    expect(match).toMatchObject({ ...canvas.rect(200, 150), score: 1, scale: 1 });
    expect(await screen.color(spot.x, spot.y)).toBe('#dcdcdc');

    await match.hover({ at: { x: -5, y: 0 } });
    // GTK would merge this move with the next.
    await expect.poll(() => canvas.events('move')).toEqual(['move 195 150']);
    await match.click();
    await screen.click(canvas.file, { at: { x: 2, y: 3 } });
    await presses(canvas).toEqual(['down 248 166', 'down 202 153']);
    expect(
      await screen.findAll(canvas.file, { region: match.region({ x: 0, y: -145, width: 250, height: 60 }) }),
    ).toEqual([]);

    const gone = [
      screen.waitFor(canvas.file, { gone: true }),
      screen.waitForColor(spot.x, spot.y, '#dcdcdc', { gone: true }),
    ];
    await failure(screen.waitFor(canvas.file, { gone: true, timeout: 0 }));
    await canvas.show(...LOOK_ALIKES);
    await Promise.all(gone);
  });

  test('finds, reads and clicks text, and takes screenshots', async ({ stage, canvas }) => {
    await canvas.show(['Welcome', 200, 200]);
    const options = { region: { ...canvas.rect(203, 203), width: 90, height: 26 }, timeout: 30_000 };
    expect(await screen.readText(options)).toBe('Welcome');
    expect(await screen.findText(/wel\w+/i, options)).toMatchObject({ text: 'Welcome' });
    expect(await screen.findAllText('Goodbye', options)).toEqual([]);
    await screen.waitForText('Goodbye', { ...options, gone: true });
    await screen.clickText('Welcome', options);
    await presses(canvas).toEqual([expect.stringMatching(/^down 24\d 21\d$/)]);

    const file = stage.desktop.newPath('.png');
    await screen.screenshot(file);
    expect(sizeOf(file)).toMatchObject(await screen.size());
    await stage.blank('Cover', { x: 20, y: 40, width: 600, height: 400 });
    await screen.screenshot(file, { region: await api.windows.find(window) });
    expect(sizeOf(file)).toMatchObject({ width: 460, height: 260 });
    expect([...sizeOf(file).data.subarray(0, 3)]).toEqual([0xf0, 0xf0, 0xf0]);
  });

  test('finds a picture on a window that is drawn at twice the scale, and the reverse', async ({ stage, canvas }) => {
    const large = stage.keep(await openCanvas(stage.desktop, 'Large', { x: 31, y: 341 }, 2));
    await canvas.show(...LOOK_ALIKES);
    await large.show(...LOOK_ALIKES, ['Button 18', 33, 61]);
    const near = ({ x, y }) => ({ x: expect.closeTo(x, -0.7), y: expect.closeTo(y, -0.7) });
    expect(await screen.find(canvas.file)).toMatchObject({ ...near(large.rect(33, 61)), width: 192, scale: 2 });
    const doubled = await large.save('doubled.png', 33, 61);
    await large.show();
    await canvas.show(...LOOK_ALIKES, ['Button 18', 33, 61]);
    expect(await screen.find(doubled)).toMatchObject({ ...near(canvas.rect(33, 61)), width: 96, scale: 0.5 });
  });

  test('gets a clear error for bad arguments', async ({ canvas }) => {
    const calls = {
      threshold: () => screen.find(canvas.file, { threshold: 2 }),
      'no such file': () => screen.waitFor('absent.png', { gone: true }),
      'off the screen': () => screen.color(-1, 0),
      colour: () => screen.waitForColor(0, 0, 'red'),
      'end in .png': () => screen.screenshot('shot.jpg'),
    };
    for (const [words, call] of Object.entries(calls)) {
      expect(await failure(call())).toMatchObject({ name: 'InputError', message: expect.stringContaining(words) });
    }
  });
});
