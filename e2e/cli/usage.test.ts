import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Headless } from '../support/headless';
import { macroText } from '../support/pianola';

const cli = new Headless();
afterAll(() => cli.remove());
const MACRO = cli.write('m.pianola.json', macroText([{ do: 'type', text: 'a' }]));

test('--help and --version need no display', async () => {
  const help = await cli.start(['--help']).succeeded();
  for (const verb of ['record', 'play', 'check', 'recover', 'demo', 'doctor']) expect(help).toMatch(` ${verb} `);
  expect(await cli.start(['--version']).succeeded()).toContain(JSON.parse(readFileSync('package.json')).version);
});

test('a code cache that is truncated, or from another build, is rebuilt', async () => {
  const cache = join(cli.folder, 'cache');
  const check = () => cli.start(['check', MACRO], { PIANOLA_CACHE: cache }).succeeded();
  const first = await check();
  const [file] = readdirSync(join(cache, 'code')).map((name) => join(cache, 'code', name));
  const whole = readFileSync(file);
  for (const damaged of [whole.subarray(0, whole.length >> 1), Buffer.from(whole).fill('0', 0, 32), Buffer.alloc(0)]) {
    writeFileSync(file, damaged);
    expect(await check()).toBe(first);
    const kept = readFileSync(file);
    expect(kept.subarray(0, 32)).toEqual(whole.subarray(0, 32));
    expect(kept.readUInt32LE(32)).toBe(kept.length);
  }
});

test.concurrent.for([
  [`play ${MACRO} --speed 0`, /--speed/],
  [`play ${MACRO} --speed fast`, /--speed.*max/],
  [`play ${MACRO} --repeat 1.5`, /--repeat.*forever/],
  [`play ${MACRO} --timeout soon`, /--timeout/],
  [`play ${MACRO} --var name`, /--var/],
  [`play ${MACRO} --sped 2`, /--sped/],
  ['play Unheard-of', /Unheard-of/],
  ['record', /-o/],
  ['plya', /plya/],
])('`pianola %s` is bad usage', async ([command, cause], { expect }) => {
  expect(await cli.run(command.split(' '))).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
});
