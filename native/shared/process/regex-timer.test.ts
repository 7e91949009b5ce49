import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { compileMatcher } from '../../../core/base/text/match';
import { RunawayError, setRegexTimer, isFound, withRegexTimeout } from '../../../core/base/text/regex-timeout';
import { nodesMatching } from '../../../core/selectors/checks';
import { parseSelector } from '../../../core/selectors/parse';
import { findText } from '../../../core/vision/ocr/find';
import { regexTimer } from './regex-timer';

const LETTERS = 'a'.repeat(200);

beforeAll(() => setRegexTimer(regexTimer));

test.each(['/^(a|a)*b/i', '/(?=(a+)+b)/u', '/.*.*.*.*.*.*.*b/', `/^${'a?'.repeat(40)}a{40}[^a]/`])(
  '%s is ended, and the next search works',
  (pattern) => {
    expect(() => compileMatcher(pattern)(LETTERS)).toThrow(RunawayError);
    expect(compileMatcher('/^(a+)+$/')(LETTERS)).toBe(true);
  },
);

test('a search for text on the screen is ended', () => {
  expect(() => findText([{ text: LETTERS, x: 0, y: 0, width: 9, height: 9 }], '/(a+)+b/')).toThrow(RunawayError);
});

test('many searches that are each fast enough share one time limit', () => {
  const nodes = Array(10_000).fill({ role: 'button', name: 'a'.repeat(21), states: [] });
  const [part] = parseSelector('*[name=/^(a+)+b/]').parts;
  expect(() => nodesMatching(nodes, part)).toThrow(/regular expression \/.*takes too long/);
  expect(nodesMatching(nodes, parseSelector('*[name=/^(a|b)+$/]').parts[0])).toHaveLength(nodes.length);
});

test('a search that is kept waiting for a second, as on a busy machine, still gives its answer', () => {
  const answer = withRegexTimeout(/a/, () => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
    return isFound(/a$/, LETTERS);
  });
  expect(answer).toBe(true);
});

test('the limit changes no answer, and hides no error', () => {
  const atom = fc.constantFrom('a', 'b*', '(a|b)+', '[)*]', '\\(', '(?:ab)?', '^', '$', '|', '(b)\\1');
  fc.assert(
    fc.property(fc.string({ unit: atom }), fc.string({ unit: fc.constantFrom(...'ab(*') }), (source, text) => {
      expect(isFound(new RegExp(source), text)).toBe(new RegExp(source).test(text));
    }),
  );
  expect(() => withRegexTimeout(/(a+)+/, () => JSON.parse('{'))).toThrow(SyntaxError);
});
