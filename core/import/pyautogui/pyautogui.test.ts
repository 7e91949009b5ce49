import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../base/errors';
import { macroSchema } from '../../macro/schema';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { visiblePartOf } from '../../test-support/fake-desktop/machine/layout';
import { importMacro } from '../import';
import { problemLines, stepsOf } from '../test-support/samples';

const script = (body: string): string => `import pyautogui as p, time, random, os, sys\n${body}\n`;
const key = (keys: string, more = {}) => ({ do: 'key', keys, ...more });
const type = (text: string) => ({ do: 'type', text });
const at = (x: number, y: number) => ({ target: { x, y } });

function whole(body: string) {
  const imported = importMacro(script(body));
  expect(imported.problems).toEqual([]);
  return imported;
}

test('a plain script is recognised, and keeps its pauses', () => {
  const text =
    'import time\nimport pyautogui\n\npyautogui.click(x=240, y=180)\ntime.sleep(0.5)\npyautogui.write("hello")\npyautogui.press("enter")\n';
  const { kind, problems, macro } = importMacro(text);
  expect([kind, problems]).toEqual(['pyautogui', []]);
  expect(macro.steps).toEqual([
    { do: 'click', ...at(240, 180) },
    { do: 'wait', ms: 500, delay: 100 },
    type('hello'),
    key('Enter', { delay: 100 }),
  ]);
});

test.for<[string, object[]]>([
  ['p.click(1.9, "2", 2, button="RIGHT")', [{ do: 'click', ...at(1, 2), button: 'right', count: 2 }]],
  ['p.tripleClick((10, 20, 5, 7))', [{ do: 'click', ...at(12, 23), count: 3 }]],
  ['p.middleClick(*[1, 2])', [{ do: 'click', ...at(1, 2), button: 'middle' }]],
  ['p.click(1, 2, clicks=0)', [{ do: 'move', ...at(1, 2) }]],
  ['p.move(-3, 4); p.drag(0, 0)', [{ do: 'moveBy', dx: -3, dy: 4 }]],
  ['p.dragTo(5, 6)', [{ do: 'mouseDown' }, { do: 'move', ...at(5, 6) }, { do: 'mouseUp' }]],
  [
    'p.scroll(3); p.hscroll(2)',
    [
      { do: 'scroll', dy: -3 },
      { do: 'scroll', dx: 2 },
    ],
  ],
  ['p.scroll(-600)', [{ do: 'scroll', dy: 5 }]],
  ['p.click("img\\\\ok.png")', [{ do: 'click', target: { picture: 'img/ok.png' } }]],
  ['p.click(os.path.join(os.path.dirname(__file__), "a.png"))', [{ do: 'click', target: { picture: 'a.png' } }]],
  ['p.hotkey("CTRL", "c"); p.hotkey(["ctrl", "C"])', [key('Ctrl+C'), key('Ctrl+Shift+C')]],
  ['p.press("pgdn", presses=3); p.press("windows")', [key('PageDown', { count: 3 })]],
  ['p.write(["a", "left", "B"])', [type('a'), key('Left'), type('B')]],
  ['with p.hold("shift"):\n  p.press("tab")', [key('Shift+Tab')]],
  ['from pyautogui import *\nfrom time import sleep as z\nz(1)\npress("f5")', [{ do: 'wait', ms: 1000 }, key('F5')]],
  ['for _ in range(500): p.press("f5")', [{ do: 'repeat', times: 500, steps: [key('F5'), { do: 'wait', ms: 100 }] }]],
  ['time.sleep(random.uniform(1, 2)); p.click()', [{ do: 'wait', ms: 1000, maxMs: 2000 }, { do: 'click' }]],
  ['try:\n  p.click()\nexcept KeyboardInterrupt:\n  print(p.position(), [1])', [{ do: 'click' }]],
  ['import pyperclip\npyperclip.copy("é"); p.click()', [{ do: 'copy', text: 'é' }, { do: 'click' }]],
  [
    'import subprocess\nsubprocess.Popen(["ed", "a b"]); os.system("cls"); p.click()',
    [{ do: 'launch', command: ['ed', 'a b'] }, { do: 'click' }],
  ],
  [
    'import keyboard\nkeyboard.wait("ctrl+f8"); p.click()',
    [{ do: 'waitForHotkey', hotkeys: ['Ctrl+F8'] }, { do: 'click' }],
  ],
])('%s', ([body, steps]) => {
  whole(body);
  expect(stepsOf(script(body))).toEqual(steps);
});

test('an address is opened', () => {
  const [step] = whole('import webbrowser\nwebbrowser.open("www.example.com"); p.click()').macro.steps;
  expect(step).toEqual({ do: 'open', path: 'https://www.example.com' });
});

test('a hotkey becomes a macro', () => {
  const body =
    'import keyboard\ndef go(): keyboard.send("ctrl+page up")\nkeyboard.add_hotkey("alt+f8", go)\nkeyboard.wait("esc")';
  expect(whole(body).macros).toMatchObject([{ name: 'go', hotkey: 'Alt+F8', steps: [key('Ctrl+PageUp')] }]);
  const onPress = 'import keyboard\nkeyboard.on_press_key("f8", lambda _: keyboard.write("a\\b"), suppress=True)';
  expect(whole(onPress).macros).toMatchObject([{ hotkey: 'F8', steps: [type('a'), key('Backspace')] }]);
});

test.for(['while not keyboard.is_pressed("f8"): time.sleep(1.)', 'while True:\n  if keyboard.is_pressed("f8"): break'])(
  '%j waits for the key',
  (loop) => {
    expect(stepsOf(script(`import keyboard\n${loop}\np.click()`))).toEqual([
      { do: 'waitForHotkey', hotkeys: ['F8'] },
      { do: 'click' },
    ]);
  },
);

test('PAUSE follows each call, and a short movement is a jump', () => {
  expect(
    whole('p.PAUSE = 1\np.moveTo(1, 2, 0.1)\np.moveTo(3, 4, 0.5, _pause=False)\np.write("ab", 0.2)').macro.steps,
  ).toEqual([
    { do: 'move', ...at(1, 2) },
    { do: 'move', ...at(3, 4), duration: 500, delay: 1000 },
    { ...type('ab'), interval: 200 },
  ]);
});

test.for([
  ['p.write("é")', 'The macro types them'],
  ['p.press("windows"); p.click()', 'no key called "windows"'],
  ['import my_steps\np.click()', '"my_steps" is not read'],
  ['p.write(sys.argv[1])', '--var argument-1='],
  ['import pyperclip\np.write(pyperclip.paste())', 'Enter twice'],
  ['p.scroll(500)', 'as on Windows'],
  ['print(1); p.click()', 'prints'],
  ['import keyboard\nwhile not keyboard.is_pressed("q"): p.click()', 'Escape'],
  ['import keyboard\nn = 0\nwhile not keyboard.is_pressed("q") and n < 9: p.click(); n += 1', 'Escape'],
  ['import keyboard\nn = 0\nwhile n < 9 and not keyboard.is_pressed("q"): p.click(); n += 1', 'Escape'],
  [
    'import keyboard\nwhile 1:\n p.click()\n if (keyboard.is_pressed("q") or keyboard.is_pressed("x")): break\nif 1: pass',
    'Escape',
  ],
  ['import keyboard\ndef main():\n while True:\n  p.click()\n  if keyboard.is_pressed("q"): break\nmain()', 'Escape'],
])('%j has a note', ([body, words]) => {
  expect(whole(body!).notes.join()).toContain(words);
});

test.for<[string, number]>([
  ['a = [1]\nb = a\nb.append(2)', 4],
  ['def f(x): x[0] = 2\nf([1] and (a := [1]))', 2],
  ['a = [1]\nfor x in a: a.append(2)', 3],
  ['import requests\nrequests.get("x")', 3],
  ['p.write(str(random.random()))', 2],
  ['p.write(5)', 2],
  ['p.click(1, 2, 0.5)', 2],
  ['p.click("a.jpg")', 2],
  ['p.press("kana")', 2],
  ['def f(): f(); p.click()\nf()', 2],
  ['import keyboard\nwhile keyboard.is_pressed("q") or input() == False: p.click()', 3],
  ['@wraps\ndef f(): pass', 2],
  ['def f():\n  yield\nf()', 4],
  ['import keyboard\nif keyboard.is_pressed("q"): p.click()', 3],
  ['import keyboard\nwhile True:\n  p.click()\n  if keyboard.is_pressed("q"): break', 5],
  ['import keyboard\nif not keyboard.is_pressed("q") or input(): exit()', 3],
  ['import keyboard\nif not input() or keyboard.is_pressed("q") and input(): exit()', 3],
  ['f = open("a.txt")\nf.read()\np.write(f.read())', 4],
])('%j is a gap', ([body, line]) => {
  expect(problemLines(script(`${body}\np.click()`))).toContain(line);
});

test.for([
  'p.click(',
  'p.click()\n  p.click()',
  'if 1:\n    p.click()\n  p.click()',
  'p.write("a)\np.click()',
  'p.write("C:\\Users")',
])('the syntax error in %j refuses the file', (body) =>
  expect(() => importMacro(script(body))).toThrow(/^line \d+: .*(cannot be read as Python|indentation)/),
);

describe('played', () => {
  function form() {
    const fake = new FakeDesktop();
    const window = fake.open(
      'Form',
      element('textbox', 'Name'),
      element('button', { name: 'Go', colour: [200, 30, 0] }),
    );
    const field = window.find('Name');
    async function play(body: string): Promise<string> {
      const { outcome } = await fake.play([
        { do: 'click', target: { element: 'textbox' } },
        ...whole(body).macro.steps,
      ]);
      return outcome === 'done' ? field.value : outcome;
    }
    return { fake, button: window.find('Go'), play };
  }

  test('a picture gives its place, or None, or an exception', async () => {
    const { fake, button, play } = form();
    const { x, y } = visiblePartOf(button)!;
    const picture = await fake.desktop.screen.capture({ x: x - 4, y: y - 4, width: 20, height: 16 });
    fake.files.pictures.set('go.png', picture);
    fake.files.pictures.set('gone.png', {
      ...picture,
      data: picture.data.map((_, i) => (i % 4 === 3 ? 255 : (i * i) % 251)),
    });
    const typed = await play(`
box = None
while box is None:
    box = p.locateOnScreen("go.png")
if p.locateCenterOnScreen("gone.png") == None: p.write("none ")
try:
    p.click("gone.png")
except p.ImageNotFoundException:
    p.write("raised ")
x, y = p.center(box)
p.write(f"{box.left} {y} {p.pixel(${x + 2}, ${y + 2}) == (200, 30, 0)} {p.pixelMatchesColor(0, 0, (9, 9, 9))}")
p.click(x + 1, y)`);
    expect([typed, button.clicks]).toEqual([`none raised ${x - 4} ${y + 4} True False`, 1]);
    expect(await play('p.click(p.locateCenterOnScreen("gone.png"))')).toContain('not found');
  });

  test('the lines of a file are typed', async () => {
    const { fake, play } = form();
    fake.files.texts.set('words.txt', 'a \n\nb');
    expect(await play('with open("words.txt") as f:\n  for line in f: p.write(f"{line.strip()}{len(line)};")')).toBe(
      'a3;1;b1;',
    );
  });

  test('a random key is one of its choices', async () => {
    expect(await form().play('for _ in range(20): p.press(random.choice(["a", "space"]))')).toMatch(/^[a ]{20}$/);
  });
});

test.for([
  [
    'import csv\nrows = csv.reader(open("t.csv"))\nnext(rows)\nfor a, b in rows: p.write(b)',
    { header: false, skipLines: '1' },
    'B',
  ],
  [
    'import pandas as pd\nt = pd.read_csv("t.csv")\nfor i in t.index: p.write(str(t.loc[i, "city"]))',
    { separator: ',' },
    'city',
  ],
  [
    'import openpyxl\nfor r in openpyxl.load_workbook("t.csv")["S"].iter_rows(min_row=3): p.write(r[2].value)',
    { sheet: 'S', skipLines: '1-2' },
    'C',
  ],
] as const)('%j loops over rows', ([body, options, column]) => {
  const [loop, ...rest] = whole(body).macro.steps;
  expect([loop, rest]).toMatchObject([{ do: 'forEachRow', data: 't.csv', keepLines: '1-', ...options }, []]);
  expect(JSON.stringify(loop)).toContain(body.includes('pandas') ? `"REGEXREPLACE(${column}, ` : `"\${${column}}"`);
});

describe('any text gives valid macros or a refusal', () => {
  function check(body: string): void {
    try {
      for (const macro of importMacro(script(body), { kind: 'pyautogui' }).macros) macroSchema.parse(macro);
    } catch (error) {
      if (!(error instanceof InputError))
        throw new Error(`${body.slice(0, 1000)}: ${(error as Error).stack}`, { cause: error });
    }
  }

  test('of calls and operators with any values', () => {
    const leaf = fc.constantFrom(
      ...'0 -1 2.5 1e99 None True "" "a.png" "%d" "{}" "\\0" x t n f p [] (1,2) {1:2} {1} range(3) p.position() t.split() open(t) time.localtime() pd.read_csv(t)'.split(
        ' ',
      ),
    );
    const names =
      'p.click p.write p.press p.hotkey p.drag p.moveTo p.scroll p.hold p.center p.locateOnScreen p.pixel p.pixelMatchesColor p.confirm p.prompt int float str len range round max sum zip list chr ord enumerate format next open f random.choice random.randrange time.sleep time.strftime os.system os.path.join sys.exit x.append x.pop t.strip t.zfill "{0}".format "a".join';
    const operator = fc.constantFrom(...'+ - * / // % ** == < in is and or'.split(' '));
    const { value } = fc.letrec<{ value: string }>((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        leaf,
        fc
          .tuple(fc.constantFrom(...names.split(' ')), fc.array(tie('value'), { maxLength: 3 }))
          .map(([name, args]) => `${name}(${args.join(', ')})`),
        fc.tuple(tie('value'), operator, tie('value')).map((parts) => `(${parts.join(' ')})`),
        fc
          .tuple(leaf, tie('value'), fc.constantFrom('', ':'))
          .map(([owner, index, colon]) => `(${owner})[${index}${colon}]`),
      ),
    }));
    const form = fc.constantFrom(
      '@',
      'p.write(@)',
      'x = @',
      'x, n = @',
      'x += @',
      'x[@] = 1',
      'if @: x = None',
      'for n in @: p.click()',
      'with @ as f: pass',
      'while @: break',
    );
    const line = fc.tuple(form, value).map(([text, each]) => text.replace('@', () => each));
    const head = 'import pandas as pd\nx = [1]; t = input(); n = int(t); f = lambda a=1, *b: a\np.click()\n';
    fc.assert(
      fc.property(fc.array(line, { maxLength: 8 }), (lines) => check(head + lines.join('\n'))),
      { numRuns: Number(process.env.RUNS ?? 300) },
    );
  });

  test('of any tokens', () => {
    const words =
      'if elif else for in while try except finally with as def class lambda not is import from return raise yield del global print x p.click 1 "a" f"{x}" f"{ ( ) [ ] { } : , . * ** = := += ; @ # \\ \n \n\t';
    const tokens = fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 7 });
    fc.assert(
      fc.property(tokens, (all) => check(all.join(' '))),
      { numRuns: 5 * Number(process.env.RUNS ?? 300) },
    );
  });

  test.for(
    [
      `x = ${'('.repeat(5000)}1${')'.repeat(5000)}`,
      `x = 1${' + 1'.repeat(5000)}`,
      `x = ${'not '.repeat(5000)}1`,
      `if 0: pass\n${'elif 0: pass\n'.repeat(1000)}`,
      `x = "ab"\n${'x += x\n'.repeat(60)}p.write(x)`,
      `x = [1]\n${'x = [x, x]\n'.repeat(60)}y = []\nif input(): y.append(x)`,
      `x = [1]\n${'x = [x]\n'.repeat(3000)}y = []\ny.append(1)`,
    ].map((body, i) => [i, body] as const),
  )('of size, case %i', ([, body]) => expect(() => check(body)).not.toThrow());
});
