// Each operation gets its value when the macro plays. The macro must type what Python gives, or stop.

import { spawnSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { importMacro } from '../import';
import { NUMBERS, TEXTS, differences } from '../../test-support/given-at-play';

const RUNNER = `
import json, math, sys
def result(expression, t):
    try: return '<' + '|'.join(map(str, eval('[' + expression + ']'))) + '>'
    except Exception: return None
expressions, values = json.load(sys.stdin.buffer)
print(json.dumps([[result(e, t) for t in values] for e in expressions]))
`;

const ON_TEXTS = String.raw`
t.upper(), t.lower(), len(t), t * 2, t.strip(), t.lstrip("a$\\"), t.rstrip("^-b")
t.title()
t.capitalize()
t.replace("b", "$1\\"), t.replace(".", t), "a.b".replace(t, "$0\\")
t.zfill(6), t.rjust(6, "$"), t.ljust(5), f"{t:*^7}", "%s" % t
t.isdigit(), t.isalpha(), t.isalnum(), t.isspace(), t.isupper(), t.islower()
t.find("b"), t.count("b"), "b" in t, t in "ABC", t in "", t.startswith("a"), "ABC".endswith(t), t == "10", t == "true", bool(t)
t[1:3], t[:-1], t[-2:], t[2:]
t[1], t[-1]
len(t.split()), "+".join(t.split()), t.split(",")[-1], t.split("--")[0], t.split(",", 1)[0]
len(t.splitlines()), "+".join(t.splitlines()), "+".join(t.split(",")[1:])
`;

const ON_NUMBERS = String.raw`
int(t) + 1, int(t) // 3, int(t) % -3, -int(t), abs(int(t)), int(t) ** 2, max(int(t), 2), int(t) > 7, bool(int(t))
int(int(t) / 2), round(int(t) / 2), "ab"[int(t) % 2], "abc"[int(t):]
f"{int(t):04d}", f"{int(t):>5}", "%03d" % int(t)
int(float(t)), round(float(t)), math.floor(float(t)), math.ceil(float(t)), float(t) == 2.5
f"{float(t):.0f}", f"{float(t):.1f}", f"{float(t):07.2f}"
`;

describe.runIf(spawnSync('python3', ['-c', '']).status === 0).each([
  ['a text', ON_TEXTS.trim().split('\n'), TEXTS],
  ['a number', ON_NUMBERS.trim().split('\n'), NUMBERS],
])('with %s that is given at play time', (_, expressions, values) => {
  let expected: (string | null)[][];
  beforeAll(() => {
    const input = JSON.stringify([expressions, values]);
    expected = JSON.parse(spawnSync('python3', ['-c', RUNNER], { input, encoding: 'utf8' }).stdout) as typeof expected;
  });

  test.each(expressions)('%s', async (expression) => {
    const output = `keyboard.write("<" + "|".join([str(v) for v in [${expression}]]) + ">")`;
    const { macro, problems } = importMacro(`import keyboard, math\nt = input()\n${output}`, { kind: 'pyautogui' });
    expect(problems).toEqual([]);
    expect(await differences(macro.steps, values, expected[expressions.indexOf(expression)]!)).toEqual([]);
  });
});
