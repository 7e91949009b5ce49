import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { NO_ADDITIONS } from '../../../core/sharing/kinds';
import { referencesOf } from '../../../core/sharing/references';
import { encodePng } from '../fs/png';
import { files } from '../storage/files';
import { readMacroFile } from '../storage/macro-file';
import { packEntry, writeZip } from '../workbook/write/write-zip';
import { Zip } from '../workbook/zip';
import { buildPackage } from './pack';
import { encodePackage } from './package-file';
import { describePackage, readPackage, unpackInto } from './unpack';

const ANN = { home: '/home/annika', user: 'annika' };
const BOB = { home: '/srv/people/bob', user: 'bob' };
const ALL = { data: true, values: true, paths: true };

let root: string;
beforeEach(() => {
  root = mkdtempSync(path.join(tmpdir(), 'pianola-sharing-'));
});
afterEach(() => rmSync(root, { recursive: true }));

const picture = (shade: number) => encodePng({ width: 1, height: 1, data: Uint8Array.of(shade, 0, 0, 255) });
const macroText = (steps, head = {}) => JSON.stringify({ format: 'pianola', version: 2, ...head, steps });
const click = (file: string) => ({ do: 'click', target: { picture: file, x: 1, y: 1 } });
const everything = (folder: string) => readdirSync(folder, { recursive: true }).sort();

function write(name: string, content: string | Buffer): string {
  const file = path.join(root, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

async function send(source: string, additions = NO_ADDITIONS) {
  const { built, report } = await buildPackage(source, additions, ANN);
  const bytes = encodePackage(built);
  const zip = new Zip(bytes);
  const text = zip.entries.map(({ name }) => `${name}\n${zip.read(name)}`).join('\n');
  return { file: write('sent.pianola', bytes), report, text };
}

test('any macro comes back with the same steps, pictures and called macros, whatever their names', async () => {
  const name = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 12 }),
    fc.constantFrom('a', 'A', '..', 'con.x', 'a/b'),
  );
  const part = fc.record({ name, text: fc.string(), shades: fc.array(fc.nat(5), { maxLength: 3 }) });
  let round = 0;
  const property = fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 4 }), async (chain) => {
    const sources = chain.map(({ name, text, shades }, i) => {
      for (const shade of shades) write(`from/${i}/${shade}.png`, picture(shade));
      const calls = i + 1 < chain.length ? [{ do: 'call', macro: `../${i + 1}/m.json` }] : [];
      const steps = [{ do: 'type', text }, ...shades.map((shade) => click(`${shade}.png`)), ...calls];
      return write(`from/${i}/m.json`, macroText(steps, { name }));
    });
    const sent = await send(sources[0]);
    let file = await unpackInto(await readPackage(sent.file, BOB), path.join(root, `to/${round++ % 5}`));
    for (const [i, { text, shades }] of chain.entries()) {
      const macro = await readMacroFile(file);
      expect(macro.steps[0]).toEqual({ do: 'type', text });
      const references = referencesOf(macro);
      const pictures = references.filter(({ kind }) => kind === 'picture');
      expect(pictures.map((each) => readFileSync(files.resolve(each.path, file)))).toEqual(shades.map(picture));
      if (i + 1 < chain.length) file = (await files.readMacro(references.at(-1)!.path, file)).path;
    }
  });
  await fc.assert(property, { numRuns: 20 });
});

describe('a macro with personal things', () => {
  function writeMacro(): string {
    write('from/people.csv', 'Name\nCarol Confidential\n');
    write('from/code/main.ts', "import { folder } from '../shared/where';\nconsole.log(folder);\n");
    write('from/shared/where.ts', "export const folder = '/home/annika/in';\n");
    write(
      'from/login.json',
      macroText([{ do: 'type', secret: 'pin' }], { hotkey: 'Ctrl+Alt+L', variables: { pin: 'stored-pin' } }),
    );
    const window = { title: '/^annika@desk: \\/home\\/annika\\/x$/', like: 'annika@desk: /home/annika/x' };
    const steps = [
      { do: 'set', variable: 'raw', text: 'set-pin' },
      { do: 'set', variable: 'pin', template: '${raw}' },
      { do: 'call', macro: 'login.json', variables: { pin: 'passed-pin' } },
      { do: 'script', file: 'code/main.ts' },
      { do: 'readFile', file: '/media/annika/stick/a.txt', variable: 'a' },
      { do: 'type', template: '/home/annika/${city}.txt', target: { window } },
    ];
    const programs = [
      {
        class: 'ed',
        command: ['ed', '--file=/home/annika/a'],
        cwd: '/home/annika',
        address: 'https://me:url-pin@shop.test/',
      },
    ];
    const head = {
      name: 'Work in /home/annika',
      data: 'people.csv',
      variables: { city: 'Oslo' },
      hotkey: 'Ctrl+Alt+K',
      programs,
    };
    return write('from/main.json', macroText(steps, head));
  }

  test("loses them all, and gets the receiver's folder and name", async () => {
    const { file, text, report } = await send(writeMacro());
    expect(text).not.toMatch(/annika|-pin|Oslo|Confidential/);
    expect(report).toMatchObject({
      secrets: ['pin', 'raw'],
      optional: { data: ['people.csv'], values: ['city'] },
      warnings: ['The log-in is left out of a web address in its programs.'],
    });
    const read = await readPackage(file, BOB);
    expect(describePackage(read).needs.join('\n')).toMatch(
      /"people.csv"[^]*"pin"[^]*"city"[^]*\/media\/bob\/stick[^]*"ed"/,
    );
    const unpacked = await unpackInto(read, path.join(root, 'to'));
    const macro: any = await readMacroFile(unpacked);
    expect(macro.hotkey).toBeUndefined();
    expect(macro.programs[0]).toMatchObject({ command: ['ed', '--file=/srv/people/bob/a'], cwd: BOB.home });
    expect(macro.steps[5]).toMatchObject({
      template: '/srv/people/bob/${city}.txt',
      target: { window: { title: '/^bob@desk: \\/srv\\/people\\/bob\\/x$/' } },
    });
    const imported = files.resolve('../shared/where.ts', files.resolve(macro.steps[3].file, unpacked));
    expect(readFileSync(imported, 'utf8')).toContain('/srv/people/bob/in');
  });

  test('keeps what the user adds, but never a secret or the triggers of a called macro', async () => {
    const { file, text } = await send(writeMacro(), ALL);
    expect(text).not.toMatch(/-pin|Alt\+L/);
    const unpacked = await unpackInto(await readPackage(file, BOB), path.join(root, 'to'), { triggers: true });
    const macro = await readMacroFile(unpacked);
    expect(macro).toMatchObject({ hotkey: 'Ctrl+Alt+K', variables: { city: 'Oslo' }, programs: [{ cwd: ANN.home }] });
    expect(await files.readText(macro.data!, unpacked)).toContain('Carol');
  });
});

describe('a sheet that supplies a secret', () => {
  const typePin = { do: 'type', secret: 'pin_code' };
  const copied = [{ do: 'set', variable: 'pin_code', template: '${Name}' }, typePin];
  const loop = { do: 'forEachRow', data: 'staff.csv', steps: [{ do: 'call', macro: 'in.json' }] };

  test.for([
    ['Pin code', [typePin], { data: 'staff.csv' }],
    ['Pin code', [loop], {}],
    ['Name', copied, { data: 'staff.csv' }],
    ['B', [{ do: 'type', secret: 'B' }], { data: 'staff.csv', dataOptions: { header: false } }],
  ])('%# is refused for its column %s, and the macro goes without it', async ([column, steps, head]) => {
    write('from/staff.csv', 'Name,Pin code\nCarol,hunter2\n');
    write('from/in.json', macroText([typePin]));
    const source = write('from/m.json', macroText(steps, head));
    await expect(send(source, ALL)).rejects.toThrow(`The column "${column}" of "staff.csv" holds a secret`);
    expect((await send(source)).text).not.toContain('hunter2');
  });

  test('may be one that cannot be read', async () => {
    write('from/staff.csv', 'Name,Pin code\nCarol,"hunter2\n');
    const source = write('from/m.json', macroText([typePin], { data: 'staff.csv' }));
    await expect(send(source, ALL)).rejects.toThrow('cannot be checked for secrets');
  });
});

test('the sender is told of a missing picture, of a file that is no picture, and of their name in typed text', async () => {
  write('from/key.png', 'private key');
  const steps = [click('gone.png'), click('key.png'), { do: 'type', text: 'Regards, annika' }];
  const { file, text, report } = await send(write('from/m.json', macroText(steps)));
  expect(text).not.toContain('private key');
  expect(report.warnings.join('\n')).toMatch(/picture is missing[^]*stays in step 3/);
  expect(describePackage(await readPackage(file)).needs).toEqual(['2 pictures that the sender did not have.']);
});

describe('opening a package', () => {
  const MANIFEST = { format: 'pianola-package', version: 1, main: 'M.pianola.json', omitted: [] };
  const part = (name: string, content: string | Buffer = picture(1)) => packEntry(name, Buffer.from(content));
  const made = (more = [], steps = [], manifest = {}) =>
    write(
      'made.pianola',
      writeZip([
        part('manifest.json', JSON.stringify({ ...MANIFEST, ...manifest })),
        part('M.pianola.json', macroText(steps)),
        ...more,
      ]),
    );

  test.for([
    '../x.pianola.json',
    '/x.pianola.json',
    'pictures/../../x.png',
    'pictures\\..\\x.png',
    'C:x.pianola.json',
    'pictures/nul.png',
    'pictures/a\0.png',
    'scripts/1/.. /x.ts',
    'scripts/1/node_modules/pianola/index.js',
    'scripts/1/run.sh',
    `pictures/${'a'.repeat(300)}.png`,
  ])('refuses a part called %j', async (name) => {
    await expect(readPackage(made([part(name)]))).rejects.toThrow('may not hold a file called');
  });

  test.for([
    [click('../x.png')],
    [{ do: 'call', macro: 'Pay the invoices' }],
    [{ do: 'script', file: '/tmp/x.ts', disabled: true }],
  ])('refuses a step that refers to a file outside it: %j', async (steps) => {
    await expect(readPackage(made([], steps))).rejects.toThrow('outside the package');
  });

  test('refuses clashing names, too many or too large parts, false sizes and newer versions', async () => {
    const many = (count: number, name: (i: number) => string) => {
      const one = part('');
      return Array.from({ length: count }, (_, i) => ({ ...one, name: name(i) }));
    };
    const refusals = [
      [[part('pictures/a.png'), part('pictures/A.png')], 'two of its files'],
      [many(20_000, (i) => `pictures/${i}.png`), 'parts at most'],
      [many(200, (i) => `${i}.pianola.json`), '200 macros at most'],
      [[{ ...part('data/1/a.csv'), size: 2 ** 30 }], '256 MiB at most'],
      [[{ ...part('data/1/a.csv', Buffer.alloc(2 ** 20)), size: 10 }], 'the package is damaged'],
      [[part('pictures/a.png', 'text')], 'not a PNG'],
    ] as const;
    for (const [parts, message] of refusals) await expect(readPackage(made(parts))).rejects.toThrow(message);
    await expect(readPackage(made([], [], { version: 2 }))).rejects.toThrow('newer Pianola');
    await expect(readPackage(made([], [], { main: 'N.pianola.json' }))).rejects.toThrow('holds no macro');
    await expect(readPackage(write('text.pianola', 'Hello'))).rejects.toThrow('not a Pianola package');
  });

  test('replaces nothing, follows no link, and takes no name that a macro has', async () => {
    const read = await readPackage(made([part('pictures/a.png')], [click('pictures/a.png')]));
    const mine = write('to/m.pianola.json', macroText([], { name: 'M 2' }));
    mkdirSync(path.join(root, 'elsewhere'));
    symlinkSync(path.join(root, 'elsewhere'), path.join(root, 'to', 'M 3 files'), 'junction');
    const folder = path.dirname(mine);
    expect(path.basename(await unpackInto(read, folder))).toBe('M 3.pianola.json');
    expect(existsSync(path.join(folder, 'M 3 files 2/pictures/a.png'))).toBe(true);
    await expect(unpackInto(read, folder, { fileName: 'm.pianola.json' })).rejects.toThrow('exists already');
    expect([everything(path.join(root, 'elsewhere')), (await readMacroFile(mine)).steps]).toEqual([[], []]);
  });

  test('leaves nothing behind if a part cannot be written', async () => {
    const read = await readPackage(made([part('scripts/a.ts', ''), part('scripts/a.ts/b.ts', '')]));
    await expect(unpackInto(read, path.join(root, 'to'))).rejects.toThrow('Cannot unpack');
    expect(everything(path.join(root, 'to'))).toEqual([]);
  });
});

test('a package of version 1 opens whole', async () => {
  const read = await readPackage(fileURLToPath(new URL('fixtures/package-1.pianola', import.meta.url)), BOB);
  const { hotkey, steps } = await readMacroFile(await unpackInto(read, root, { triggers: true }));
  expect(hotkey).toBe('Ctrl+Alt+G');
  expect(existsSync(path.join(root, steps[0].target.picture))).toBe(true);
  expect((await readMacroFile(path.join(root, steps[1].macro))).steps).toEqual([{ do: 'type', text: 'Kind regards' }]);
  expect(steps[2].file).toBe('/srv/people/bob/Documents/log.txt');
});
