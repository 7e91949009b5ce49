import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { FULL_RUN } from './support/full-run';
import { Headless } from './support/headless';

const POSTCARD = 'Grüße aus Köln!\nEin Café au lait kostet 3 €';

let cli;
let TMPDIR;
beforeEach(() => {
  cli = new Headless();
  mkdirSync((TMPDIR = join(cli.folder, 'tmp')));
});
afterEach(() => cli.remove());

test('records, replays, and leaves a screenshot and nothing else, even from a Wayland session', async () => {
  const env = { TMPDIR, XDG_SESSION_TYPE: 'wayland', WAYLAND_DISPLAY: 'wayland-test' };
  const result = JSON.parse(await cli.start(['demo', '--json'], env).succeeded());
  expect(result).toMatchObject({ ok: true, recorded: POSTCARD, replayed: POSTCARD });
  expect(result.steps).toContainEqual(expect.objectContaining({ do: 'click' }));
  expect(result.steps).toContainEqual(expect.objectContaining({ do: 'key', keys: 'Ctrl+S' }));

  const { width, data } = PNG.sync.read(readFileSync(join(cli.folder, 'pianola-demo.png')));
  const isWhite = (x, y) => data[4 * (y * width + x)] === 255;
  expect({ newPlace: isWhite(800, 400), oldPlace: isWhite(100, 200) }).toEqual({ newPlace: true, oldPlace: false });
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('exits 1 when the replay saves something else', FULL_RUN, async () => {
  // The second editor opens a file that already has text in it, and so saves more than the first did.
  const bin = join(cli.folder, 'bin');
  mkdirSync(bin);
  const script = `#!/bin/sh\nmkdir "${bin}/used" || printf stray > "$2"\nexec /usr/bin/mousepad "$@"\n`;
  writeFileSync(join(bin, 'mousepad'), script, { mode: 0o755 });
  const { code, stdout } = await cli.run(['demo', '--screenshot', 'shot.png'], { PATH: `${bin}:${process.env.PATH}` });
  expect(stdout).toMatch(/\d+\. Press Ctrl\+S/);
  expect(stdout).toContain('The replay saved a different text.');
  expect(code).toBe(1);
  expect(readdirSync(cli.folder)).toContain('shot.png');
});

test('removes its desktop when interrupted', async () => {
  const demo = cli.start(['demo'], { TMPDIR });
  await demo.until('the demo records', () => demo.stderr.includes('Recording'));
  expect((await demo.stop('SIGINT')).code).toBe(130);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('fails at once if it could not finish', async () => {
  const noFolder = await cli.run(['demo', '--screenshot', 'absent/shot.png']);
  expect(noFolder).toMatchObject({ code: 2, stderr: expect.stringContaining('no such file or folder') });
  expect(noFolder.stderr).not.toContain('Starting');
  const noPrograms = await cli.run(['demo'], { PATH: cli.folder });
  expect(noPrograms).toMatchObject({ code: 3, stderr: expect.stringMatching(/apt-get install .*mousepad/) });
});
