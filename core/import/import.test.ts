import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../base/errors';
import { parseMacro } from '../macro/parse';
import { serialiseMacro } from '../macro/serialise';
import { IMPORT_KINDS, MAX_IMPORT_BYTES, importMacro, type ImportKind } from './import';
import { SAMPLES, stepsOf } from './test-support/samples';

const HI_AND_CLICK = [
  { do: 'type', text: 'hi' },
  { do: 'click', target: { x: 30, y: 40 } },
];
const FRAGMENTS = [
  'xdotool ',
  'key ',
  'keydown ',
  'keyup ',
  'type ',
  'sleep ',
  'mouseup 1 ',
  'mousemove_relative 1 2 ',
  'search ',
  'windowsize ',
  'Delay ',
  'String ',
  'KeySym ',
  'ButtonPress 2\n',
  '{LEF 2}',
  '^(',
  'ctrl+',
  'shift',
  '--delay ',
  '-1',
  '0.5',
  '99999',
  '9'.repeat(400),
  '\0',
  '\ud800',
  'ß',
  'İ',
  'constructor',
  '__proto__',
  '<<',
  '$(',
  'null',
  ...' \n\'"`\\$(){};&|#,+',
];

/** Expects either a refusal with a message, or a valid macro with a comment for each problem. */
function expectSound(text: string, kind?: ImportKind): void {
  let imported;
  try {
    imported = importMacro(text, { kind });
  } catch (error) {
    if (error instanceof InputError) return;
    throw error;
  }
  const { macro, problems } = imported;
  expect(parseMacro(serialiseMacro(macro))).toEqual(macro);
  // A match of espanso that has a problem gives no macro.
  if (imported.kind !== 'espanso')
    expect(macro.steps.filter((step) => step.do === 'comment')).toHaveLength(problems.length);
  for (const { line } of problems) expect(line).toBeLessThanOrEqual(text.split(/\r\n?|\n/).length);
}

describe.each(IMPORT_KINDS)('%s', (kind) => {
  const sample = SAMPLES[kind];

  test.each(['\n', '\r\n', '\r'])('is detected and read, with a byte-order mark and %j', (end) => {
    const name = kind === 'espanso' ? ':hi' : 'Hi';
    const text = `\uFEFF${sample.replaceAll('\n', end)}`;
    expect(importMacro(text, { name: 'Hi' })).toMatchObject({ kind, problems: [], macro: { name } });
    expect(stepsOf(text)).toEqual(kind === 'espanso' ? HI_AND_CLICK.slice(0, 1) : HI_AND_CLICK);
  });

  test('arbitrary text gives a valid macro or a refusal', () => {
    fc.assert(fc.property(fc.string({ unit: 'binary' }), (text) => expectSound(text, kind)));
  });

  test('a damaged file gives a valid macro or a refusal', () => {
    const insert = fc.array(fc.constantFrom(...FRAGMENTS, ...sample.split(/(?<=\n)/)), { maxLength: 5 });
    const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(4), insert), { maxLength: 4 });
    const damaged = edits.map((list) =>
      list.reduce((text, [at, cut, pieces]) => text.slice(0, at) + pieces.join('') + text.slice(at + cut), sample),
    );
    fc.assert(
      fc.property(damaged, fc.constantFrom(kind, undefined), (text, named) => expectSound(text, named)),
      { numRuns: 200 },
    );
  });

  // At this length, a reader that is quadratic in any of these would run out of time.
  test.each([' ', '\n', '"', '(', '$(', '\\', 'a', '1,', '{'])('a long run of %j is read quickly', (unit) => {
    expectSound(sample + unit.repeat(300_000), kind);
  });
});

test('any order of presses, moves and pauses gives a valid macro', () => {
  const command = fc.constantFrom(
    ...[
      'mousedown 1',
      'mouseup 1',
      'mousedown 3',
      'mouseup 3',
      'click 1',
      'click 5',
      'click 6',
      'sleep 0.1',
      'sleep 2',
    ],
    ...['mousemove 5 5', 'mousemove 90 7', 'mousemove_relative 9 9', 'key a', 'key Caps_Lock', 'key alt+Tab', 'bogus'],
    ...['ctrl', 'shift', 'alt', 'w'].flatMap((key) => [`keydown ${key}`, `keyup ${key}`]),
  );
  const script = fc.array(command, { maxLength: 30, size: 'max' }).map((lines) => lines.join('\n'));
  fc.assert(
    fc.property(script, (text) => expectSound(text, 'xdotool')),
    { numRuns: 200 },
  );
});

test.each(
  [
    ['', /empty/],
    ['Dear diary,\n', /cannot tell.*xmacro/],
    ['{ "format": "pianola", "version": 1, "steps": [] }', /Pianola macro already/],
    ['xdotool keydown "ctrl+$1"', /nothing.*line 1/],
    [`String ${'a'.repeat(600_000)}`, /limit of 1,000,000 events/],
    [`KeyStr a\n${'what\n'.repeat(10_001)}`, /more than 10,000 lines.*line 2/],
    [`xdotool key ${'a '.repeat(600_000)}`, /line 1: the command is longer/],
    ['#'.repeat(MAX_IMPORT_BYTES + 1), /limit of 32 MiB/],
  ].map(([text, message]) => ({ text: text as string, message: message as RegExp })),
)('is refused: $message', ({ text, message }) => {
  expect(() => importMacro(text)).toThrow(message);
});
