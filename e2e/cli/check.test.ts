import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { Headless } from '../support/headless';
import { macroText } from '../support/pianola';

const cli = new Headless();
afterAll(() => cli.remove());

const GOOD = `{
  "format": "pianola",
  "version": 1,
  "steps": [
    { "do": "type", "text": "Grüße 😀" },
    { "keys": "shift+control+s", "do": "key" }
  ]
}
`;
let files = 0;
const check = (contents) => cli.run(['check', cli.write(`${++files}.pianola.json`, contents)]);

test('check prints the normalised macro, which checks to the same text', async () => {
  const { code, stdout, stderr } = await check(GOOD);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(JSON.parse(stdout).steps).toEqual([
    { do: 'type', text: 'Grüße 😀' },
    { do: 'key', keys: 'Ctrl+Shift+S' },
  ]);
  expect((await check(stdout)).stdout).toBe(stdout);
});

test('a byte order mark, UTF-16 and CRLF read like a clean file', async () => {
  const utf16 = () => Buffer.from(`\ufeff${GOOD}`, 'utf16le');
  const variants = [GOOD, `\ufeff${GOOD}`, GOOD.replaceAll('\n', '\r\n'), utf16(), utf16().swap16()];
  const [clean, ...others] = await Promise.all(variants.map(check));
  expect(clean.code).toBe(0);
  for (const outcome of others) expect(outcome).toEqual(clean);
});

test.concurrent.for([
  ['an unknown step', GOOD.replace('"key" }', '"kye" }'), /line 6.*step 2.*"kye"/],
  ['an unknown key', GOOD.replace('control', 'contrl'), /line 6.*step 2.*contrl/],
  ['a misspelt field', GOOD.replace('"text"', '"txet"'), /line 5.*step 1.*txet/],
  ['a missing comma', GOOD.replace('" },', '" }'), /line [56]/],
  ['a newer version', GOOD.replace('"version": 1', '"version": 7'), /version 7/],
  ['other JSON', '{ "name": "left-pad" }', /not a Pianola macro/],
  ['nothing', '', /empty/],
  ['text that is not UTF-8', Buffer.from(GOOD.replace('😀', ''), 'latin1'), /UTF-8/],
])('a file with %s is refused with the cause', async ([, contents, cause], { expect }) => {
  const { code, stdout, stderr } = await check(contents);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(cause);
  expect(stderr).toMatch(/\d+\.pianola\.json/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a missing file and a folder are named', async () => {
  mkdirSync(join(cli.folder, 'a-folder'));
  for (const name of ['absent.pianola.json', 'a-folder']) {
    expect(await cli.run(['check', name])).toMatchObject({ code: 2, stderr: expect.stringContaining(name) });
  }
});

test('a long macro is written to a pipe completely, and a reader that closes early is not an error', async () => {
  const name = cli.write('long.pianola.json', macroText(Array(20_000).fill({ do: 'wait', ms: 1 })));
  expect(JSON.parse((await cli.run(['check', name])).stdout).steps).toHaveLength(20_000);
  const checker = cli.start(['check', name]);
  checker.child.stdout.once('data', () => checker.child.stdout.destroy());
  expect((await checker.done).stderr).toBe('');
});

describe('lost work', () => {
  test('a file cut after any line or value, or inside a character, is an error and never a shorter macro', async () => {
    const whole = Buffer.from(GOOD.trimEnd());
    const ends = [...whole.keys()].filter((length) => '\n}]'.includes(String.fromCharCode(whole[length - 1])));
    const cuts = [...ends, whole.indexOf('😀') + 2].map(async (length) => {
      const name = cli.write(`cut-${length}.pianola.json`, whole.subarray(0, length));
      expect(await cli.run(['play', name])).toMatchObject({ code: 2, stderr: expect.stringContaining(name) });
      expect(readFileSync(join(cli.folder, name))).toHaveLength(length);
    });
    await Promise.all(cuts);
  });
});
