import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkStep, stepSchema } from './schema';

const { steps } = JSON.parse(readFileSync(new URL('fixtures/version-1.pianola.json', import.meta.url), 'utf8'));
const { options } = stepSchema.unwrap();
const kinds = options.map(({ shape }) => shape.do.value);
const fields = [...new Set(options.flatMap(({ shape }) => Object.keys(shape)))];

function expectSameVerdict(raw) {
  const verdict = ({ data, error }) => ({ data, issues: error?.issues });
  expect(verdict(checkStep(raw))).toEqual(verdict(stepSchema.safeParse(raw)));
}

test.for([...kinds, 'clik', 'constructor', '__proto__'])(
  '"%s" is validated the same by its own schema as by the schema of all kinds',
  (kind) => {
    for (const step of [{}, ...steps]) expectSameVerdict({ ...step, do: kind });
  },
);

test('a damaged step, and a value that is not a step, are also validated the same by both', () => {
  const damaged = fc
    .tuple(fc.constantFrom(...steps), fc.constantFrom(...fields), fc.jsonValue())
    .map(([step, field, value]) => ({ ...step, [field]: value }));
  fc.assert(fc.property(fc.oneof(damaged, fc.jsonValue()), expectSameVerdict));
});
