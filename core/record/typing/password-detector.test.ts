import { describe, expect, test } from 'vitest';
import { now } from '../../base/async';
import { PasswordDetector } from './password-detector';

const field = (role, name) => ({ ref: name, role, name, states: ['editable'], childCount: 0 });
const USER = field('textbox', 'User');
const PASSWORD = field('password', 'Password');
const LONG_AGO = 5000;

/**
 * Classifies `text`, typed just after a click into a window with a password field. Only `inserts` are reported as
 * events.
 */
async function isSecret(text, inserts, sinceOtherTyping = Infinity) {
  const desktop = { windows: { waitForInputIdle: async () => undefined }, lost: new AbortController().signal };
  const detector = new PasswordDetector(desktop);
  for (const [element, text] of inserts) detector.addEvent({ kind: 'text', detail: 'insert', element, text });
  const snapshot = { tree: { ref: 'window', role: 'window', name: '', states: [], childCount: 0 } };
  const cache = {
    latest: snapshot,
    current: async () => snapshot,
    accessible: true,
    hadPassword: true,
    window: { id: 1 },
  };
  const started = now() - LONG_AGO;
  const times = { started, ended: started, quietSince: started, typedBefore: started - sinceOtherTyping };
  const keyRun = { text, ...times, undisturbed: () => false };
  return (await detector.classifyRun(keyRun, cache, { flush: async () => undefined })).secret;
}

describe('text whose start alone is reported by a browser', () => {
  test('is plain text if the start went into an ordinary field', async () => {
    expect(await isSecret('ada', [[USER, 'a']])).toBe(false);
  });

  test('is secret if the insert event may belong to earlier typing', async () => {
    expect(await isSecret('admin', [[USER, 'a']], 10)).toBe(true);
  });

  test('is secret if the insert event has other text, or a password field got the rest', async () => {
    expect(await isSecret('ada', [[USER, 'x']])).toBe(true);
    expect(await isSecret('ada', [])).toBe(true);
    const both = [USER, PASSWORD].map((element) => [element, 'a']);
    expect(await isSecret('ada', both)).toBe(true);
  });
});

test('letters that were visible as preedit text do not prove that the text after them is not a password', async () => {
  const desktop = { windows: { waitForInputIdle: async () => undefined }, lost: new AbortController().signal };
  const started = now() - LONG_AGO;
  const detector = new PasswordDetector(desktop, ({ text }) =>
    text === 'nihao ' ? { text: '你好', began: started } : undefined,
  );
  for (const text of ['ni hao', '你好']) detector.addEvent({ kind: 'text', detail: 'insert', element: USER, text });
  const snapshot = { tree: { ref: 'window', role: 'window', name: '', states: [], childCount: 0 } };
  const cache = {
    latest: snapshot,
    current: async () => snapshot,
    accessible: true,
    hadPassword: true,
    window: { id: 1 },
  };
  const rest = { started, ended: started, quietSince: started, typedBefore: started, undisturbed: () => false };
  const classify = (text) => detector.classifyRun({ text, ...rest }, cache, { flush: async () => undefined });
  expect((await classify('nihao ')).secret).toBe(false);
  expect((await classify('hao')).secret).toBe(true);
});
