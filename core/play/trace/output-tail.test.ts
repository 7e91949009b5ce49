import { expect, test } from 'vitest';
import { SecretFilter } from '../../base/text/secret-filter';
import { OutputTail } from './output-tail';

test('a secret is masked if it arrives in parts, and where the output is cut', () => {
  const tail = new OutputTail();
  const filter = new SecretFilter().add('hunter2');
  for (const part of ['.'.repeat(150_000), 'hun', 'ter2']) tail.add(part, filter);
  expect(tail.masked(filter)).toMatch(/\.\(secret\)$/);
  tail.add('.'.repeat(99_996), filter);
  expect(tail.masked(filter)).toBe(`ret)${'.'.repeat(99_996)}`);
});
