// Python itself is the reference: it runs each script with a stand-in for PyAutoGUI, and the macro must type the same.

import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { importMacro } from '../import';

const RUNNER = `
import json, sys, types
results = []
for script, answers in json.load(sys.stdin):
    typed = []
    gui = sys.modules['pyautogui'] = types.ModuleType('pyautogui')
    gui.write = typed.append
    try:
        exec(script, {'__name__': '__main__', 'input': lambda prompt='': answers.pop(0), 'print': lambda *args: None})
    except SystemExit:
        pass
    results.append(''.join(typed))
print(json.dumps(results))
`;
const HEAD = 'import pyautogui, sys, math\ndef out(*values):\n    for v in values: pyautogui.write(f"{v};")\n';
const hasPython = spawnSync('python3', ['-c', '']).status === 0;

type Case = [script: string, answers: string[]];

async function expectSameText(cases: Case[]): Promise<void> {
  const python = spawnSync('python3', ['-c', RUNNER], { input: JSON.stringify(cases), encoding: 'utf8' });
  expect(python.status, python.stderr).toBe(0);
  const expected = JSON.parse(python.stdout) as string[];
  const fake = new FakeDesktop();
  const field = fake.open('Form', element('textbox', 'Name')).find('Name');
  await fake.play([{ do: 'click', target: { element: 'textbox' } }]);
  for (const [i, [script, answers]] of cases.entries()) {
    const { macro, problems } = importMacro(script, { kind: 'pyautogui' });
    expect(problems, script).toEqual([]);
    const left = [...answers];
    const clear = { do: 'setValue', target: { element: 'textbox' }, text: '' } as const;
    const { outcome } = await fake.play([clear, ...macro.steps], { ask: async () => left.shift()! });
    expect([outcome, field.value], script).toEqual(['done', expected[i]]);
  }
}

/** Each may use the number `n` and the text `t`. */
const CONSTRUCTS = {
  numbers: 'out(1.0, 4 / 2, 7 // -2, -7 % 3, 1 // 0.1, 2 ** -1, -2 ** 2, 1e-5, 0x1f, 1_000, 0.1 + 0.2, True + 1, None)',
  rounding:
    'out(round(2.5), round(n / 2), round(0.125, 2), int(-n / 2), abs(-n), max(n, 2), min([n, 9]), math.ceil(n / 2))',
  truth: 'out(not 0 and 0, not n == 5 or n > 1, 1 < n < 4, 3 > 2 > 1, n and 4, t or "b", n == t, bool(t), n in (1, 5))',
  formats: `out(f"{n:03d}|{-n:04}|{n / 4:.2f}|{t:>9}|{n:<3}|{{}}|{2.5:.0f}|{n > 1}|{'x':*^4}|{n:{2}}")
out("%s-%03d %.1f%%" % (t, n, 2.25), "{} {k}".format(n, k=t), "{1}{0}".format("a", "b"))`,
  literals: String.raw`out('a\x41\101\q', r'\n', "a" 'b', """q"r""", 'a\
b')`,
  texts: `out(t.upper(), t.lower(), t.strip(), t.rstrip("d "), t.title(), t.capitalize(), t.replace("b", "$&"), len(t), t * 2)
out(t[1], t[-2], t[1:3], t[:-2], t[-3:], "b" in t, "B" in t, t.startswith(" a"), t.endswith("x"), str(-n).zfill(4), t.isdigit())
out("-".join(["a", t]), t.split(",")[1], len(t.split()), "abc"[::-1])
for c in t: out(c)
for i, word in enumerate(t.split(","), 1): out(i, word)`,
  lists: `items = [1, 2]
items.append(n)
items += [4]
items[0] = 9
a, (b, c) = items[0], items[1:3]
a, b = b, a
out(items.pop(), a, b, c, sum(items), items[n % 3], *[x * 2 for x in range(5) if x % 2])
for x, y in zip("ab", reversed(items)): out(x, y)
for i in range(n, 0, -2): out(i)
for i in range(len(items)): out(items[i])`,
  dictionaries: `d = {"b": n, 2: "x"}
d["a"] = t
for k, v in d.items(): out(k, v)
out(d.get("z", 0), "a" in d, d[2])`,
  functions: `total = 0
step = 2
def add(x, by=step, *more):
    global total
    step = x * by
    total += step + len(more)
    if total > 12:
        return None
    return total
step = 7
out(add(1), add(n, by=1), add(1, 2, 3, 4) is None, step, (lambda x: x + n)(1))
if __name__ == "__main__": out(total)`,
  classes: `class Counter:
    step = 2
    def __init__(self, start): self.count = start
    def bump(self):
        self.count += self.step
a = Counter(n)
b = a
c = Counter(0)
for _ in range(3): b.bump()
out(a.count, c.count)`,
  loops: `i = 0
for i in range(8):
    if i == n: break
    if i % 2: continue
    out(i)
else:
    out("all")
while n > 0:
    n -= 2
else:
    out(n, i)`,
  'missing items': `for items in [1, 2], t, t.split(","):
    for i in n, -n, 1:
        try:
            items[i]
            out("has")
        except IndexError:
            out("lacks")`,
  'sorting and mapping': `a, b = map(int, "3 4".split())
out(a + b, *sorted([3, 1, 2.5]), *sorted(["b", "C", "a"], reverse=True), "-".join(map(str, [n, 1])))`,
  'static methods': `class Tool:
    @staticmethod
    def twice(x): return x * 2
out(Tool.twice(n), Tool().twice(t))`,
  attributes: `class Bag:
    def __init__(self): self.items = []
    def add(self, x): self.items.append(x)
a = Bag()
b = Bag()
a.add(n); a.add(2); b.add(t)
a.items[1] += 1
out(len(a.items), *a.items, *b.items)`,
  'late names': `def show(): out(x)
x = n
show()
x = x + 1
y = x
x = 0
fs = [lambda: x, lambda k=y: k]
x = 7
def outer():
    c = 0
    def inc():
        nonlocal c
        c += n
    inc(); inc()
    return c
out(fs[0](), fs[1](), outer(), outer(), [x for x in range(2)][1], x)`,
  'mixed values': `out(-n // 2, -n % 3, n ** 2, str(n) + "0", str(n) * 2, int("007"))
out(str(n) == "05", t.lower() == t, "5" == n, n == 5.0, str(n) in "15", bool("0"), bool(str(n - 5)), True + n)
out(f"{n:.1f}", f"{n / 8:.2f}", int(round(n / 8, 2) * 1000), "%d" % (n / 2), t[::1], t[10:], int(" 5 "))`,
  'more methods of texts': `for s in t, t.strip(), "AB1", "é", " ", "":
    out(s.isalpha(), s.isalnum(), s.isspace(), s.isupper(), s.islower(), s.find("C"), s.count("b"), s.startswith((" ", "A")))
out(t[1].isalpha(), t[1].islower(), *divmod(-n, 3), pow(n, 2), [1, 5].index(n))
a, b = (t + ",e").split(",", 1)
out(a, b)`,
  'the order of texts': `for s in "", " ", " ab,Cd ", " ab,Cd !", " ab,c", " ab,B", "a":
    out(t < s, t <= s, t > s, s <= t)`,
  'keys that are looked up': `import random
d = {1: "a", 5: "b"}
out(d[n], d.get(n + 1, "z"), d.get(n + 1) is None, d.get(n), {" ab,Cd ": (1, 2), "x": (3, 4)}[t][1])
try:
    out({"a": 1, "b": 2}[str(random.randint(3, 4))])
except KeyError:
    out("none")
def f(): out("f")
def g(): out("g")
[f, g][n % 2]()
out([{"k": "p"}, {"k": "q"}][n % 2]["k"])`,
  dates: `from datetime import datetime, date, time, timedelta
a = datetime(2024, 2, 24 + n, 23, 30)
b = a + timedelta(hours=n, minutes=2) * 2
out(b.strftime("%d.%m.%Y %H:%M:%S"), b > a, a >= b, (b - a).seconds, (a - b).days, int((b - a).total_seconds()))
out(b.replace(day=1, hour=n).strftime("%d %H"), a.time() > time(17, n), time(9).strftime("%H:%M"), a.date() == b.date())
out(date(2024, 3, 1) - timedelta(hours=n), date(2024, 3, 1) - timedelta(weeks=n), b - a < timedelta(days=1))
try:
    out(a.replace(year=2018 + n).day)
except ValueError:
    out("no such day")`,
  paths: `import os
from pathlib import Path
for p in "/a/b.c/d.tar.gz", "/x", ".rc", "a/", "/a/" + t:
    out(os.path.dirname(p), os.path.basename(p), *os.path.splitext(p), os.path.join("/m", p))
q = Path("/a/b") / "c.png"
out(q, q.parent, q.name, q.stem, q.suffix, os.path.abspath("/a/./b/../c"))`,
  'a function that starts itself again': `def again():
    global n
    n -= 1
    out(n)
    if n > 3:
        again()
        return
    out("low")
    try:
        if n: raise ValueError()
    except ValueError:
        again()
again()`,
  circles: 'out(round(100 * math.sin(n)), round(100 * math.cos(math.radians(n * 10))))',
  exceptions: `def risky():
    try:
        if n > 1: raise RuntimeError("big")
        return 1
    finally:
        out("cleanup")
try:
    out(int(t))
except KeyboardInterrupt:
    out("stopped")
except ValueError:
    out("no number")
else:
    out("else")
try:
    risky()
except Exception as error:
    print(error)
    out("caught")
try:
    if n: sys.exit()
finally:
    out("last")
out("never")`,
};

describe.runIf(hasPython)('a macro types what Python types', () => {
  test.for(Object.entries(CONSTRUCTS))('with %s, whether values are known or asked for', async ([, body]) => {
    await expectSameText([
      [`${HEAD}n = 5\nt = " ab,Cd "\n${body}`, []],
      [`${HEAD}n = int(input())\nt = input()\n${body}`, ['5', ' ab,Cd ']],
    ]);
  });

  test('with a question in a loop', async () => {
    const body = 'while True:\n  t = input()\n  if t == "": break\n  out(t)\nfor _ in range(2): out(input())';
    await expectSameText([[HEAD + body, ['a', 'b', '', 'c', 'd']]]);
  });

  test('with any mix of conditions, loops and jumps', async () => {
    const name = fc.constantFrom('a', 'b', 'n');
    const leaf = fc.oneof(name, fc.integer({ min: -3, max: 4 }).map(String));
    const number = fc.oneof(
      leaf,
      fc.tuple(leaf, fc.constantFrom('+', '-', '* 2 +', '% 3 -', '// -2 +'), leaf).map((parts) => parts.join(' ')),
    );
    const simple = fc
      .tuple(fc.constantFrom('', 'not '), number, fc.constantFrom(' < ', ' == ', ' >= '), number)
      .map((parts) => parts.join(''));
    const condition = fc.oneof(
      simple,
      name,
      fc.tuple(simple, fc.constantFrom('and', 'or'), simple).map((parts) => parts.join(' ')),
    );
    const indent = (lines: string): string => lines.replace(/^/gm, '  ');
    const block = (depth: number, jumps: string[]): fc.Arbitrary<string> => {
      const plain = [
        number.map((value) => `out(${value})`),
        fc.tuple(name, fc.constantFrom('=', '+='), number).map((parts) => parts.join(' ')),
        ...(jumps.length > 0
          ? [fc.tuple(condition, fc.constantFrom(...jumps)).map(([test, jump]) => `if ${test}: ${jump}`)]
          : []),
      ];
      const inside = (...more: string[]) => block(depth - 1, [...jumps, ...more]).map(indent);
      const compound =
        depth === 0
          ? []
          : [
              fc.tuple(condition, inside(), inside()).map(([test, yes, no]) => `if ${test}:\n${yes}\nelse:\n${no}`),
              fc
                .tuple(leaf, inside('break', 'continue'))
                .map(([count, body]) => `for b in range(${count} % 3):\n${body}`),
              fc
                .tuple(inside('raise ValueError()'), inside())
                .map(([body, other]) => `try:\n${body}\nexcept ValueError:\n${other}`),
              fc.tuple(inside(), number).map(([body, value]) => `try:\n${body}\nfinally:\n  out(${value})`),
            ];
      return fc.array(fc.oneof(...plain, ...compound), { minLength: 1, maxLength: 3 }).map((lines) => lines.join('\n'));
    };
    const one = fc
      .tuple(block(2, ['sys.exit()']), fc.integer({ min: -2, max: 3 }))
      .map(([body, n]): Case => [`${HEAD}a = b = 1\nn = int(input())\nout(n)\n${body}\nout(a, b, n)`, [String(n)]]);
    await expectSameText(fc.sample(one, { numRuns: Number(process.env.RUNS ?? 60), seed: 22 }));
  });
});
