// Unusual ways to write a loop, a test or a chain.

import { expect, test } from 'vitest';
import { importMacro } from '../import';

const read = (body: string) => importMacro(`#!/bin/bash\n${body}\n`, { kind: 'xdotool' });

function expectSame(body: string, plain: string): void {
  const { macro, problems } = read(body);
  expect(problems).toEqual([]);
  expect(macro.steps).toEqual(read(plain).macro.steps);
}

test.for([
  ['watch -n 300 "xdotool key F5; xdotool key F6"', 'xdotool key F5; xdotool key F6; sleep 300'],
  ['watch -t xdotool key F5', 'xdotool key F5; sleep 2'],
  ['watch -n0 xdotool key F5', 'xdotool key F5; sleep 0.1'],
] as const)('%s is an endless loop', ([body, round]) => expectSame(body, `while true; do ${round}; done`));

test.for(["k=F5; watch 'xdotool key $k'", 'watch -g xdotool key F5', 'watch xdotool key F5 &\nsleep 1'])(
  '%s is a gap',
  (body) => expect(read(`xdotool key F1\n${body}`).problems).toMatchObject([{ line: 3 }]),
);

test.for(['f() { ls "$1"; }; f *.txt', 'a=$(echo *.txt); ls "$a"', 'set -- *.txt; ls "$1"'])(
  'files that were matched before are not matched again in %s',
  (body) => expect(read(`xdotool key F1\n${body}`).problems).toMatchObject([{ line: 3 }]),
);

test('a pattern with another wildcard beside the star is a gap', () => {
  expect(read('xdotool key F1\nls [0-9]*.txt').problems).toMatchObject([{ line: 3 }]);
});

test('"key" without a key goes on with the chain', () => {
  expectSame('xdotool key --clearmodifiers keydown alt key Tab keyup alt', 'xdotool keydown alt key Tab keyup alt');
});

test('a command in the brackets of a test is false, with a note', () => {
  const body = 'if [ pgrep -x name ]; then xdotool key F1; else xdotool key F2; fi';
  expectSame(body, 'xdotool key F2');
  expect(read(body).notes).toContainEqual(expect.stringContaining('counts as false'));
  expect(read('xdotool key F1\nif [ ! pgrep -x name ]; then xdotool key F2; fi').problems).toHaveLength(1);
});

test('a file in /dev/shm is an ordinary file', () => {
  const { macro, problems } = read('xdotool key F1\necho a > /dev/shm/state');
  expect(problems).toEqual([]);
  expect(macro.steps.at(-1)).toMatchObject({ file: '/dev/shm/state' });
});

test('a script that sends input only for an option is refused for that', () => {
  expect(() => read('while getopts n flag; do xdotool key n; done')).toThrow('line 2: a macro takes no options');
});

test.for(['--screen 1', '--limit 2'])('a search with %s is a gap', (option) => {
  expect(read(`xdotool key F1\nxdotool search ${option} Pad key F2`).problems).toMatchObject([{ line: 3 }]);
});

test('a key stays down for half of a delay that a game could notice', () => {
  expect(read('xdotool key --delay 100 F1').macro.steps).toMatchObject([{ do: 'keyDown' }, { do: 'keyUp', delay: 50 }]);
  expect(read('xdotool type --delay 100 run').notes).toContainEqual(expect.stringContaining('briefly'));
});

test.for([
  ['xdotool type "$(pwd)"', true],
  ['[ -s answer.txt ] && xdotool key F2', true],
  ['make run', true],
  ['read line < "$1"; xdotool type "$line"', true],
  ['cd /tmp; make run', false],
  ['killall viewer; viewer --new /tmp/page', false],
  ['xdotool type "$(dirname "$0")"', false],
] as const)('whether %j gets a note on the working folder: %s', ([body, isNoted]) => {
  expect(read(`xdotool key F1\n${body}`).notes.some((note) => note.includes('relative path'))).toBe(isNoted);
});

test('xdotool presses Shift too for Meta and Hyper', () =>
  expectSame('xdotool key meta+x Hyper_L+y', 'xdotool key shift+alt+x shift+super+y'));

test('a name for Enter that only newer versions of xdotool know gets a note', () => {
  expectSame('xdotool key return', 'xdotool key Return');
  expect(read('xdotool key return').notes).toEqual([expect.stringContaining('Older ones')]);
  expect(read('xdotool key Return').notes).toEqual([]);
});
