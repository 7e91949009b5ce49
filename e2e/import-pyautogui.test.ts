// The files in fixtures/pyautogui hold what a window received from PyAutoGUI itself. "npm run compare-pyautogui" checks
// them against it, by setting PYAUTOGUI_PYTHON.

import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { PLACE, type Probe } from './support/probe';
import { test } from './support/test';

/** The pauses and durations are for PyAutoGUI, whose events vary on a busy machine if it sends them at once. */
const SAMPLES = {
  keys: String.raw`
gui.write("wrong")
gui.hotkey("CTRL", "a")
gui.typewrite('Hi, "you"! #1\n', interval=0.01)
gui.write(["a", "B", "left", "space", "end", "nokey"])
gui.press(["x", "y"], presses=2)
gui.press("backspace", 2)
with gui.hold("shift"):
    gui.write("q1")
    gui.press("left")
gui.press("end")
gui.keyDown("Z"); gui.keyUp("Z")
gui.hotkey("shift", "k", interval=0.01)
gui.hotkey("control", "c")
for i in range(1, 4):
    gui.write(f"{i:02d}{i > 1} " + str(3 / 1))
`,
  pointer: `
gui.click(X - 150.9, Y)
gui.rightClick((X - 120, Y - 10, 11, 21))
gui.doubleClick(x=X - 90, y=Y, interval=0.08)
gui.moveTo(None, Y + 20)
gui.middleClick()
gui.move(25, -5.7)
gui.scroll(2)
gui.scroll(-1, X - 40, Y)
gui.hscroll(1)
gui.keyDown("ctrl"); gui.click(X, button="secondary"); gui.keyUp("ctrl")
gui.moveTo(X + 30, Y)
gui.dragTo(X + 60, Y + 10, 0.3)
gui.move(20, 0)
gui.drag(15, -15, 0.3, button="right")
gui.drag(0, 0)
x, y = gui.position()
gui.mouseDown(x + 20, y)
gui.mouseUp(x + 40, gui.size().height * 0 + y)
`,
  // Only the run tells the size of the screen, so all that is made from it is computed at play time.
  computed: String.raw`
one = gui.size().width // gui.size().width
with open(__file__ + ".txt", "w") as f: f.write("ab\ncd\n")
for line in open(__file__ + ".txt"): gui.write(line, interval=0.01 * one)
key = "x"
for _ in range(3 * one):
    gui.press(key)
    key = "space" if key == "x" else "y"
gui.press("BackSpace" * one)
gui.click(X - 100, Y, duration=0.15 * one)
gui.move(20, 0, 0.05 * one)
gui.drag(33, 11, 0.3 * one)
`,
};

/** One line for each button and each turn of the wheel, and then the text. */
async function effectOn(probe: Probe): Promise<string> {
  const events = await probe.received('buttonDown', 'buttonUp', 'doubleClick', 'scroll');
  const lines = events.map(({ kind, x, y, button, name, state }) =>
    JSON.stringify({ kind, x, y, button, name, state }),
  );
  return [...lines, JSON.stringify(await probe.text()), ''].join('\n');
}

for (const [name, body] of Object.entries(SAMPLES)) {
  test(`an imported script sends the ${name} events that PyAutoGUI sends`, async ({ fresh }) => {
    const { desktop, probe, pianola, reset } = fresh;
    const { x, y } = probe.onScreen(PLACE.canvas);
    const file = desktop.newPath('.py');
    const macro = desktop.newPath('.pianola.json');
    writeFileSync(file, `import pyautogui as gui\ngui.PAUSE = 0.05\ngui.FAILSAFE = False\nX, Y = ${x}, ${y}\n${body}`);
    const stored = `fixtures/pyautogui/${name}.txt`;
    let original: string | undefined;

    const python = process.env.PYAUTOGUI_PYTHON;
    if (python) {
      // python-xlib needs an authority file, even for a display that asks for none.
      const authority = desktop.newPath('.xauth');
      writeFileSync(authority, '');
      await desktop.run('sh', '-c', 'XAUTHORITY=${XAUTHORITY:-$0} exec "$1" "$2"', authority, python, file);
      original = await effectOn(probe);
      await expect(original).toMatchFileSnapshot(stored);
      await reset();
    }

    const { code, stderr } = await pianola.run('import', file, '-o', macro);
    expect({ code, problems: stderr.match(/.*: line .*/g) }).toEqual({ code: 0, problems: null });
    await pianola.start(['play', macro]).succeeded();
    expect(await effectOn(probe)).toBe(original ?? readFileSync(new URL(stored, import.meta.url), 'utf8'));
  });
}

test('imported loops read a real table and a real text file', async ({ fresh }) => {
  const { desktop, probe, pianola } = fresh;
  const [file, macro, table] = ['.py', '.pianola.json', '.csv'].map((suffix) => desktop.newPath(suffix));
  writeFileSync(table!, 'name,note\nAnn,"a, b"\nBob,\nCy,last\n');
  const script = `import csv, pandas, pyautogui as gui
gui.PAUSE = 0
with open("${table}") as f:
    rows = csv.reader(f)
    next(rows)
    for i, row in enumerate(rows):
        if i == 2: break
        gui.write(f"{i}{row[0]} ")
people = pandas.read_csv("${table}")
name = "-"
for i in people.index:
    if pandas.isna(people.loc[i, "note"]): continue
    gui.write(name + people.loc[i, "note"])
    name = str(people["name"][i])
for line in open("${table}"): gui.write(line[0])
`;
  writeFileSync(file!, script);
  expect(await pianola.run('import', file!, '-o', macro!)).toMatchObject({ code: 0 });
  await pianola.start(['play', macro!]).succeeded();
  expect(await probe.text()).toBe('0Ann 1Bob -a, bAnnlastnABC');
});
