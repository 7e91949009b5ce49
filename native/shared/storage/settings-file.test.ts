import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { dataFolder, settingsPath } from '../fs/paths';
import { readSettings, updateSettings } from './settings-file';

beforeEach(() => {
  vi.stubEnv('PIANOLA_HOME', mkdtempSync(join(tmpdir(), 'pianola-settings-')));
});
afterEach(() => {
  rmSync(dataFolder(), { recursive: true });
  vi.unstubAllEnvs();
});

test('comments and trailing commas are read, and a save keeps the comments', async () => {
  writeFileSync(settingsPath(), '{\n  // Not at work.\n  "triggers": false,\n  "theme": "dark", /* calm */\n}\n');
  expect(await readSettings()).toEqual({ settings: expect.objectContaining({ triggers: false, theme: 'dark' }) });
  await updateSettings(() => ({ theme: 'light', layout: { width: 900 } }));
  expect((await readSettings()).settings).toMatchObject({ triggers: false, theme: 'light', layout: { width: 900 } });
  expect(readFileSync(settingsPath(), 'utf8')).toMatch(/Not at work[^]*calm/);
  expect(existsSync(`${settingsPath()}.bak`)).toBe(false);
});

test('a change counts in a file with comments that names a field twice', async () => {
  writeFileSync(settingsPath(), '{ "triggers": true, /* again */ "triggers": true }');
  await updateSettings(() => ({ triggers: false }));
  expect((await readSettings()).settings.triggers).toBe(false);
  expect(readFileSync(settingsPath(), 'utf8')).toContain('again');
});

test.for([
  '{ "triggers": false "theme": "dark" }',
  '{ "triggers": fal',
  '{ "triggers": "false" }',
  '{ "triggers": False }',
  '{ "Triggers": false }',
  '{ "version": "1", "triggers": false }',
  '[]',
  '',
])('triggers are off with the settings %j, also after a save', async (text) => {
  writeFileSync(settingsPath(), text);
  expect(await readSettings()).toMatchObject({
    settings: { triggers: false },
    error: expect.stringContaining('Triggers are off'),
  });
  await updateSettings(() => ({ theme: 'light' }));
  expect(await readSettings()).toEqual({ settings: expect.objectContaining({ triggers: false, theme: 'light' }) });
  expect(readFileSync(`${settingsPath()}.bak`, 'utf8')).toBe(text);
});

test('with no file, triggers have their default', async () => {
  expect((await readSettings()).settings.triggers).toBeUndefined();
});

test('settings from a newer release are reported as newer, and never overwritten', async () => {
  const text = '{ "version": 2, "triggers": true }';
  writeFileSync(settingsPath(), text);
  expect(await readSettings()).toMatchObject({
    settings: { triggers: false },
    error: expect.stringMatching(/newer Pianola.*Triggers are off.*not saved/),
  });
  await updateSettings(() => ({ theme: 'light' }));
  expect(readFileSync(settingsPath(), 'utf8')).toBe(text);
});
