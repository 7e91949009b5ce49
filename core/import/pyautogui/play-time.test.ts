// What a script learns only while it runs: its arguments, the parts of a text, and the key that starts it.

import { expect, test } from 'vitest';
import type { Host } from '../../ports/host';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { importMacro } from '../import';

const read = (body: string) => importMacro(`import pyautogui as p, sys, time, keyboard\n${body}\n`);

async function typed(
  body: string,
  given: Record<string, string> = {},
  system: Host['system'] = 'linux',
): Promise<string> {
  const { macro, problems } = read(body);
  expect(problems).toEqual([]);
  const fake = new FakeDesktop();
  fake.desktop.system = system;
  const field = fake.open('Form', element('textbox', 'Name')).find('Name');
  const variables = new Map(Object.entries({ ...macro.variables, ...given }));
  const { outcome } = await fake.play([{ do: 'click', target: { element: 'textbox' } }, ...macro.steps], { variables });
  return outcome === 'done' ? field.value : outcome;
}

test('the arguments are counted and joined, and a missing one fails', async () => {
  const body = 'rest = sys.argv[1:]\np.write(f"{len(sys.argv)} {len(rest)} {len(sys.argv[3:])} " + "+".join(rest))';
  expect(await typed(body)).toBe('1 0 0 ');
  expect(await typed(body, { 'argument-1': 'a', 'argument-2': 'b' })).toBe('3 2 0 a+b');
  const unguarded = 'if len(sys.argv) < 2: p.write("none")\np.write(sys.argv[1])';
  expect(await typed(unguarded, { 'argument-1': 'a' })).toBe('a');
  expect(await typed(unguarded)).toContain('needs argument-1');
  expect(await typed('try: p.write(sys.argv[1])\nexcept IndexError: p.write("none")')).toBe('none');
});

test.for([
  ['t.splitlines()', 'a\r\n\r\nb\r\n', '<a><><b>'],
  ['t.splitlines()', 'a\rb', '<a><b>'],
  ['t.splitlines()', '\n', '<>'],
  ['t.splitlines()', '', ''],
  ['t.split(",")[:-1]', 'a,b,c', '<a><b>'],
  ['t.split(",")[1:9][1:]', 'a,b,c,d', '<c><d>'],
  ['t.split()[-2:]', ' a b  c ', '<b><c>'],
  ['t.split()[5:]', 'a b', ''],
  ['[w.strip().upper() for w in t.split(",") if w.strip()]', 'a, ,b ,', '<A><B>'],
  ['[w for w in t.split(",") if w == "z"]', 'a,b', ''],
  ['[w for w in t.split(",")][1:]', 'a,,b', '<><b>'],
  ['["-".join(w + "!" for w in t.split())]', 'a b', '<a!-b!>'],
  ['["+".join(t.split()[1:]), "+".join(t.split()[7:])]', 'a b c', '<b+c><>'],
  ['t.split("--")', 'a--b-', '<a><b->'],
  ['["_".join(t.split())]', ' a  b ', '<a_b>'],
  ['["yes" if t.split() else "no"]', ' ', '<no>'],
])('%s of %j gives %j', async ([items, text, expected]) => {
  expect(await typed(`t = input()\nfor x in ${items}: p.write("<" + x + ">")`, { t: text! })).toBe(expected);
});

test('a distance that is left out is the coordinate of the pointer, as in PyAutoGUI', async () => {
  const body = 'p.moveTo(100, 50)\np.moveRel(30)\nx, y = p.position()\np.write(f"{x},{y}")';
  expect(await typed(body)).toBe('130,100');
  expect(read(body).notes.join()).toContain('leaves out a distance');
});

const polling = (key: string, action: string) =>
  read(`while (True):\n  if (keyboard.is_pressed("${key}")):\n    ${action}`);

test('a loop that polls a start key waits for it', () => {
  const { macro, problems } = polling('f6', 'while True: p.click()');
  expect(problems).toEqual([]);
  expect(JSON.stringify(macro.steps)).toMatch(/"waitForHotkey","hotkeys":\["F6"\].*"forever".*"click"/);
});

test('a key that is no hotkey, and one that may be held, are reported', () => {
  const replaced = polling('left ctrl', 'while True: p.click()');
  expect(replaced.problems).toMatchObject([{ harmless: true, message: expect.stringContaining('F8') as string }]);
  expect(JSON.stringify(replaced.macro.steps)).toContain('"hotkeys":["F8"]');
  expect(polling('f6', 'p.click()').problems).toMatchObject([{ message: expect.stringContaining('held') as string }]);
});

test.for([
  'while True:\n  p.click()\n  if keyboard.is_pressed("q"):\n    p.PAUSE = 2\n    sys.exit()',
  'running = True\nwhile running:\n  p.click()\n  if keyboard.is_pressed("q"): running = False',
])('in %j, Escape takes the place of the key', (body) => {
  expect(read(body).problems).toEqual([]);
  expect(read(body).notes.join()).toContain('Press Escape');
});

test('a key that ends a loop with more input after it is a gap', () => {
  const body = 'on = True\nwhile on:\n  p.click()\n  if keyboard.is_pressed("q"): on = False\np.press("a")';
  expect(read(body).problems).toMatchObject([{ message: expect.stringContaining('is_pressed') as string }]);
});

test.for([
  ['t = pandas.read_excel("t.xlsx")\np.write(str(t.at[49, "LP"]))', { row: 51, column: 'LP' }],
  ['t = pandas.read_csv("t.csv")\np.write(t["LP"][0])', { row: 2, column: 'LP', separator: ',' }],
  ['p.write(openpyxl.load_workbook("t.xlsx")["S"]["b7"].value)', { row: 7, column: 'B', byLetter: true, sheet: 'S' }],
  ['p.write(openpyxl.load_workbook("t.xlsx").active.cell(row=3, column=2).value)', { row: 3, column: 'B' }],
] as const)('%j reads one cell', ([body, step]) => {
  const { macro, problems } = read(`import pandas, openpyxl\n${body}`);
  expect([problems, macro.steps[0]]).toMatchObject([[], { do: 'readCell', ...step }]);
});

test.for([
  ['windows', 'win32 Windows nt w'],
  ['macos', 'darwin Darwin posix x'],
  ['linux', 'linux Linux posix x'],
] as const)('on %s, the system is named as in Python', async ([system, expected]) => {
  const body = `import os, platform
os.system("cls" if os.name == "nt" else "clear")
p.write(f"{sys.platform} {platform.system()} {os.name} ")
key = "w" if sys.platform.startswith("win") else "x"
p.hotkey(key)`;
  expect(await typed(body, {}, system)).toBe(expected);
});

test('argparse takes its arguments from variables, and checks them', async () => {
  const body = `import argparse
parser = argparse.ArgumentParser(description="x")
parser.add_argument("count", type=int)
parser.add_argument("-w", "--the-word", default="a", choices=["a", "b"])
parser.add_argument("--step", type=int, default="2")
parser.add_argument("--end")
parser.add_argument("--loud", action="store_true")
args = parser.parse_args()
if args.count < 1: parser.error("too few")
p.write(f"{args.count + args.step}{args.the_word}")
if args.loud: p.write("!")
if args.end is not None: p.write(args.end)`;
  const count = { 'argument-count': '3' };
  expect(await typed(body, count)).toBe('5a');
  const options = { 'argument-the_word': 'b', 'argument-step': '4', 'argument-loud': 'yes', 'argument-end': '.' };
  expect(await typed(body, { ...count, ...options })).toBe('7b!.');
  expect(await typed(body)).toContain('needs argument-count');
  expect(await typed(body, { 'argument-count': 'x' })).toContain('needs a number');
  expect(await typed(body, { 'argument-count': '0' })).toContain('too few');
  expect(await typed(body, { ...count, 'argument-the_word': 'c' })).toContain('none of its choices');
  expect(await typed(body, { ...count, 'argument-loud': 'maybe' })).toContain('yes or no');
});

test.for([
  ['type(5) == int and type(5.0) is float and type(4 / 2) != int', 'y'],
  ['type(sys.argv[1]) in (int, float)', 'n'],
  ['isinstance(True, int) and type(True) is not int', 'y'],
  ['isinstance(int(sys.argv[1]), (str, float)) or isinstance(None, str)', 'n'],
  ['"3" in sys.argv and "4" not in sys.argv and "3" not in sys.argv[2:]', 'y'],
  ['2 in range(int(sys.argv[1]))', 'y'],
  ['3 in range(int(sys.argv[1])) or -1 in range(int(sys.argv[1]))', 'n'],
] as const)('%s gives %s', async ([condition, answer]) => {
  expect(await typed(`p.write("y" if ${condition} else "n")`, { 'argument-1': '3' })).toBe(answer);
});

test('the type of a list is a gap, because a tuple looks the same', () => {
  expect(read('p.write("a")\nif isinstance((1, 2), list): p.write("b")').problems).toMatchObject([{ line: 3 }]);
});

test('a function that is profiled is played', async () => {
  expect(await typed('import cProfile\ndef main(): p.write("a")\ncProfile.run("main()")')).toBe('a');
});

test('a note says that switching windows depends on the terminal', () => {
  const note = expect.stringContaining('Alt+Tab');
  expect(read('input("Go?")\np.hotkey("alt", "tab")').notes).toContainEqual(note);
  expect(read('p.keyDown("alt")\np.press("tab")\np.keyUp("alt")').notes).toContainEqual(note);
  expect(read('p.hotkey("ctrl", "tab")').notes).not.toContainEqual(note);
});
