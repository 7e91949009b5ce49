import { describe, expect, test } from 'vitest';
import { SMALL_LANGUAGE, apply, assign, at, command, loop, when } from '../test-support/small-language';
import { lowerScript } from './lower';
import { literal, variable, type Entry, type Statement } from './syntax';
import { list } from './values';

const read = (main: Statement[], entries?: Entry[]) => lowerScript({ main, entries }, SMALL_LANGUAGE);
const stepsOf = (...main: Statement[]) => read(main).macros[0]!.steps;
const key = (keys: string) => ({ do: 'key', keys });
const x = variable('x');
const BREAK = at(1, { kind: 'break' });
const OPEN = { present: { window: { title: 'Done' } } };

describe('loops', () => {
  test('a counter that is only printed leaves no trace', () => {
    const body = [assign('x', apply('+', x, 1)), command('print', x, variable('i')), command('press', 'Tab')];
    expect(stepsOf(loop(50_000, body, 'i'))).toEqual([{ do: 'repeat', times: 50_000, steps: [key('Tab')] }]);
  });

  test('a counter that is typed is a variable', () => {
    expect(stepsOf(loop(3, [command('type', apply('join', 'No. ', variable('i')))], 'i'))).toEqual([
      { do: 'repeat', times: 3, variable: 'round', steps: [{ do: 'type', template: 'No. ${round}' }] },
    ]);
  });

  test('rounds that no formula can tell apart are written out', () => {
    expect(stepsOf(loop(3, [command('function', variable('i'))], 'i'))).toEqual(['F1', 'F2', 'F3'].map(key));
  });

  test('too many such rounds are a gap', () => {
    const { problems } = read([command('click'), loop(1001, [command('function', apply('%', variable('i'), 9))], 'i')]);
    expect(problems).toEqual([{ line: 1, message: expect.stringContaining('must be known before the macro plays') }]);
  });

  test('an endless loop that alternates repeats its cycle', () => {
    expect(stepsOf(assign('x', 1), loop(undefined, [command('function', x), assign('x', apply('-', 3, x))]))).toEqual([
      { do: 'repeat', times: 'forever', steps: [key('F1'), key('F2')] },
    ]);
  });

  test('a value after a loop is known', () => {
    expect(stepsOf(loop(4, [assign('x', apply('+', x, 2))]), command('function', x))).toEqual([key('F8')]);
  });

  test('waiting for a window is a while step', () => {
    const waiting = at(1, {
      kind: 'loop',
      while: apply('not', apply('isOpen', 'Done')),
      body: [command('sleep', 500)],
    });
    expect(stepsOf(waiting, command('press', 'Enter'))).toEqual([
      { do: 'while', condition: { absent: OPEN.present }, steps: [{ do: 'wait', ms: 500 }] },
      key('Enter'),
    ]);
  });

  test('equal rounds over a list are joined', () => {
    const each = at(1, { kind: 'each', names: 'x', list: literal(list([1, 1, 2])), body: [command('function', x)] });
    expect(stepsOf(each)).toEqual([{ do: 'repeat', times: 2, steps: [key('F1')] }, key('F2')]);
  });

  test('the pause at the end of a round is kept, and that at the end of the macro is not', () => {
    const click = [command('click'), command('pace', 100)];
    expect(stepsOf(loop(undefined, [...click, when(apply('isOpen', 'Done'), [BREAK])]), ...click)).toEqual([
      {
        do: 'repeat',
        times: 'forever',
        steps: [
          { do: 'click', delay: 0 },
          { do: 'if', condition: OPEN, then: [{ do: 'break' }], delay: 100 },
        ],
      },
      { do: 'click', delay: 0 },
    ]);
  });
});

describe('input', () => {
  test('small actions are joined', () => {
    const drag = [command('move', 1, 2), command('button', true), command('move', 30, 40), command('button', false)];
    const shortcut = [command('down', 'Ctrl'), command('type', 'c'), command('up', 'Ctrl')];
    const text = [command('press', 'Shift', 'H'), command('press', 'I'), command('type', '!')];
    expect(stepsOf(command('move', 5, 6), command('click'), ...drag, ...shortcut, ...text)).toEqual([
      { do: 'click', target: { x: 5, y: 6 } },
      { do: 'drag', target: { x: 1, y: 2 }, to: { x: 30, y: 40 }, delay: 0 },
      key('Ctrl+C'),
      { do: 'type', text: 'Hi!' },
    ]);
  });

  test('a key that an earlier round left down makes a text a shortcut', () => {
    expect(stepsOf(loop(2, [command('type', 'a'), command('down', 'Ctrl')]))).toMatchObject([
      { steps: [key('A'), { do: 'keyDown' }] },
    ]);
  });

  test('so does a key that is down when a loop is left', () => {
    const round = [command('down', 'Ctrl'), when(apply('isOpen', 'Done'), [BREAK]), command('up', 'Ctrl')];
    expect(stepsOf(loop(undefined, round), command('type', 'a')).at(-1)).toEqual(key('A'));
  });

  test('a computed text under a held key is a gap, since typing ignores that key', () => {
    const { macros, problems } = read([command('down', 'Shift'), command('type', apply('given', 'n-1'))]);
    expect([macros[0]!.steps[1], problems.length]).toMatchObject([{ gap: true }, 1]);
  });

  test('a text after Caps Lock is a series of keys, unless the tool ignores that lock', () => {
    const main = [command('press', 'CapsLock'), command('type', 'aB')];
    expect(stepsOf(...main)).toEqual(['CapsLock', 'A', 'Shift+B'].map(key));
    const { macros } = lowerScript({ main }, { ...SMALL_LANGUAGE, ignoresCapsLock: true });
    expect(macros[0]!.steps[1]).toEqual({ do: 'type', text: 'aB' });
  });

  test('loops inside each other that each leave a key down count towards the limit', () => {
    let body = [command('down', 'Shift')];
    for (let depth = 0; depth < 40; depth++) body = [command('up', 'Shift'), loop(2, body)];
    expect(() => read(body)).toThrow('larger than the limit');
  });

  test('a random pause is a wait between two limits', () => {
    expect(stepsOf(command('sleep', apply('*', apply('random', 1, 3), 1000)), command('click'))[0]).toEqual({
      do: 'wait',
      ms: 1000,
      maxMs: 3000,
    });
  });

  test('text that looks like a template or a formula stays text', () => {
    expect(stepsOf(command('type', apply('join', '${a} "b" & $', apply('given', 'n-1'))))).toEqual([
      { do: 'type', formula: '"${a} ""b"" & $" & [n-1]' },
    ]);
  });
});

describe('gaps', () => {
  const secret = apply('secretly');

  test('an unknown value makes a gap only where it is used', () => {
    const script = [assign('x', secret), when(x, [command('print', x)]), command('click')];
    expect(read(script).problems).toEqual([]);
    expect(read([...script, at(7, { kind: 'evaluate', expression: apply('type', x) })]).problems).toEqual([
      { line: 7, message: 'a value from line 1 is not known, because the value is secret: "line"' },
    ]);
  });

  test('the body of an unknown condition is kept, but disabled, and what it assigns is unknown', () => {
    expect(
      stepsOf(command('click'), when(secret, [command('press', 'Tab'), assign('x', 2)]), command('type', x)),
    ).toEqual([
      { do: 'click' },
      { do: 'comment', gap: true, text: expect.stringContaining('the value is secret') },
      {
        do: 'group',
        disabled: true,
        name: 'Line 1, left out',
        steps: [expect.objectContaining({ then: [key('Tab')] })],
      },
      { do: 'comment', gap: true, text: expect.stringContaining('the value is secret') },
    ]);
  });

  test('an unknown condition that only leaves a loop is a gap', () => {
    expect(read([loop(undefined, [command('click'), when(secret, [BREAK])])]).problems).toHaveLength(1);
  });

  test('a harmless gap is a plain comment', () => {
    const { macros, problems } = read([at(3, { kind: 'gap', cause: 'no sound', harmless: true }), command('click')]);
    expect(problems).toEqual([{ line: 3, message: 'no sound: "line"', harmless: true }]);
    expect(macros[0]!.steps[0]).toEqual({ do: 'comment', text: 'Line 3 was not imported: no sound: "line"' });
  });

  test('a function that calls itself is a gap', () => {
    const again = literal({ kind: 'function', name: 'f', parameters: [], body: [command('click'), command('f')] });
    expect(read([assign('f', again), command('f')]).problems[0]!.message).toContain('"f" calls itself');
  });

  test('without input there is no macro', () => {
    expect(read([command('sleep', 1000), command('nonsense')]).macros).toEqual([]);
  });
});

test('each entry is a macro, and knows only the variables that no entry changes', () => {
  const entry = (hotkey: string, ...body: Statement[]): Entry => ({
    source: { line: 9, text: '' },
    head: { hotkey },
    body,
  });
  const { macros } = read(
    [assign('x', 3), assign('y', 4)],
    [
      entry('F4', command('function', x), command('function', variable('y'))),
      entry('F5', assign('y', 5), command('click')),
    ],
  );
  expect(macros).toMatchObject([
    {
      hotkey: 'F4',
      steps: [key('F3'), { gap: true, text: expect.stringContaining('keeps "y" from one use to the next') }],
    },
    { hotkey: 'F5', steps: [{ do: 'click' }] },
  ]);
});

test('a gap at the start is a gap of each entry that a setting could change', () => {
  const entry = (hotkey: string, ...body: Statement[]): Entry => ({
    source: { line: 9, text: '' },
    head: { hotkey },
    body,
  });
  const { macros, problems } = read(
    [command('setUp')],
    [entry('F4', command('click')), entry('F5', command('type', 'a'))],
  );
  expect(problems).toHaveLength(1);
  expect(macros.map(({ steps }) => steps)).toEqual([
    [{ do: 'comment', gap: true, text: expect.stringContaining('"setUp" is not imported') }, { do: 'click' }],
    [{ do: 'type', text: 'a' }],
  ]);
});

describe('limits', () => {
  test('calls that multiply are refused', () => {
    const levels = Array.from({ length: 30 }, (_, n) => {
      const body = n === 0 ? [] : [command(`f${n - 1}`), command(`f${n - 1}`)];
      return assign(`f${n}`, literal({ kind: 'function', name: 'f', parameters: [], body }));
    });
    expect(() => read([...levels, command('f29')])).toThrow(/limit of 1,000,000 operations/);
  });

  test('deep nesting is refused', () => {
    const deep = Array.from({ length: 300 }).reduce<Statement>((inner) => when(true, [inner]), command('click'));
    expect(() => read([deep])).toThrow(/limit of 200 levels/);
  });
});

test('a count that no step can hold is reduced to the largest one', () => {
  expect(stepsOf(loop(1e20, [command('click')]))).toMatchObject([{ times: Number.MAX_SAFE_INTEGER }]);
});
