import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { FULL_RUN } from '../support/full-run';
import { CLI } from '../support/paths';
import { macroText } from '../support/pianola';
import { Running } from '../support/process';
import { examplesOf, PAGES, stepsIn } from './examples';

const folder = mkdtempSync(join(tmpdir(), 'pianola-docs-'));
afterAll(() => rmSync(folder, { recursive: true }));
const node = (...args) => new Running(spawn(process.execPath, args, { cwd: folder }));

/** The declarations that an example without imports assumes. */
const GIVEN = `import { desktop, first, keyboard, pickMenu, quoteKeys, target, watch, when } from 'pianola';
import { fixture, fixtures, needs, table } from 'pianola/test';
const editor = Object.assign(desktop.app('a'), { title: async () => '' });
const [bold, field] = [editor.locator('a'), editor.locator('b')];
declare function startServer(folder: string): Promise<{ close(): void }>;
`;

/** One example makes its own. */
const SAVE =
  "import type { desktop } from 'pianola'; declare global { const save: ReturnType<typeof desktop.locator> }";

/** Each of these mistakes must also be a type error. */
const MISTAKES = `import { desktop, first, hotkeys, keyboard, mouse, when, type Point, type Role } from 'pianola';
export const at: Point = await mouse.moveBy(1, 1).position();
export const key: 'F6' | 'F7' = await hotkeys.wait(['F6', 'F7']);
export const got: number = await first([{ when: when.window('a'), run: async () => 1 }]);
export const role: Role = await desktop.app('a').locator('button').role({ timeout: 1 });
// @ts-expect-error: the dialect must be named
await keyboard.sendKeys('a');
// @ts-expect-error: no such button
await desktop.locator('button').click({ button: 'top' });
// @ts-expect-error: no such kind
await desktop.waitForEvent({ kind: 'click' });`;

const anchorsOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads somewhere, and a README lists every page', () => {
  const links = PAGES.flatMap((page) =>
    [
      ...readFileSync(page, 'utf8')
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ].map(([, path, anchor]) => ({ page, to: path ? join(dirname(page), path) : page, anchor })),
  );
  expect(links.filter(({ to, anchor }) => !existsSync(to) || (anchor && !anchorsOf(to).includes(anchor)))).toEqual([]);
  const listed = links.filter(({ page }) => page.endsWith('README.md')).map(({ to }) => to);
  expect(PAGES.filter((page) => page !== 'README.md' && !listed.includes(page))).toEqual([]);
});

test('every path in the source that a page names exists', () => {
  const SOURCE_PATH = /`((?:api|cli|core|docs|e2e|electron|native|renderer|resources|scripts)\/[\w./-]+)`/g;
  const named = PAGES.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(SOURCE_PATH)].map(([, path]) => ({ page, path })),
  );
  expect(named.length).toBeGreaterThan(50);
  expect(named.filter(({ path }) => !existsSync(path))).toEqual([]);
});

test('every step in the manual is valid', async () => {
  const steps = PAGES.flatMap((page) => examplesOf(page, 'json')).flatMap(stepsIn);
  const file = join(folder, 'all.pianola.json');
  writeFileSync(file, macroText(steps));
  expect(steps.length).toBeGreaterThan(10);
  expect(JSON.parse(await node(CLI, 'check', file).succeeded()).steps).toEqual(steps);
});

test('every script in the manual type-checks in a strict project, and mistakes do not', FULL_RUN, async () => {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/pianola'));
  const scripts = PAGES.filter((page) => !page.startsWith('docs/dev/')).flatMap((page) => examplesOf(page, 'ts', 'js'));
  const files = [...scripts, MISTAKES, SAVE].map((code, i) => {
    writeFileSync(join(folder, `${i}.mts`), code.startsWith('import') ? code : GIVEN + code);
    return `${i}.mts`;
  });
  const flags = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022', '--skipDefaultLibCheck'];
  const tsc = [resolve('node_modules/typescript/bin/tsc'), ...flags, ...files];
  expect(await node(...tsc).done).toMatchObject({ code: 0, stdout: '' });
});
