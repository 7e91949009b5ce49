import { describe, expect, test } from 'vitest';
import { InputError, StoppedError } from '../base/errors';
import { newMacro } from '../macro/schema';
import { FakeDesktop, PROFILES } from '../test-support/fake-desktop/fake-desktop';

const say = (template) => ({ do: 'type', template });
const fail = { do: 'stop', error: 'no' };
const is = (variable, pattern) => ({ variable, is: pattern });
const table = {
  name: 't.csv',
  columns: ['a'],
  rows: ['x', 'y', 'z'].map((value, i) => ({ line: i + 2, values: [value] })),
};

describe.for(PROFILES)('on the %s desktop', (profile) => {
  /** Plays into an empty window, and returns what that has received as `typed`. */
  async function run(steps, options = {}, macros = {}, variables = undefined) {
    const fake = new FakeDesktop({ profile });
    const editor = fake.open('Editor');
    fake.files.tables.set('t', table);
    for (const [path, called] of Object.entries(macros)) fake.files.macros.set(path, newMacro(called));
    return { ...(await fake.play({ ...newMacro(steps), variables }, options)), typed: editor.keys };
  }

  describe('playing a selection of steps', () => {
    const steps = [
      { do: 'set', variable: 'v', text: 'V' },
      say('a'),
      { do: 'repeat', times: 2, variable: 'i', steps: [say('b'), say('c${i}')] },
      { do: 'if', condition: is('v', 'V'), then: [say('d')], else: [say('e${v}'), say('f')] },
      say('g'),
    ];
    test.for([
      [[4], true, 'c1bc2dg'],
      [[6], true, 'dg'],
      [[7], true, 'eVfg'],
      [[4, 7], false, 'c1eV'],
      [[2, 9], false, 'bc1bc2g'],
    ])('%j, onward: %s', async ([chosen, onward, typed]) => {
      expect(await run(steps, { selection: { steps: chosen, onward } })).toMatchObject({ typed, error: undefined });
    });
  });

  describe('loops', () => {
    test('break leaves only the innermost', async () => {
      const inner = {
        do: 'repeat',
        times: 'forever',
        variable: 'j',
        steps: [say('${i}${j} '), { do: 'if', condition: is('j', '2'), then: [{ do: 'break' }] }],
      };
      expect((await run([{ do: 'repeat', times: 2, variable: 'i', steps: [inner] }])).typed).toBe('11 12 21 22 ');
    });

    test('while counts with a variable', async () => {
      const loop = {
        do: 'while',
        condition: { variable: 'n', below: 0.3 },
        steps: [{ do: 'set', variable: 'n', add: 0.1 }, say('${n} ')],
      };
      expect((await run([{ do: 'set', variable: 'n', text: '0' }, loop])).typed).toBe('0.1 0.2 0.3 ');
    });

    test('an empty endless loop can be stopped', async () => {
      const { error } = await run([{ do: 'repeat', times: 'forever', steps: [] }], { signal: AbortSignal.timeout(20) });
      expect(error).toBeInstanceOf(StoppedError);
    });

    test('stop ends the run, with all its repeats, as a success', async () => {
      expect(await run([say('a'), { do: 'group', steps: [{ do: 'stop' }] }, say('b')], { repeat: 3 })).toMatchObject({
        typed: 'a',
        error: undefined,
      });
    });
  });

  describe('errors', () => {
    test('a step is named by its place in reading order, counting disabled ones', async () => {
      const branch = {
        do: 'if',
        condition: is('a', '2'),
        then: [say('x'), say('y')],
        else: [{ ...say('z'), disabled: true }, fail],
      };
      const { error, typed } = await run([branch], { variables: new Map([['a', '1']]) });
      expect([typed, error.index, error.message]).toEqual(['', 4, 'Step 5 (fail with "no") failed: no']);
    });

    test('retry tries again, and onError goes on', async () => {
      const flaky = {
        do: 'group',
        retry: 1,
        steps: [
          { do: 'set', variable: 'n', add: 1 },
          { do: 'if', condition: is('n', '1'), then: [fail] },
        ],
      };
      const { typed, events } = await run([flaky, { ...fail, onError: 'continue' }, say('${n}')]);
      expect(typed).toBe('2');
      expect(events.filter(({ kind }) => kind === 'note').map(({ text }) => text.split(' after')[0])).toEqual([
        'trying again',
        'going on',
      ]);
    });

    test('try hands the error to its other steps', async () => {
      const { typed } = await run([{ do: 'try', variable: 'e', steps: [fail, say('never')], else: [say('${e}')] }]);
      expect(typed).toBe('Step 2 (fail with "no") failed: no');
    });
  });

  describe('rows', () => {
    const failAtY = { do: 'if', condition: is('a', 'y'), then: [fail] };

    test('a failing row is named, and a run can start from it', async () => {
      const { typed, error } = await run([say('${a}'), failAtY], { data: table });
      expect([typed, error.message]).toEqual(['xy', expect.stringMatching(/^Row 2 of 3 \(line 3 of t.csv\): Step 3/)]);
      expect((await run([say('${a}')], { data: table, fromRow: 2 })).typed).toBe('yz');
      expect((await run([{ do: 'forEachRow', data: 't', steps: [say('${a}')] }], { fromRow: 3 })).typed).toBe('z');
    });

    test('a missing column is refused before anything is played', async () => {
      const { typed, error } = await run([say('-'), say('${b}')], { data: table });
      expect([typed, error]).toEqual(['', expect.any(InputError)]);
      expect(error.message).toContain('not among the columns "a"');
    });
  });

  describe('calls', () => {
    test('arguments last for the call, and results come back', async () => {
      const macros = { double: [{ do: 'set', variable: 'out', template: '${in}${in}' }] };
      const steps = [
        { do: 'set', variable: 'in', text: 'a' },
        { do: 'call', macro: 'double', variables: { in: 'b' } },
        say('${in}${out}'),
      ];
      expect((await run(steps, {}, macros)).typed).toBe('abb');
    });

    test('an error names the step in both macros', async () => {
      const { error } = await run([say(''), { do: 'call', macro: 'm' }], {}, { m: [fail] });
      expect([error.index, error.message]).toEqual([
        1,
        'Step 2 (play the macro "m") failed: Step 1 (fail with "no") failed: no',
      ]);
    });

    test('a circle is refused before anything is played', async () => {
      const macros = { a: [{ do: 'call', macro: 'b' }], b: [{ do: 'call', macro: 'a' }] };
      const { typed, error } = await run([say('-'), { do: 'call', macro: 'a' }], {}, macros);
      expect([typed, error.message]).toEqual(['', expect.stringContaining('a -> b -> a')]);
    });
  });

  describe('questions', () => {
    const steps = [{ do: 'ask', variable: 'a', default: 'default' }, say('${a}')];

    test.each([
      ['a given value', { variables: new Map([['a', 'given']]), ask: async () => 'asked' }, 'given'],
      ['the user', { ask: async () => 'asked' }, 'asked'],
      ['the default', {}, 'default'],
    ])('are answered by %s', async (_by, options, answer) => {
      expect((await run(steps, options)).typed).toBe(answer);
    });

    test('a stored value is suggested, and is the answer only with nobody to ask', async () => {
      const ask = async (question) => `not ${question.default}`;
      expect((await run(steps, { ask }, {}, { a: 'stored' })).typed).toBe('not stored');
      expect((await run(steps, {}, {}, { a: 'stored' })).typed).toBe('stored');
    });

    test('a secret answer is in no error', async () => {
      const secret = [
        { do: 'ask', variable: 'a', secret: true },
        { do: 'set', variable: 'a', add: 1 },
      ];
      expect((await run(secret, { ask: async () => 'hunter2' })).error.message).toMatch(
        /a is a secret, which is not a number$/,
      );
    });
  });

  test('a watcher ends with its block', async () => {
    const watcher = { do: 'watch', when: is('a', '1'), steps: [say('!'), { do: 'set', variable: 'a', text: '0' }] };
    const raise = { do: 'set', variable: 'a', text: '1' };
    const steps = [
      { do: 'set', variable: 'a', text: '0' },
      { do: 'group', steps: [watcher, say('a'), raise, say('b')] },
      raise,
      say('c'),
    ];
    expect((await run(steps)).typed).toBe('a!bc');
  });
});
