import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { macroText } from '../support/pianola';
import { PIN, WORDS } from './leaks';
import { FIELD, PASSWORD_FIELD, SUBJECT } from './subject';

const ODD = [...'\\"\'`$%&<#+ /{é߷𝄞'];

const odd = (units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 4 });
const password = (units: string[]) =>
  fc.tuple(odd(units), odd(units), odd(units)).map(([a, b, c]) => a + WORDS[0] + b + WORDS[1] + c);

/** `typed` is what a `type` step takes as a secret, `asked` and `pin` are asked for, and the others begin plain. */
const anyVariable = fc.constantFrom('typed', 'asked', 'pin', 'a', 'b', 'c');
const plainVariable = fc.constantFrom('a', 'b', 'c');
/** The long beginning puts a value where messages are cut off. */
const template = fc
  .tuple(
    fc.constantFrom('', 'x', '"', 'x'.repeat(52), 'x'.repeat(192)),
    fc.array(anyVariable, { minLength: 1, maxLength: 2 }),
  )
  .map(([start, names]) => start + names.map((name) => `\${${name}}`).join('-'));
const phrase = fc.record({ template });

/** Each kind of step with its random parts. These move a secret from place to place. */
const copying = fc.oneof(
  fc.tuple(plainVariable, template).map(([variable, template]) => [{ do: 'set', variable, template }]),
  anyVariable.map((variable) => [{ do: 'set', variable, text: 'overwritten' }]),
  plainVariable.map((variable) => [
    { do: 'set', variable, template: '${pin}' },
    { do: 'set', variable, add: 7 },
  ]),
  fc.tuple(plainVariable, template).map(([variable, template]) => [
    { do: 'copy', template },
    { do: 'read', from: 'clipboard', variable },
  ]),
  fc.tuple(plainVariable, template).map(([variable, template]) => [
    { do: 'setValue', target: FIELD, template },
    { do: 'read', target: FIELD, variable },
  ]),
  fc
    .tuple(plainVariable, phrase)
    .map(([variable, input]) => [{ do: 'run', command: ['tr', 'a-z', 'A-Z'], input, variable }]),
  plainVariable.map((variable) => [{ do: 'run', command: ['env'], variable }]),
  fc
    .tuple(plainVariable, anyVariable)
    .map(([to, from]) => [{ do: 'script', code: `variables.set('${to}', variables.get('${from}').toUpperCase())` }]),
);

/** These try to show one. */
const showing = fc.oneof(
  phrase.map((error) => [{ do: 'stop', error }]),
  template.map((template) => [{ do: 'notify', template }]),
  phrase.map((times) => [{ do: 'repeat', times, steps: [{ do: 'break' }] }]),
  anyVariable.map((variable) => [{ do: 'if', condition: { variable, below: 0 }, then: [] }]),
  template.map((template) => [
    { do: 'copy', template },
    { do: 'expect', clipboard: 'never', timeout: 1 },
  ]),
  template.map((template) => [
    { do: 'setValue', target: FIELD, template },
    { do: 'expect', target: FIELD, value: 'never', timeout: 1 },
  ]),
  template.map((template) => [
    { do: 'window', action: 'rename', window: SUBJECT, title: { template: `Subject ${template}` }, timeout: 1000 },
    { do: 'waitFor', target: { window: { title: 'Subject, no longer' } }, timeout: 1 },
  ]),
  anyVariable.map((name) => [
    { do: 'waitFor', target: { window: SUBJECT, element: { template: `button[name="\${${name}}"]` } }, timeout: 1 },
  ]),
  phrase.map((word) => [{ do: 'run', command: ['ls', '--quoting-style=c', '--', word] }]),
  phrase.map((word) => [{ do: 'launch', command: [word] }]),
  phrase.map((cwd) => [{ do: 'run', command: ['true'], cwd }]),
  phrase.map((data) => [{ do: 'forEachRow', data, steps: [] }]),
  anyVariable.map((name) => [
    { do: 'script', code: `console.log([variables.get('${name}')], process.env.PIANOLA_SECRET_ASKED)` },
  ]),
  anyVariable.map((name) => [{ do: 'script', code: `throw new Error(JSON.stringify(variables.get('${name}')))` }]),
);

/** A failure that is caught goes into a variable, and one that is skipped goes into the log. */
const survived = fc
  .tuple(fc.oneof(copying, showing), fc.option(plainVariable))
  .map(([steps, variable]) =>
    variable ? { do: 'try', steps, variable } : { do: 'group', steps, onError: 'continue' },
  );

const DECLARATIONS = [
  { do: 'type', secret: 'typed', target: PASSWORD_FIELD },
  { do: 'ask', variable: 'asked', secret: true },
  { do: 'ask', variable: 'pin', secret: true },
];
/**
 * The position of the step that declares a variable secret. At the end, an earlier failure keeps it from being played.
 */
const place = fc.constantFrom('start', 'end', 'called macro', 'disabled step', 'macro of a disabled call');

export const scenarios = fc.record({
  values: fc.record({ typed: password(ODD), asked: password([...ODD, '\n', '\t', '\r']), pin: fc.constant(PIN) }),
  places: fc.tuple(place, place, place),
  before: fc.array(survived, { minLength: 4, maxLength: 10 }),
  inner: fc.array(survived, { minLength: 2, maxLength: 6 }),
  passed: fc.dictionary(plainVariable, phrase),
  last: showing,
});

export type Scenario = typeof scenarios extends fc.Arbitrary<infer Value> ? Value : never;

/** Writes a scenario's macros into a new folder, and returns the path of the one to play. It always fails. */
export function writeScenario({ places, before, inner, passed, last }: Scenario, folder: string): string {
  const declaredIn = (where: string) => DECLARATIONS.filter((_, i) => places[i] === where);
  const main = [
    ...declaredIn('start'),
    ...declaredIn('disabled step').map((step) => ({ ...step, disabled: true })),
    { do: 'call', macro: 'unused.pianola.json', disabled: true },
    ...before,
    { do: 'call', macro: 'inner.pianola.json', variables: passed },
    ...last,
    { do: 'stop', error: 'the end' },
    ...declaredIn('end'),
  ];
  const macros = {
    main,
    inner: [...inner, ...declaredIn('called macro')],
    unused: declaredIn('macro of a disabled call'),
  };
  // The plain variables have values, and the others have ones that a run's own replace.
  const variables = { a: 'one', b: 'two', c: '3', asked: 'none', pin: '0', typed: 'none' };
  mkdirSync(folder, { recursive: true });
  for (const [name, steps] of Object.entries(macros))
    writeFileSync(join(folder, `${name}.pianola.json`), macroText(steps, name === 'main' ? { variables } : {}));
  return join(folder, 'main.pianola.json');
}

export const environmentOf = (values: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`PIANOLA_SECRET_${name.toUpperCase()}`, value]));
