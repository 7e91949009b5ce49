import { expect, test } from 'vitest';
import { InputError } from '../../core/base/errors';
import { captureCallSite } from './call-site';

test("one of Pianola's errors gets the stack of the call, and any other error keeps its own", () => {
  const lineOfScript = () => captureCallSite();
  const rethrow = lineOfScript();
  const ours = new InputError('bad');
  const other = new TypeError('worse');
  for (const error of [ours, other]) expect(() => rethrow(error)).toThrow(error);
  expect(ours.stack).toMatch(/^InputError: bad\n[^]*lineOfScript/);
  expect(other.stack).not.toContain('lineOfScript');
});
