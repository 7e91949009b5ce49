import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../base/errors';
import { parseMacro } from '../../macro/parse';
import { serialiseMacro } from '../../macro/serialise';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { importMacro } from '../import';
import { problemLines, stepsOf } from '../test-support/samples';

const KEY = { do: 'key', keys: 'F1' };

test('a counted loop repeats its click and its key', () => {
  const text =
    '#!/bin/sh\nsleep 1\nfor n in 1 2 3; do\n  xdotool mousemove 240 180 click 1\n  xdotool key Down\ndone\n';
  const steps = [
    { do: 'click', target: { x: 240, y: 180 } },
    { do: 'key', keys: 'Down' },
    { do: 'wait', ms: 12 },
  ];
  expect(stepsOf(text)).toEqual([
    { do: 'wait', ms: 1000 },
    { do: 'repeat', times: 3, steps },
  ]);
});

test('a function is written out where it is called', () => {
  const text = '#!/bin/sh\ntap() {\n  xdotool key "$1"\n}\nsleep 1\ntap a\ntap b\n';
  expect(stepsOf(text)).toEqual([
    { do: 'wait', ms: 1000 },
    { do: 'type', text: 'ab' },
  ]);
});

test('repeated clicks keep their distance', () => {
  expect(stepsOf('#!/bin/sh\nxdotool mousemove 240 180 click --repeat 3 --delay 300 1\n')).toEqual([
    { do: 'move', target: { x: 240, y: 180 } },
    {
      do: 'repeat',
      times: 3,
      steps: [{ do: 'moveTo', x: 0, y: 0, relative: true }, { do: 'click' }, { do: 'wait', ms: 300 }],
    },
  ]);
});

test('commands for xmacro in a here-document are not taken for input', () => {
  const text = `cat > never-used.txt <<END
String this file is only written
KeyStrPress Return KeyStrRelease Return
END
cat > used.txt <<END
String hello
KeyStrPress Tab KeyStrRelease Tab
END
xmacroplay < used.txt
`;
  expect(() => importMacro(text)).toThrow(/line 9: "xmacroplay" is not imported/);
});

test.each<[string, object[]]>([
  ['mousepad "a b" &', [{ do: 'launch', command: ['mousepad', 'a b'] }]],
  ['cd /tmp; export A=1; B=2 make x', [{ do: 'run', command: ['make', 'x'], cwd: '/tmp', env: { A: '1', B: '2' } }]],
  ['echo -n hi | xclip -selection clipboard', [{ do: 'copy', text: 'hi' }]],
  ['xsel -ib <<< hi', [{ do: 'copy', text: 'hi\n' }]],
  ['xdotool type "$(xsel -b)"', [{ do: 'read', from: 'clipboard' }, { do: 'type' }]],
  ['notify-send -t 500 Title Text', [{ do: 'notify', title: 'Title', text: 'Text' }]],
  ['xdg-open https://example.org/?a', [{ do: 'open', path: 'https://example.org/?a' }]],
  ['echo a >> /tmp/log', [{ do: 'writeFile', file: '/tmp/log', text: 'a\n', append: true }]],
  [
    'read -sp Password: p; xdotool type "$p"',
    [
      { do: 'ask', secret: true },
      { do: 'type', template: '${p}' },
    ],
  ],
  ['echo -n hi | xclip', [{ do: 'run', command: ['xclip'], input: 'hi' }]],
  ['wmctrl -a "a.b"', [{ do: 'window', action: 'activate', window: { title: '/a\\.b/i' } }]],
  ['sleep $(shuf -i 2-4 -n 1)', [{ do: 'wait', ms: 2000, maxMs: 4000 }]],
  ['sleep $((RANDOM % 3))', [{ do: 'set', formula: 'RANDBETWEEN(0, 32767)' }, { do: 'wait' }]],
  ['command -v xdotool >/dev/null || exit 1; echo "$0 $USER $(whoami)"; clear; trap exit INT', []],
])('%j', (line, steps) => {
  expect(problemLines(`xdotool key F1\n${line}`)).toEqual([]);
  expect(importMacro(`xdotool key F1\n${line}`).macro.steps).toMatchObject([KEY, ...steps]);
});

test.each([
  'xdotool type *.txt',
  'xdotool type $$',
  'xdotool keydown "ctrl+$1"',
  'xdotool key --window 123 b',
  'xdotool key ctrl+-',
  'xdotool mousemove_relative -5 5',
  'xdotool key b &',
  'source other.sh',
  'xdotool type "a${BASH_SOURCE[0]}"',
  '[[ ab =~ (a) ]]; xdotool type "a${BASH_REMATCH[1]}"',
  'pkill -f clicker.sh',
  'trap cleanup ERR',
  'ls | xargs xdotool key',
  "bash -c 'xdotool key $k'",
  'for w in a $(ls); do xdotool key b; done',
  'a=($(ls)); xdotool type "${a[@]}"',
  'a=($(ls)); a+=("b c")',
  'a=($(ls)); a=b',
  'tr a b < /dev/zero',
  'sort <<< a &',
  'sudo -i',
  'f() { getopts a b -a; }; f',
  'while true; do echo key b; sleep 1; done | xte',
  'eval $(xdotool getmouselocation --shell); [ $WINDOW = 0 ] && xdotool key b',
  'f() { f; }; f',
  'acpi_listen | while read event; do xdotool type "$event"; done',
  'while read event; do xdotool type "$event"; done < <(./listen)',
  'mkfifo pipe',
  'xte "key exclam"',
  'xte "key tab"',
  'select a in $(ls); do xdotool key b; break; done',
])('%j is reported, and not guessed at', (line) => {
  const text = `xdotool key F1\n${line}\nxdotool key F1\n`;
  expect(new Set(problemLines(text))).toEqual(new Set([2]));
  expect(stepsOf(text).filter((step) => ['key', 'type', 'moveBy'].includes(step.do))).toEqual([KEY, KEY]);
});

test('a script that leaves all its input to xdotool is refused with that cause', () => {
  expect(() => importMacro('sleep 1\nxdotool key "$1+$2"')).toThrow(/line 2: .*known only at play time/);
});

test('the display that xte is given is noted', () => {
  expect(importMacro('xte -x :1 "key a"').notes).toEqual([expect.stringContaining('chooses a display')]);
});

test('the geometry of a window is read without xdotool', async () => {
  const fake = new FakeDesktop();
  const field = fake.open('Notes', element('textbox', 'Notes')).find('Notes');
  const target = { window: { title: 'Notes' } };
  await fake.play([
    { do: 'click', target: { ...target, element: 'textbox' } },
    { do: 'read', variable: 'frame', from: 'frame', target },
    { do: 'type', template: '${frame}=' },
  ]);
  const script = 'eval $(xdotool search Notes getwindowgeometry --shell); xdotool type $X,$Y,$WIDTH,$HEIGHT';
  expect((await fake.play(importMacro(script).macro)).outcome).toBe('done');
  expect(field.value).toMatch(/^(\d+,\d+,\d+,\d+)=\1$/);
});

test('a button that stays down after the script is reported', () => {
  expect(importMacro('xdotool mousedown 1').problems[0]!.message).toMatch(/button-1 held down/);
});

describe('on a desktop', () => {
  async function play(script: string, variables: Record<string, string> = {}): Promise<string[]> {
    const fake = new FakeDesktop();
    const fields = ['Notes', 'Mail'].map((title) => fake.open(title, element('textbox', title)).find(title));
    for (const title of ['Notes', 'Mail'])
      await fake.play([{ do: 'click', target: { window: { title }, element: 'textbox' } }]);
    const { macro, problems } = importMacro(script);
    expect(problems).toEqual([]);
    const { outcome } = await fake.play(macro, { variables: new Map(Object.entries(variables)) });
    return [outcome, ...fields.map(({ value }) => value ?? '')];
  }

  const AIMED = [
    'xdotool search NAME windowactivate; xdotool type a',
    'xdotool search --name NAME windowactivate && xdotool type a',
    'w=$(xdotool search --name NAME | tail -1); xdotool windowactivate $w; xdotool type a',
    'w=$(xdotool search --name NAME); [ -z "$w" ] && echo missing; xdotool type --window "$w" a',
    'xdotool search --name NAME | xargs xdotool windowactivate; xdotool type a',
    'wmctrl -a NAME; xdotool type a',
    'w=$(xdotool search NAME)\nxdotool windowmap $w\nxdotool windowactivate $w type a',
    'wmctrl -a NAME || true; xdotool type a',
    'xdotool search --name NAME sleep 0 && wmctrl -a Notes && xdotool type a',
    'for w in $(xdotool search NAME); do xdotool windowactivate $w; done; xdotool type a',
    'xdotool search --name NAME type --window %@ a',
    'xdotool search NAME | while read w; do xdotool type --window $w a; done',
  ];
  test.each(AIMED)('%j types into that window, or nowhere', async (script) => {
    expect(await play(script.replace('NAME', 'notes'))).toEqual(['done', 'a', '']);
    expect(await play(script.replace('NAME', 'absent'))).toEqual([expect.stringMatching(/gave up|not found/), '', '']);
  });

  test.each([
    'all=($(xdotool search "notes|mail")); xdotool type ${#all[@]}',
    'xdotool search "notes|mail" | while read w; do xdotool type --window $w a; done',
    'xdotool search "notes|mail" | xargs -I% xdotool type --window % a',
    'xdotool search --name "notes|mail" type --window %@ a',
  ])('%j stops, because several windows match', async (script) => {
    expect(await play(script)).toEqual([expect.stringMatching(/several windows match/), '', '']);
  });

  test.each([
    ['f() { xdotool type "$2"; }; f $1 x', 'a b', /not exactly one word/],
    ['f() { xdotool type "$2"; }; f $1 x', '', /not exactly one word/],
    ['while getopts v o; do :; done; xdotool type a', '-v', /options of the script/],
    ['w=$(xdotool search Notes); xdotool mousemove $1 $1 click --window $w 1 type a', '5000', /pointer is not over/],
    ['xdotool type "$(echo -e "$1")"', 'a\\x41', /has an escape/],
    ['xdotool type "$(printf "$1")"', '5%d', /has a "%"/],
    ['xdotool type $(expr "$1" - 1)', '', /whole number/],
    ['xdotool type --window "$1" a', '0', /exactly one window/],
  ])('%j stops for the argument %j', async (script, argument, cause) => {
    expect(await play(script, { 'argument-1': argument })).toEqual([expect.stringMatching(cause), '', '']);
  });

  test.each([
    ['a=$(xdotool getactivewindow); b=$(xdotool search Mail); [ $a = $b ] && xdotool type same', '', 'same'],
    ['a=$(xdotool getactivewindow); b=$(xdotool search Notes); [ $a != $b ] && xdotool type other', '', 'other'],
    [
      'w=$(xdotool search Notes); xdotool mousemove --window $w 5 5; v=$(xdotool search Notes); xdotool click --window $v 2 type a',
      'a',
      '',
    ],
    ['w=$(xdotool search Notes); xdotool key --window $w a; xdotool type b', 'a', 'b'],
    ['xdotool search --name Notes type a; xdotool type b', 'a', 'b'],
    ['read -t 0.01 k || xdotool type "none$k"', '', 'none'],
    ['SECONDS=50; ((SECONDS >= 50 && SECONDS < 100)) && xdotool type a', '', 'a'],
    ['#!/bin/zsh\na="x y"; echo z | read b; xdotool type $a $b', '', 'x yz'],
    ['sudo -u pi DISPLAY=:0 xdotool type a', '', 'a'],
    ['if xdotool search --name absent windowactivate; then xdotool type a; else xdotool type b; fi', '', 'b'],
    ['a=$(xdotool getactivewindow); wmctrl -a Notes; xdotool type a; xdotool windowfocus $a type b', 'a', 'b'],
    [
      'w=$(xdotool getactivewindow); v=$w; w=$(xdotool search Notes); xdotool key --window $w a key --window $v b',
      'a',
      'b',
    ],
    ['w=; until [ "$w" ]; do w=$(xdotool search --name Notes); done; xdotool type --window $w a', 'a', ''],
    ['w=$(xdotool search Notes); [ "$(xdotool getactivewindow)" = "$w" ] || xdotool type b', '', 'b'],
    ['xdotool type "$(xdotool getactivewindow getwindowname)"', '', 'Mail'],
    ['xdotool mousemove 7 9; eval $(xdotool getmouselocation --shell); xdotool type $((X + 1)),$Y', '', '8,9'],
    [
      'xdotool mousemove 7 9 mousemove 50 50 mousemove restore; p=$(xdotool getmouselocation); xdotool type "${p% s*}"',
      '',
      'x:7 y:9',
    ],
    ['read w h <<< $(xdotool getdisplaygeometry); ((w > h)) && xdotool type wide', '', 'wide'],
    [
      'xdotool mousemove 7 9 mousemove_relative -p 180 ${1:-5}; xdotool type "$(xdotool getmouselocation)"',
      '',
      expect.stringMatching(/^x:7 y:14 /),
    ],
    ['keys=(a a); xdotool key ${keys[RANDOM % 2]}', '', 'a'],
    ['case $1 in x) k=a;; *) k=b;; esac; xdotool key $k', '', 'b'],
    ['xdotool keydown shift key --clearmodifiers a key b keyup shift', '', 'aB'],
    ['xdotool type $(date +%Y)', '', expect.stringMatching(/^\d{4}$/)],
    ['xte "key A" "str  B" <<< x; echo "key c" | xte; xte <<E\nkeydown Shift_L\nkey d\nkeyup Shift_L\nE', '', 'a BcD'],
  ])('%j', async (script, notes, mail) => {
    expect(await play(script)).toEqual(['done', notes, mail]);
  });
});

test.each([
  'if true; then',
  'a "b',
  'for i in 1; do a; Done',
  'a $(b',
  'a "$(if)"',
  'fi',
  'a | | b',
  'a ( b',
  'a ${ b',
])('the syntax error in %j refuses the file', (line) =>
  expect(() => importMacro(`xdotool key a\n${line}`)).toThrow(/line 2: the shell cannot read this/),
);

function expectSound(text: string): void {
  try {
    const { macro } = importMacro(text, { kind: 'xdotool' });
    expect(parseMacro(serialiseMacro(macro))).toEqual(macro);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

test.each(['( ', '{ ', '$(', '"${a:-', '$((', 'a && ', 'a | ', '! ', 'if a; then ', 'eval ', '{a,b}', 'nohup '])(
  'a long run of %j gives a macro or a refusal',
  (unit) => expectSound(`xdotool key a\n${unit.repeat(1000)}a`),
);

test('any mix of commands gives a valid macro or a refusal', () => {
  const word = fc.constantFrom(
    ...`xdotool xte key type search windowactivate mousemove restore click keydown getmouselocation --shell --window --repeat
    - -- 1 -1 0.5 a $a "$a" $1 "$@" $# $? $RANDOM \${a[@]} \${a[i]} \${a:-b} \${a%b*} \${a:1} $((a+1)) $((a/0)) {1..3} * ~ = -lt -z ! ]
    "$(f)" $w "$w" '' %s -n -i 1-2 -p <<<$a >f <f constructor`.split(/\s+/),
  );
  const name = fc.constantFrom(
    ...`xdotool xdotool xdotool xte echo printf read set shift unset eval [ f sleep seq shuf expr cat head cd exit return break continue
    local export let xargs wmctrl xclip date ls a=1 a=($a) a+=$1 a[1]=$w a=$(f) w=$(xdotool\0search\0x)`.split(/\s+/),
  );
  const simple = fc
    .tuple(name, fc.array(word, { maxLength: 4 }))
    .map((parts) => parts.flat().join(' ').replaceAll('\0', ' '));
  const forms = [
    'A; B',
    'A | B',
    'A && B',
    'A || B',
    '(A) & B',
    'if A; then B; fi',
    'while A; do B; done',
    'f() { A; }; B',
  ];
  forms.push('for a in $a 2; do A; done; B', 'case $a in 1) A;; *) B;; esac', 'a=$(A); B', '{ A; } <<< $a; B');
  const combined = (inner: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    fc
      .tuple(fc.constantFrom(...forms), inner, inner)
      .map(([form, a, b]) => form.replace(/[AB]/g, (each) => `{ ${each === 'A' ? a : b}; }`));
  fc.assert(
    fc.property(combined(fc.oneof(simple, combined(simple))), (text) =>
      expectSound(`xdotool key a\n${text}\nxdotool type "$a"`),
    ),
    { numRuns: 100 },
  );
});

test('the focus is given back after keys for another window only if a later command needs it', () => {
  const aimed = 'xdotool search --name Notes key --window %1 Return';
  const givesBack = (...lines: string[]): boolean =>
    JSON.stringify(stepsOf(lines.join('\n'))).includes('focused before');
  expect(givesBack('xdotool type a', aimed)).toBe(false);
  expect(givesBack(aimed, 'xdotool type a')).toBe(true);
  expect(givesBack('for n in 1 2; do', 'xdotool type a', aimed, 'done')).toBe(true);
  expect(givesBack('f() { xdotool type a; }', aimed, 'f')).toBe(true);
});
