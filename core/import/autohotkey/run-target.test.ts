import { expect, test } from 'vitest';
import { v1 } from '../test-support/autohotkey';

function read(line: string) {
  const { macros, problems, notes } = v1(`${line} | Send a`);
  expect(problems).toEqual([]);
  return { step: macros[0]!.steps[0], isGuess: notes.some((note) => note.startsWith('Line 2 is taken')) };
}

test.for([
  ['python script.py', false],
  ['python3.12 script.py', false],
  ['/usr/bin/mousepad', false],
  ['/usr/bin/mousepad notes.txt', false],
  ['/usr/bin/wine a.exe', false],
  ['editor --disable-server note.txt', false],
  ['C:\\Tools\\editor C:\\a.txt', false],
  ['C:\\Python\\python script.py', true],
  ['editor notes.txt', true],
] as const)('%s starts a program', ([target, isGuess]) => {
  const command = target.split(' ');
  expect(read(`Run, ${target}`)).toMatchObject({ step: { do: 'launch', command }, isGuess });
  expect(read(`RunWait, ${target}`)).toMatchObject({ step: { do: 'run', command }, isGuess });
});

test.for([
  ['notes.txt', false],
  ['"my notes.txt"', false],
  ['C:\\Code Samples\\a.txt', false],
  ['My notes.txt', true],
  ['C:\\Music\\Artist - Song.mp3', true],
] as const)('%s is opened', ([target, isGuess]) => {
  expect(read(`Run, ${target}`)).toMatchObject({ step: { do: 'open', path: target.replaceAll('"', '') }, isGuess });
});

test('quotes make a program of a doubtful first word', () => {
  const step = { do: 'launch', command: ['/opt/tool', 'a.txt'] };
  expect(read('Run, "/opt/tool" a.txt')).toMatchObject({ step, isGuess: false });
});

test("a name with a space in the script's folder is a file", () => {
  const step = { do: 'open', path: 'my notes.txt' };
  expect(read('Run, %A_ScriptDir%\\my notes.txt')).toMatchObject({ step, isGuess: true });
});
