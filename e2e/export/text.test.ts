import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { test } from '../support/test';
import { exportAs, RUNNABLE, writeMacro } from './languages';

// prettier-ignore
const PIECES = [
  '$(touch pwned)', '`touch pwned`', '@{[ `touch pwned` ]}', '${x}', '$x', '$', '\\', '\\n', "'", '"', '"""', "'''", '*/', '/*', '//', '#',
  ' ;', '\n', '\r', '\t', '\u2028', '\u202e', '\x1b', '-', '--help', '!', '%s', '&', '|', '{', '}', '~', '=', '?>', '=cut', '__END__', 'é', '😀', ' ',
  '\ntouch pwned\n', 'shellcheck x', 'coding: utf-7', '__proto__',
];
const awkward = fc
  .array(fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: 'grapheme', maxLength: 3 })), {
    minLength: 1,
    maxLength: 5,
  })
  .map((pieces) => pieces.join(''));
const TEXTS = [...PIECES, ...fc.sample(awkward, 40)];

test.for(RUNNABLE)(
  'special characters stay text in %s: as a value, name, comment, title and cell',
  async (language, { desktop, pianola }) => {
    const out = desktop.newPath('.out');
    const nameOf = (text: string, i: number) => `${text.replace(/[{}\n]/g, '').trim()}${i}`;
    const print = (...words) => ({
      do: 'run',
      command: ['sh', '-c', 'out=$1; shift; printf "%s\\0" "$@" >>"$out"', 'sh', out, ...words],
    });
    const steps = [
      ...TEXTS.flatMap((text, i) => [
        { do: 'comment', text },
        { do: 'group', name: text, comment: text, steps: [{ do: 'set', variable: nameOf(text, i), text }] },
        {
          do: 'if',
          condition: { not: { variable: nameOf(text, i), is: text.replace(/^\//, '\\/') === text ? text : '/^/' } },
          then: [{ do: 'stop', error: text }],
        },
        {
          do: 'if',
          condition: { variable: 'never', is: 'so' },
          then: [{ do: 'window', action: 'activate', window: { title: `x${text}` } }],
        },
      ]),
      print(
        ...TEXTS,
        ...TEXTS.map((text, i) => ({ template: `${text.replaceAll('${', () => '$${')} \${${nameOf(text, i)}}` })),
      ),
      {
        do: 'forEachRow',
        data: 'cells.csv',
        separator: ',',
        steps: [{ do: 'set', variable: 'all', template: '${all}${cell}' }],
      },
      print({ template: '${all}' }),
    ];
    const cells = TEXTS.map((text) => `<${text.replace(/[\r\x1b]/g, '')}>`); // eslint-disable-line no-control-regex
    const csv = `cell,other\n${cells.map((cell) => `"${cell.replaceAll('"', '""')}",x\n`).join('')}`;
    const macro = writeMacro(
      desktop,
      steps,
      { name: PIECES.join(''), variables: { never: '', all: '' } },
      { 'cells.csv': csv },
    );
    const script = await exportAs(desktop, pianola, macro, language);
    expect(await script.run()).toMatchObject({ code: 0, stderr: '' });
    expect(readFileSync(out, 'utf8').split('\0')).toEqual([
      ...TEXTS,
      ...TEXTS.map((text) => `${text} ${text}`),
      cells.join(''),
      '',
    ]);
    expect(readdirSync(desktop.folder)).not.toContain('pwned');
    if (language === 'xdotool') await desktop.run('shellcheck', script.path);
  },
);

test.for(RUNNABLE)('sums are exact in %s', async (language, { desktop, pianola }) => {
  const out = desktop.newPath('.out');
  const sums = [
    ['1234567890123456', 1, '1234567890123457'],
    ['90071992547409931', 10, '90071992547409941'],
    ['100.1', -100, '0.1'],
    ['009', 1, '10'],
    ['-.5', 0.25, '-0.25'],
    ['1.50', -1.5, '0'],
    ['', 100, '100'],
  ];
  const steps = sums.flatMap(([text, add]) => [
    { do: 'set', variable: 'n', text },
    { do: 'set', variable: 'n', add },
    { do: 'run', command: ['sh', '-c', 'echo "$2" >>"$1"', 'sh', out, { template: '${n}' }] },
  ]);
  const script = await exportAs(desktop, pianola, writeMacro(desktop, steps), language);
  expect(await script.run()).toMatchObject({ code: 0, stderr: '' });
  expect(readFileSync(out, 'utf8').trimEnd().split('\n')).toEqual(sums.map(([, , sum]) => sum));
  if (language === 'xdotool') await desktop.run('shellcheck', script.path);
});
