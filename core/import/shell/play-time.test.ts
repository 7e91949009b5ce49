// Windows, keys, buttons and commands that are known only when the macro plays. None of them needs xdotool.

import { describe, expect, test } from 'vitest';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { importMacro } from '../import';

function setUp() {
  const fake = new FakeDesktop();
  const notes = fake.open({ title: 'Notes (2).txt', class: 'Pad' });
  const mail = fake.open({ title: 'Mail', class: 'Post' });
  /** Gives the outcome, and the keys that each window got. */
  async function play(script: string, ...args: (string | number)[]): Promise<string[]> {
    const { macro, problems } = importMacro(`#!/bin/bash\n${script}`, { kind: 'xdotool' });
    expect(problems).toEqual([]);
    const variables = new Map(args.map((arg, i) => [`argument-${i + 1}`, String(arg)]));
    return [(await fake.play(macro, { variables })).outcome, notes.keys, mail.keys];
  }
  return { fake, notes, mail, play };
}
const stopped = (cause: RegExp): unknown[] => [expect.stringMatching(cause), '', ''];

describe('a search with a computed pattern', () => {
  const SEARCHES = [
    'xdotool search --name "$1" windowactivate; xdotool type a',
    'xdotool search "^$1.*txt$" type a',
    'w=$(xdotool search --onlyvisible --name $1 | head -1); xdotool windowfocus $w type a',
    'for w in $(xdotool search "$1"); do xdotool type --window $w a; done',
    'wmctrl -a "$1 (2)."; xdotool type a',
  ];
  test.each(SEARCHES)('%j types into that window, or nowhere', async (script) => {
    expect(await setUp().play(script, 'notes')).toEqual(['done', 'a', '']);
    expect(await setUp().play(script, 'absent')).toEqual(stopped(/not found|gave up|has saved/));
  });

  test.each([
    ['', /is empty/],
    ['[[:alpha:]]', /has a form/],
    ['\\d', /has a form/],
    ['Notes .2', /outside quotes/],
  ])('stops for the pattern %j', async (pattern, cause) => {
    expect(await setUp().play('xdotool search --name $1 type a', pattern)).toEqual(stopped(cause));
  });

  test('looks only at the fields that it names', async () => {
    const script = 'if xdotool search --class "$1" windowactivate; then xdotool type a; else xdotool type b; fi';
    expect(await setUp().play(script, 'notes')).toEqual(['done', '', 'b']);
    expect(await setUp().play(script, '^pad$')).toEqual(['done', 'a', '']);
  });

  test('waits for the window with --sync', async () => {
    const { fake, play } = setUp();
    let late: { keys: string } | undefined;
    fake.after(3000, () => (late = fake.open({ title: 'Late', takesFocus: false })));
    expect([await play('xdotool search --sync --name "$1" type a', 'late'), late?.keys]).toEqual([
      ['done', '', ''],
      'a',
    ]);
  });
});

test('a window is found by its process, and tells its process and class', async () => {
  const { notes, play } = setUp();
  const { pid } = notes.program;
  const script =
    'w=$(xdotool search --pid $1); xdotool type --window $w $(xdotool getwindowpid $w getwindowclassname $w)';
  expect(await play(script.replace(' getwindowclassname', ')$(xdotool getwindowclassname'), pid)).toEqual([
    'done',
    `${pid}Pad`,
    '',
  ]);
});

test('with --all, a window must fit every part of the search', async () => {
  const { notes, play } = setUp();
  expect(await play('xdotool search --all --pid $1 --name Mail type a', notes.program.pid)).toEqual(
    stopped(/not found/),
  );
  expect(await play('xdotool search --all Notes || xdotool type b')).toEqual(['done', '', 'b']);
});

test.each(['Notes', '"$1"'])('--onlyvisible %s does not find a minimised window', async (pattern) => {
  const { notes, play } = setUp();
  notes.minimized = true;
  const script = `if xdotool search --onlyvisible --name ${pattern}; then xdotool type a; else xdotool type b; fi`;
  expect(await play(script, 'Notes')).toEqual(['done', '', 'b']);
});

test.each(['xdotool windowactivate $1 type a', 'xdotool type --window "$1" a', 'wmctrl -i -a $1; xdotool type a'])(
  '%j takes the number of a window',
  async (script) => {
    const { notes, play } = setUp();
    expect(await play(script, `0x${notes.id.toString(16)}`)).toEqual(['done', 'a', '']);
  },
);

test.each([
  ['for w in $(xdotool search --name "notes|mail"); do xdotool type --window $w a; done', 'a', 'a'],
  ['for w in $(xdotool search "notes|mail|post"); do xdotool type --window $w $((++n)); done', '1', '2'],
  [
    'all=$(xdotool search "$1"); for w in $all; do [ $w = $(xdotool getactivewindow) ] || xdotool type --window $w a; done',
    'a',
    '',
  ],
  ['for w in $(xdotool search .); do [ $w = $(xdotool getactivewindow) ] && xdotool type b; done; true', '', 'b'],
  [
    'for w in $(xdotool search .); do [[ $(xdotool getwindowname $w) = N* ]] && v=$w; done; xdotool type --window $v a',
    'a',
    '',
  ],
])('%j goes through all the windows, from the back', async (script, notes, mail) => {
  expect(await setUp().play(script, 'notes|mail')).toEqual(['done', notes, mail]);
});

test('a class name that differs from the class is found through xdotool, where that works', async () => {
  for (const [pattern, isKnown, keys] of [
    ['Navigator', true, 'a'],
    ['Navigator', false, ''],
    ['pad', false, 'a'],
  ] as const) {
    const { fake, notes, play } = setUp();
    fake.processes.install('sh', () => ({ exitCode: 0, stdout: isKnown ? `999${notes.id}\n${notes.id}\n` : '' }));
    expect(await play(`if xdotool search --classname ${pattern} windowactivate; then xdotool key a; fi`)).toEqual([
      'done',
      keys,
      '',
    ]);
  }
});

test('a long delay holds the key down for half of it', () => {
  expect(importMacro('xdotool key --delay 1000 w key F1').macro.steps).toMatchObject([
    { do: 'keyDown', key: 'W' },
    { do: 'keyUp', key: 'W', delay: 500 },
    { do: 'key', keys: 'F1', delay: 500 },
  ]);
});

test('a script that looks for its own process is a gap', () => {
  expect(importMacro('xdotool key a\npkill -x clicker', { name: 'clicker' }).problems).toMatchObject([{ line: 2 }]);
});

test('the active window from xprop needs no xprop, unless its number is used as a text', async () => {
  const active = `w=$(xprop -root | grep "_NET_ACTIVE_WINDOW(WINDOW)" | awk '{print $5}')`;
  const script = `${active}; wmctrl -a Notes; xdotool type a; xdotool windowfocus $w; wmctrl -i -a $w; xdotool type b`;
  expect(await setUp().play(script)).toEqual(['done', 'a', 'b']);
  expect(importMacro(`${active}\nxdotool type $w`).macro.steps[0]).toMatchObject({ command: ['xprop', '-root'] });
});

test.each([
  ['xdotool key "$1"', 'x', 'x'],
  ['xdotool key "$1"', 'F5', '<F5>'],
  ['k=$1; if [ -z "$k" ]; then k=F5; fi; xdotool key $k', '', '<F5>'],
  ['xdotool mousemove 9999 9999 key a', '', 'a'],
  [`keys=(${'Page_Down '.repeat(12)}); k=\${keys[RANDOM % 12]}; xdotool keydown $k keyup $k`, '', '<PageDown>'],
  ['for n in {1..2}; do xdotool keydown $1; sleep 1; xdotool keyup $1; done', 'w', 'ww'],
  ['xdotool key F$1', '11', '<F11>'],
  ['xdotool key alt+$1', '3', '<Alt+3>'],
  ['k=a; [ $1 = 1 ] && k=b; xdotool key ctrl+$k', '1', '<Ctrl+B>'],
  ['k="a b"; [ $1 = 1 ] && k="c d e"; xdotool key $k', '1', 'cde'],
  ['c=key; [ $1 = 1 ] && c=type; xdotool $c Tab', '1', 'Tab'],
  ['[ $1 = 1 ] && run=nohup; $run xdotool key a', '0', 'a'],
  ['keys=(a b c); xdotool key ${keys[$1]}', '2', 'c'],
  ['xdotool key F$((RANDOM % 3 + 2))', '', /^<F[234]>$/],
  ['xdotool key $(shuf -i 1-4 -n 1) $(shuf -n1 -e w s)', '', /^[1-4][ws]$/],
  ['xdotool type --delay $1 abc', '30', 'abc'],
  ['xdotool mousemove $1; xdotool type "$(xdotool getmouselocation)"', '7 9', /^x:7 y:9 /],
  ['x1=a; n=x1; xdotool type ${!n}', '', 'a'],
  ['sh -c "sleep 1; xdotool key a"', '', 'a'],
])('%j with the argument %j', async (script, argument, keys) => {
  const expected = typeof keys === 'string' ? keys : expect.stringMatching(keys);
  expect(await setUp().play(script, argument)).toEqual(['done', '', expected]);
});

test('xdotool itself presses an unusual key', async () => {
  const { fake, play } = setUp();
  fake.processes.install('xdotool', () => ({ exitCode: 0 }));
  expect(await play('xdotool key "$1"', 'ctrl+c')).toEqual(['done', '', '']);
  expect(fake.processes.started.at(-1)!.command).toEqual(['xdotool', 'key', '--delay', '12', '--', 'ctrl+c']);
});

test.each(['xdotool click $1', 'xte "mouseclick $1"'])('%j clicks the given button, or stops', async (script) => {
  const { fake, mail, play } = setUp();
  await fake.play([{ do: 'move', target: { window: { title: 'Mail' } } }]);
  expect((await play(script, 3))[0]).toBe('done');
  expect((await play(script, 'left'))[0]).toMatch(/a button is missing/);
  expect(mail.pointerEvents.filter(({ kind }) => kind === 'buttonDown')).toMatchObject([{ button: 'right' }]);
});

describe('a key that may stay down', () => {
  test.each([
    'if [ -e on ]; then xdotool mouseup 1; else xdotool mousedown 1; fi',
    'xdotool keydown "$1"',
    'case $1 in start) xdotool keydown w;; stop) xdotool keyup w;; esac',
    '[ "$1" ] && (xdotool keydown w); xdotool key a',
  ])('is a gap in %j', (script) => {
    expect(importMacro(script).problems).toMatchObject([{ message: expect.stringContaining('held down') }]);
  });

  test('stops the macro only if it does stay down', async () => {
    const script = '[ "$1" ] && xdotool keydown shift; xdotool key F1; [ "$2" ] && xdotool keyup shift; true';
    expect((await setUp().play(script, 1, 1))[0]).toBe('done');
    expect((await setUp().play(script, 1, ''))[0]).toMatch(/held down/);
  });
});

test('"select" asks for a number until the script leaves its loop', async () => {
  const { fake, mail } = setUp();
  const script =
    'select k in a b end; do case $k in end) break;; "") xdotool type "$REPLY";; *) xdotool key $k; esac; done';
  const answers = ['2', '', 'x', ' 01', '3'];
  const prompts = new Set<string>();
  const ask = async ({ prompt }: { prompt: string }): Promise<string> => (prompts.add(prompt), answers.shift()!);
  expect([(await fake.play(importMacro(script).macro, { ask })).outcome, mail.keys]).toEqual(['done', 'bxa']);
  expect([...prompts]).toEqual(['1) a\n2) b\n3) end\nWhich number?']);
});

test('the text that is printed before "read" is its question', () => {
  const { macro } = importMacro(
    'echo "1) Mail"\necho 2\\) x >&2\necho "2) Notes"\nread -p Which? a\nxdotool type "$a"',
  );
  expect(macro.steps[0]).toMatchObject({ do: 'ask', prompt: '2) Notes\nWhich?' });
});

describe('timeout before a search that waits', () => {
  const SEARCH = 'timeout 2 xdotool search --sync --name Late';
  test.each([
    [`${SEARCH} windowactivate key a || xdotool type b`, 'done', 'b'],
    [`${SEARCH} key a; xdotool type b`, /not found/, undefined],
    [`${SEARCH} key a && echo sent`, /last command/, ''],
    [`w=$(${SEARCH}); [ -z "$w" ] || xdotool type --window $w a`, 'done', ''],
    [`${SEARCH} key a; [ $? = 124 ] && xdotool type b`, 'done', 'b'],
  ])('%j sends keys only to a window that opens in time', async (script, outcome, otherKeys) => {
    for (const ms of [1200, 2300]) {
      const { fake, play } = setUp();
      let late: { keys: string } | undefined;
      fake.after(ms, () => (late = fake.open({ title: 'Late', takesFocus: false })));
      const [result, , mailKeys] = await play(script);
      if (ms < 2000) expect([result, late?.keys[0]]).toEqual(['done', 'a']);
      else expect([result, mailKeys, late?.keys ?? '']).toEqual([expect.stringMatching(outcome), otherKeys ?? '', '']);
    }
  });

  test('a limit below half a second leaves time for one search', async () => {
    expect(await setUp().play('timeout 0.15 xdotool search --sync --class pad key a')).toEqual(['done', 'a', '']);
  });

  test.each([`${SEARCH} type text`, `${SEARCH} key --delay 900 a b`, 'timeout 2 xdotool key a'])(
    '%j is a gap',
    (line) => expect(importMacro(`xdotool key F1\n${line}`, { kind: 'xdotool' }).problems).toMatchObject([{ line: 2 }]),
  );
});

test('a search with --desktop leaves out the windows of other desktops', async () => {
  const { fake, notes, play } = setUp();
  fake.open({ title: 'Notes elsewhere' });
  fake.processes.install('xdotool', ({ command = [] }) =>
    command[3] === '1' ? { exitCode: 0, stdout: `${notes.id}\n` } : { exitCode: 1 },
  );
  expect(await play('xdotool search --desktop 0 Notes type a')).toEqual(stopped(/not found/));
  expect(await play('xdotool search --desktop 1 Notes type a')).toEqual(['done', 'a', '']);
});
