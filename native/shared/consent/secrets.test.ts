import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { newMacro } from '../../../core/macro/schema';
import { isTrusted } from '../storage/trust-marks';
import { consentFor } from './consent';
import { trustRecording } from './own-recording';

function consent(steps, called = []) {
  const folder = mkdtempSync(join(tmpdir(), 'pianola-consent-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'called.json'), JSON.stringify(newMacro(called)));
  return consentFor(join(folder, 'macro.json'), newMacro(steps));
}
const typeSecret = { do: 'type', secret: 'bank' };

test.for([
  [[typeSecret]],
  [[{ do: 'ask', variable: 'bank', secret: true }]],
  [[{ do: 'form', fields: [{ variable: 'bank', type: 'secret' }] }]],
  [[{ do: 'call', macro: 'called.json', disabled: true }], [typeSecret]],
])('the trust prompt names the secret of %j', async ([steps, called]) => {
  expect((await consent(steps, called)).commands).toEqual([expect.stringContaining('gets the secret "bank"')]);
});

test('trust ends when the steps that lead to a secret change', async () => {
  const [before, after] = await Promise.all([consent([typeSecret]), consent([{ do: 'key', keys: 'Tab' }, typeSecret])]);
  expect(after.fingerprint).not.toEqual(before.fingerprint);
});

test('the trust prompt says that code can read remembered secrets', async () => {
  const { commands } = await consent([{ do: 'script', code: "inputs.secret('ba' + 'nk')" }]);
  expect(commands).toContain('Its code can read every secret that you let Pianola remember.');
});

test("the user's own recording of a login is trusted", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pianola-consent-'));
  vi.stubEnv('PIANOLA_HOME', folder);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  const file = join(folder, 'login.json');
  writeFileSync(file, JSON.stringify(newMacro([typeSecret])));
  const { commands, fingerprint } = await consentFor(file, newMacro([typeSecret]));
  expect(isTrusted(file, [...commands, ...fingerprint])).toBe(false);
  await trustRecording(file, { programs: [], steps: [typeSecret] });
  expect(isTrusted(file, [...commands, ...fingerprint])).toBe(true);
});
