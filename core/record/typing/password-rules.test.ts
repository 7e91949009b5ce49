import { expect, test } from 'vitest';
import { decideByFocus, decideByInserts, trustsPartialInsert } from './password-rules';

const field = (role, name) => ({ ref: name, role, name, states: ['editable'], childCount: 0 });
const USER = field('textbox', 'User');
const PASSWORD = field('password', 'Password');
const SECRET = { secret: true };
const PLAIN = { secret: false };

test.each([
  ['a password field received text', { passwordField: PASSWORD }, { ...SECRET, field: PASSWORD }],
  ['both fields received text', { passwordField: PASSWORD, ordinaryField: USER }, { ...SECRET, field: PASSWORD }],
  ['an ordinary field received it', { ordinaryField: USER, hasSeenPassword: true }, { ...PLAIN, field: USER }],
  ['nothing is reported yet', { waitedMs: 400 }, 'wait'],
  ['nothing is reported, and there is no password field', { waitedMs: 401 }, PLAIN],
  ['nothing is reported yet beside a password field', { hasSeenPassword: true, waitedMs: 1200 }, 'wait'],
  ['nothing is reported beside a password field', { hasSeenPassword: true, waitedMs: 1201 }, 'undecided'],
  ['nothing is reported, and the window cannot be read', { hasSnapshot: false, waitedMs: 1201 }, 'undecided'],
])('by inserts, when %s', (_, given, expected) => {
  expect(decideByInserts({ hasSnapshot: true, hasSeenPassword: false, waitedMs: 0, ...given })).toEqual(expected);
});

test.each([
  ['the run stands alone', {}, true],
  ['other typing came just before', { msSinceOtherTyping: 1200 }, false],
  ['a password field sent an event', { touchedPassword: true }, false],
  ['the window cannot be read', { hasSnapshot: false }, false],
])('whether a partial insert is trusted when %s', (_, given, expected) => {
  const usual = { hasSnapshot: true, touchedPassword: false, msSinceOtherTyping: Infinity };
  expect(trustsPartialInsert({ ...usual, ...given })).toBe(expected);
});

test.each([
  ['it stayed in an ordinary field', {}, PLAIN],
  ['it stayed in a password field', { focus: PASSWORD }, { ...SECRET, field: PASSWORD }],
  ['it is unknown', { focus: undefined }, SECRET],
  ['it had settled in an ordinary field', { undisturbed: false, quietMs: 601 }, PLAIN],
  ['it may have just left an ordinary field', { undisturbed: false, quietMs: 600 }, SECRET],
  ['it may have just left a password field', { undisturbed: false, focus: PASSWORD }, SECRET],
  ['a password field sent an event meanwhile', { touchedPassword: true }, SECRET],
  ['the window cannot be read', { hasSnapshot: false }, SECRET],
])('by the focus, when %s', (_, given, expected) => {
  const usual = { focus: USER, undisturbed: true, quietMs: 0, hasSnapshot: true, touchedPassword: false };
  expect(decideByFocus({ ...usual, ...given })).toEqual(expected);
});
