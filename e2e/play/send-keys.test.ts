import fc from 'fast-check';
import { expect } from 'vitest';
import { MASK } from '../support/keyboard';
import { test } from '../support/test';

const STRINGS = 120;
const END = '{F8}';
const END_CODE = 74;
/** Shift, Ctrl and Alt: each shows in the state of the other keys. */
const MODIFIER_CODES = [50, 37, 64, 92, 108];
const PERL = `use X11::GUITest qw(SendKeys SetEventSendDelay); SetEventSendDelay(0);
  SendKeys($_) or die "refused $_" for @ARGV; X11::GUITest::GetMousePos()`;

const joined = (parts, maxLength) => fc.array(parts, { minLength: 1, maxLength }).map((each) => each.join(''));
/** None of these is a shortcut of the probe or the window manager. */
const letter = fc.constantFrom(...'bgjkq17,=');
const name = fc.constantFrom('BAC', 'bs', 'DEL', 'END', 'hom', 'F3', 'BackSpace', 'End', 'b', 'q');
const braces = (words) =>
  fc
    .array(fc.tuple(words, fc.constantFrom('', '', ' 1', ' 3', ' PAUSE 1')), { minLength: 1, maxLength: 3 })
    .map((items) => `{${items.map((item) => item.join('')).join(' ')}}`);
const quoted = fc.constantFrom(...[...'+^%~#&(){}'].map((character) => `{${character}}`));
const modifier = fc.constantFrom('^', '+', '%', '#');
const inner = joined(fc.oneof(letter, braces(fc.constantFrom('BAC', 'g', 'b', 'q')), fc.constantFrom('B', '!')), 3);
const group = fc.tuple(modifier, inner).map(([held, keys]) => `${held}(${keys})`);
const nested = fc
  .tuple(fc.constantFrom('^', '+'), group, inner)
  .map(([held, first, rest]) => `${held}(${first}${rest})`);
const tapped = fc.tuple(fc.constantFrom('^', '+', '^+'), fc.oneof(letter, group)).map((parts) => parts.join(''));
const plain = joined(fc.constantFrom(...'aZ09 .@"\\?_~\n\t', 'a(x)'), 4);
const strings = joined(
  fc.oneof(
    plain,
    braces(name),
    braces(fc.constantFrom('ENT', 'TAB', 'LEF', 'Return', 'SPC', 'at', 'Q')),
    quoted,
    group,
    nested,
    tapped,
  ),
  4,
);

/** For each string, the keys that arrived and their modifiers. A parenthesis has two keys, one without Shift. */
async function received(probe) {
  await expect
    .poll(async () => (await probe.received('keyUp')).filter(({ code }) => code === END_CODE).length)
    .toBe(STRINGS);
  const keys = (await probe.received('keyDown')).filter(({ code }) => !MODIFIER_CODES.includes(code));
  await probe.reset();
  return keys
    .map(({ name, state }) => `${name}/${name.startsWith('paren') ? state & ~MASK.shift : state}`)
    .join(' ')
    .split('F8/0');
}

test('the x11 dialect presses what X11::GUITest presses', async ({ desktop, pianola, probe }) => {
  const samples = fc.sample(strings, STRINGS).map((keys) => keys + END);
  const labelled = async () => (await received(probe)).map((keys, i) => [samples[i], keys]);
  await desktop.run('perl', '-e', PERL, '--', ...samples);
  const theirs = await labelled();
  await pianola.play(samples.map((keys) => ({ do: 'sendKeys', keys, dialect: 'x11' })));
  expect(await labelled()).toEqual(theirs);
});

test('the win32 dialect holds a modifier for one key, and nests', async ({ pianola, probe }) => {
  await pianola.play([{ do: 'sendKeys', dialect: 'win32', keys: 'old^a+ab+(c(d)e)#&{ENTER 2}ü{LEFT}{(}+(^({LEFT}))' }]);
  expect(await probe.text()).toBe('AbCDE#&\n\n(ü');
  expect((await probe.received('keyDown')).at(-1)).toMatchObject({ name: 'Left', state: MASK.shift | MASK.ctrl });
});

test('a syntax error is reported with its position before any key is sent', async ({ pianola, probe }) => {
  for (const [keys, code] of [
    ['abc{ENTER}', 2],
    ['abc{nosuchkey}', 1],
  ]) {
    const outcome = await pianola.startPlaying([{ do: 'sendKeys', dialect: 'x11', keys }]).done;
    expect(outcome).toMatchObject({ code, stderr: expect.stringContaining('at character 5') });
  }
  expect(await probe.received('keyDown')).toEqual([]);
});
