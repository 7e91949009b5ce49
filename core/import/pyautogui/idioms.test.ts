// Common ways of writing a script: random times, keys in variables, its own folder, schedules and listeners.

import { expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { importMacro } from '../import';

const read = (body: string) =>
  importMacro(`import pyautogui as p, os, sys, time, random, keyboard\n${body}\n`, {
    folder: '/work/bot',
    fileName: 'bot.py',
  });

function stepsOf(body: string) {
  const { macro, problems } = read(body);
  expect(problems).toEqual([]);
  return macro.steps;
}

async function typed(body: string, answer = '', file = ''): Promise<string> {
  const fake = new FakeDesktop();
  fake.files.texts.set('/in.txt', file);
  const field = fake.open('Form', element('textbox', 'Name')).find('Name');
  const { outcome } = await fake.play([{ do: 'click', target: { element: 'textbox' } }, ...stepsOf(body)], {
    ask: async () => answer,
  });
  return outcome === 'done' ? field.value : outcome;
}

test.for([
  ['a\nb\n', '2 a$b$ a$b$ 3'],
  ['a\nb', '2 a$b a$b 2'],
  ['\n', '1 $ $ 2'],
  ['', '0   1'],
])('the file %j keeps its last line break', async ([file, expected]) => {
  const body = `lines = open("/in.txt").readlines()
def show(text): p.write(text.replace("\\n", "$"))
show(f"{len(lines)} ")
for line in lines: show(line)
show(" " + "".join(lines) + " " + str(len(open("/in.txt").read().split("\\n"))))`;
  expect(await typed(body, '', file)).toBe(expected);
  expect(stepsOf(body)[0]).toMatchObject({ do: 'readFile', keepLastBreak: true });
});

test.for([
  ['p.write(os.path.join(os.getcwd(), "a.pdf"))', '', '/work/bot/a.pdf'],
  [
    'from pathlib import Path\np.write(f"{Path(__file__).resolve().parent.parent / input()} {__file__}")',
    'a',
    '/work/a /work/bot/bot.py',
  ],
  [
    'try: base = sys._MEIPASS\nexcept Exception: base = os.path.abspath(".")\nif not getattr(sys, "frozen", False): p.write(base)',
    '',
    '/work/bot',
  ],
  [
    'k = "a"\nfor _ in range(int(input())):\n  p.keyDown(k); p.keyUp(k)\n  k = "b" if k == "a" else ("c" if k == "b" else "a")',
    '4',
    'abca',
  ],
  [
    'k = "a"\nfor _ in range(int(input())):\n  p.keyDown(k); p.keyUp(k)\n  if k == "a": k = "b"\n  elif k == "b": k = "space"',
    '3',
    'ab ',
  ],
  ['p.write("abc"); p.press(input(), presses=2); p.write("x")', 'LEFT', 'axbc'],
  ['p.write("abc"); p.press(input(), presses=2)', 'Z', 'abcZZ'],
  ['p.write("abc"); p.press(input())', 'no key', 'abc'],
  ['p.hotkey(str(random.randint(4, 4)))', '', '4'],
  ['p.write("ab", interval=float(input()))', '0.0123', 'ab'],
  [
    'p.moveTo(10, 10); p.moveTo(75, 42, float(input())); p.move(-7, 3, random.uniform(0.2, 0.3))\np.write("%d %d" % tuple(p.position()))',
    '0.33',
    '68 45',
  ],
  ['match input():\n  case "a" | "b": p.write("1")\n  case "c": p.write("2")\n  case _: p.write("3")', 'c', '2'],
  ['time = None\nfrom pyautogui import *\ntime.sleep(0); write(str(onScreen(-1, 5)))', '', 'False'],
])('%j with the answer %j types %j', async ([body, answer, text]) => expect(await typed(body!, answer)).toBe(text));

test('shuffling and drawing give each item at most once', async () => {
  const text = await typed(
    'a = list("abcdef")\nrandom.shuffle(a)\nfor x in a + random.sample(["x", "y", "z"], 3): p.write(x)',
  );
  expect([...text].sort().join('')).toBe('abcdefxyz');
});

test('a random time that is used twice is drawn once', () => {
  const wait = { do: 'wait', ms: { formula: '[random number] * 1000' } };
  expect(stepsOf('t = random.uniform(1, 2)\ntime.sleep(t); p.click(); time.sleep(t)')).toMatchObject([
    { do: 'set' },
    wait,
    { do: 'click' },
    wait,
  ]);
});

test('a loop by the clock counts parts of a second', async () => {
  expect(await typed('end = time.time() + 0.35\nwhile time.time() < end: p.write("a")')).toMatch(/^a{3,4}$/);
});

test('jobs of a schedule are played when they are due', async () => {
  const body = `import schedule
schedule.every(3).seconds.do(p.write, "b")
schedule.every(2).seconds.do(lambda: p.write("a"))
schedule.every().hour.do(p.write, "h")
for _ in range(2):
    time.sleep(3.5)
    schedule.run_pending()`;
  expect(await typed(body)).toBe('abab');
});

test('a daily job is played at its time', async () => {
  const body = `import schedule
def job():
    p.write(time.strftime("%a %H"))
    sys.exit()
schedule.every().tuesday.at("09:00").do(job)
while True:
    schedule.run_pending()
    time.sleep(3000)`;
  expect(await typed(body)).toBe('Tue 09');
});

test.for<[string, object]>([
  [
    'import subprocess as s\ns.Popen(r\'C:\\A b\\c.exe -x "d e"\', stdout=s.DEVNULL)',
    { command: ['C:\\A b\\c.exe', '-x', 'd e'] },
  ],
  ['import webbrowser as w\nw.get("C:/A b/c.exe %s").open("x.org")', { do: 'run', command: ['C:/A b/c.exe', 'x.org'] }],
  [
    'import webbrowser as w\nw.register("c", None, w.BackgroundBrowser("/c"))\nw.get("c").open("x.org")',
    { do: 'launch', command: ['/c', 'x.org'] },
  ],
  ['import shutil\nshutil.copy("a", "b")', { do: 'copyFile', from: 'a', to: 'b', overwrite: true }],
  ['from tkinter import messagebox\nmessagebox.showinfo("T", "Ready")', { do: 'form', prompt: 'Ready' }],
  ['keyboard.wait("k")', { do: 'waitForHotkey', hotkeys: ['K'], allowTypingKey: true }],
  [
    'import openpyxl\nfor r in openpyxl.load_workbook("t.xlsx").active.iter_rows(2, 10): p.write(r[0].value)',
    { skipLines: '1,11-' },
  ],
])('%j has its step', ([body, step]) => expect(stepsOf(`${body}\np.click()`)[0]).toMatchObject(step));

test.for([
  'for c in t["city"].tolist(): p.write(c)',
  'for r in t.itertuples(): p.write(r.city)',
  'for r in t.fillna("").to_dict("records"): p.write(r["city"])',
  'print(t.head())\nfor i in range(0, t.shape[0]): p.write(t.iloc[i]["city"])',
])('%j loops over rows', (loop) => {
  const steps = stepsOf(`import pandas\nt = pandas.read_csv("t.csv")\n${loop}`);
  expect(steps).toMatchObject([{ do: 'forEachRow', data: 't.csv' }]);
  expect(JSON.stringify(steps)).toContain('"REGEXREPLACE(city, ');
});

test('keys that type become hotkeys, also from main() and from on_press', () => {
  const body = `KEY = "i"
def go(): p.click()
def pressed(event):
    if event.name == "up": p.write("u")
    elif event.name == "f2": p.write("f")
def main():
    keyboard.add_hotkey(KEY, go)
    keyboard.on_press(pressed)
    keyboard.wait("esc")
main()`;
  expect(read(body)).toMatchObject({
    problems: [],
    macros: [
      { hotkey: 'I', allowTypingKey: true, steps: [{ do: 'click' }] },
      { hotkey: 'Up', steps: [{ text: 'u' }] },
      { hotkey: 'F2', steps: [{ text: 'f' }] },
    ],
  });
});

test('a listener is left out only if its key does nothing but end the script', () => {
  const script = (loop: string): string => `from pynput.keyboard import Key, Listener
running = True
def on_press(key):
    global running
    if key == Key.esc: running = False
Listener(on_press=on_press).start()
${loop}`;
  expect(stepsOf(script('while running: p.click()'))).toMatchObject([{ do: 'repeat', times: 'forever' }]);
  for (const loop of ['while running: p.click()\np.press("a")', 'while True:\n  if running: p.click()'])
    expect(read(script(loop)).problems[0]).toMatchObject({ line: 7 });
});

test('a program is started by its name only on Windows', async () => {
  const body = 'os.startfile("outlook"); p.write("a")';
  expect(stepsOf(body)).toContainEqual({ do: 'launch', shell: 'start "" outlook' });
  expect(await typed(body)).toContain('Only Windows');
});

test('a row that counts from the end of a table is a gap', () => {
  const body = 'import pandas\np.click(); p.write(pandas.read_csv("t.csv").iloc[-1]["city"])';
  expect(read(body).problems).toMatchObject([{ line: 3 }]);
});

test('a question shows what was printed just before it', () => {
  const body = 'print("old"); p.click()\nprint("1: one"); print("2: two")\np.write(input("> ") + input())';
  const prompts = stepsOf(body).flatMap((step) => (step.do === 'ask' ? [step.prompt] : []));
  expect(prompts).toEqual(['1: one | 2: two | > ', 'p.write(input("> ") + input())']);
});

test('a note names the keys that the script leaves down', () => {
  expect(read('p.keyDown("w"); p.keyDown("a"); time.sleep(1); p.keyUp("a")').notes.join()).toContain(
    'releases them: W.',
  );
});
