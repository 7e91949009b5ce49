import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { newMacro } from '../macro/schema';
import { FakeDesktop, PROFILES } from '../test-support/fake-desktop/fake-desktop';
import { playAsTap } from '../testing/macro-tap';
import { Tracer } from './trace/tracer';

const PIN = '90817263500';
/** No escaping changes a letter or a digit, so this finds any spelling of the passwords below, and the PIN after a sum. */
const LEAK = /qzjwv|kxvqz|90817263/i;

/** A desktop whose window shows what was copied last. Its programs print their input in capitals, or fail and quote it. */
function desktopWith(profile, macros) {
  const fake = new FakeDesktop({ profile });
  const viewer = fake.open('Clipboard viewer');
  fake.clipboard.changed.on(() => viewer.rename(fake.clipboard.text));
  fake.processes.install('fail', ({ input }) => ({ exitCode: 1, stderr: `${input}\n${JSON.stringify(input)}` }));
  fake.processes.install('upper', ({ input }) => ({ stdout: input.toUpperCase() }));
  for (const [path, called] of Object.entries(macros)) fake.files.macros.set(path, newMacro(called));
  return fake;
}

const withoutPixels = (_key, value) => (value instanceof Uint8Array ? undefined : value);
const askSecret = (variable) => ({ do: 'ask', variable, secret: true });
const failWith = (template) => ({ do: 'stop', error: { template } });

describe.for(PROFILES)('on the %s desktop', (profile) => {
  /** Plays as a test with a trace, and returns the trace and all else that the run has shown. */
  async function play(steps, values, macros = {}, options = {}) {
    const fake = desktopWith(profile, macros);
    const shown = [];
    let trace;
    const player = async (macro, desktop, given) => {
      const { error, ...evidence } = await new Tracer(macro, 'Test').play(desktop, given);
      ({ trace } = evidence);
      shown.push(evidence, error?.message, error?.stack, error?.cause?.message);
      if (error) throw error;
    };
    const show = (each) => void shown.push(each);
    const ask = async (question) => (show(question), 'an answer');
    const all = { variables: new Map(Object.entries(values)), onEvent: show, ask, timeout: 0, ...options };
    await playAsTap(player, newMacro(steps), fake.desktop, all, show);
    return { trace, shown: JSON.stringify([shown, fake.notices], withoutPixels) };
  }

  describe('a secret is masked, and all else is shown,', () => {
    const typePassword = { do: 'type', secret: 'pw' };
    const fail = failWith('${user} ${pw}');
    const called = { login: [fail, typePassword] };

    test.for([
      ['if only a called macro types it', [{ do: 'call', macro: 'login' }]],
      ['if the run ends before it is asked for', [fail, askSecret('pw')]],
      ['if the step that asks for it is disabled', [{ ...askSecret('pw'), disabled: true }, fail]],
      ['if the call of the macro that types it is disabled', [{ do: 'call', macro: 'login', disabled: true }, fail]],
      [
        'in a copy, after its own variable has changed',
        [
          askSecret('pw'),
          { do: 'set', variable: 'copy', template: '${pw}' },
          { do: 'set', variable: 'pw', text: '' },
          failWith('${user} ${copy}'),
        ],
      ],
      [
        'if it would only later have been passed to a macro as its secret',
        [fail, { do: 'call', macro: 'other', variables: { key: { template: '${pw}' } } }],
      ],
    ])('%s', async ([, steps]) => {
      const { trace, shown } = await play(
        steps,
        { user: 'ada', pw: 'qzjwv\\"' },
        { ...called, other: [askSecret('key')] },
      );
      expect(shown).not.toMatch(LEAK);
      expect(trace.outcome.message).toMatch(/failed: ada \(secret\)$/);
      expect(trace.variables).toContainEqual(['user', 'ada']);
    });
  });

  test('a short value that was made from a secret is masked in what is made from it, and nowhere else', async () => {
    const steps = [
      askSecret('pin'),
      { do: 'set', variable: 'next', template: '${pin}' },
      { do: 'set', variable: 'next', add: -66 },
      { do: 'set', variable: 'line', template: 'PIN ${next}' },
      failWith('5 tries with ${next}'),
    ];
    const { trace } = await play(steps, { pin: '71' });
    expect(trace.outcome.message).toMatch(/^Step 5 .* failed: 5 tries with \(secret\)$/);
    expect(trace.variables.map(([, value]) => value)).toEqual(['(secret)', '(secret)', '(secret)']);
  });

  test('the number of a step stays readable beside a secret of one digit', async () => {
    const { trace } = await play([failWith('not ${pin}'), askSecret('pin')], { pin: '1' });
    expect(trace.outcome.message).toMatch(/^Step 1 .* failed: not \(secret\)$/);
  });

  test('a secret of the environment is masked even if no step names it', async () => {
    const { trace } = await play([failWith('${a}')], { a: 'is qzjwv' }, {}, { secrets: ['qzjwv'] });
    expect(trace.variables).toEqual([['a', 'is (secret)']]);
  });

  test('no random macro shows a secret', async () => {
    const odd = fc.string({ unit: fc.constantFrom(...'\\"\'\n\r\t${}%# é𝄞'), maxLength: 3 });
    const password = fc.tuple(odd, odd, odd).map(([a, b, c]) => `${a}qzjwv${b}kxvqz${c}`);
    const variable = fc.constantFrom('a', 'b', 'pw', 'pin');
    const template = fc
      .tuple(
        fc.constantFrom('', '\\', '.'.repeat(53), '.'.repeat(193)),
        fc.array(variable, { minLength: 1, maxLength: 2 }),
      )
      .map(([start, names]) => start + names.map((name) => `\${${name}}`).join(''));
    const phrase = fc.record({ template });
    const stepOf = (kind, fields) => fc.record({ do: fc.constant(kind), ...fields });
    const simple = fc.oneof(
      stepOf('set', { variable, template }),
      stepOf('set', { variable, add: fc.integer({ min: 1, max: 9 }) }),
      stepOf('ask', { variable: fc.constant('other'), prompt: phrase }),
      stepOf('copy', { template }),
      stepOf('read', { variable, from: fc.constant('clipboard') }),
      stepOf('expect', { clipboard: fc.constant('never') }),
      stepOf('run', { command: fc.constantFrom(['fail'], ['upper']), input: phrase, variable }),
      stepOf('notify', { template, title: phrase }),
      stepOf('repeat', { times: phrase, steps: fc.constant([{ do: 'break' }]) }),
      stepOf('if', { condition: fc.record({ variable, below: fc.constant(0) }), then: fc.constant([]) }),
      stepOf('stop', { error: phrase }),
    );
    const listOf = (step) =>
      fc.array(
        fc.oneof(
          step.map((each) => ({ ...each, onError: 'continue' })),
          stepOf('try', { variable, steps: fc.tuple(step) }),
          step,
        ),
        { maxLength: 8, size: 'max' },
      );
    const call = stepOf('call', { macro: fc.constant('inner'), variables: fc.dictionary(variable, phrase) });
    const declarations = fc
      .boolean()
      .map((disabled) => ['pw', 'pin'].map((name) => ({ ...askSecret(name), disabled })));

    await fc.assert(
      fc.asyncProperty(
        fc.record({ pw: password, outer: listOf(fc.oneof(simple, simple, call)), inner: listOf(simple), declarations }),
        fc.constantFrom('outer', 'inner'),
        fc.nat(8),
        async ({ pw, declarations, ...lists }, where, at) => {
          const { outer, inner } = { ...lists, [where]: lists[where].toSpliced(at, 0, ...declarations) };
          const steps = [...outer, { do: 'call', macro: 'inner' }];
          const { trace, shown } = await play(steps, { a: '1', b: 'two', pw, pin: PIN }, { inner });
          expect(trace.entries).not.toEqual([]);
          expect(shown).not.toMatch(LEAK);
        },
      ),
      { numRuns: 200 },
    );
  });
});
