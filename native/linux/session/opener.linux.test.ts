import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Progress } from '../../../core/base/progress';
import { createPosixHost } from './host';

let folder;
const at = (name) => join(folder, name);
const open = (location, timeout = 20_000) =>
  createPosixHost().processes.open(location, new Progress(timeout, new AbortController().signal));
const opened = () => expect.poll(() => readFileSync(at('opened'), 'utf8'), { timeout: 10_000 });
const script = (name, body) => writeFileSync(at(name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });

/** Sets up a system whose only program opens plain text and `notes:` addresses, and writes down what it was given. */
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'pianola-open-'));
  for (const name of ['applications', 'bin']) mkdirSync(at(name));
  symlinkSync('/usr/share/mime', at('mime'));
  script('viewer', `printf '%s|' "$@" "$PIANOLA_SECRET_PIN" > '${at('opened')}'`);
  const types = ['text/plain', 'x-scheme-handler/notes'];
  const entry = `[Desktop Entry]\nType=Application\nName=Viewer\nExec=${at('viewer')} %u\n`;
  writeFileSync(at('applications/viewer.desktop'), entry);
  const defaults = types.map((type) => `${type}=viewer.desktop\n`).join('');
  writeFileSync(at('mimeapps.list'), `[Default Applications]\n${defaults}`);
  for (const name of ['DATA_HOME', 'DATA_DIRS', 'CONFIG_HOME', 'CONFIG_DIRS']) vi.stubEnv(`XDG_${name}`, folder);
  vi.stubEnv('DBUS_SESSION_BUS_ADDRESS', 'disabled:');
  vi.stubEnv('PIANOLA_SECRET_PIN', '1234');
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

test("the default program gets a file's name as it is, and no secret", async () => {
  const file = at(`--help $(echo a); 'b' & "c".txt`);
  writeFileSync(file, 'text');
  await open(relative('.', file));
  await opened().toBe(`${file}||`);
});

test('an address goes to the program for its scheme', async () => {
  await open('notes:today?a=1&b=$HOME');
  await opened().toBe('notes:today?a=1&b=$HOME||');
});

test('an error says that the file is missing, or that no program opens it', async () => {
  writeFileSync(at('a.png'), readFileSync('resources/icons/32x32.png'));
  await expect(open(at('a.txt'))).rejects.toThrow(`cannot open "${at('a.txt')}": there is no such file or folder`);
  await expect(open(`file://${at('a.txt')}`)).rejects.toThrow('there is no such file or folder');
  await expect(open('--version')).rejects.toThrow('/--version": there is no such file or folder');
  await expect(open(at('a.png'))).rejects.toThrow('no default program is set for this type of file');
  await expect(open(folder)).rejects.toThrow('no default program is set for folders');
  await expect(open('other:a')).rejects.toThrow('no default program is set for addresses that start with "other:"');
});

test('without gio, xdg-open is used; without either, the error says what to install', async () => {
  vi.stubEnv('PATH', at('bin'));
  await expect(open('notes:a')).rejects.toThrow('install the package xdg-utils');
  script('bin/xdg-open', `[ "$1" = notes:a ] && exec '${at('viewer')}' "$@"; exit 3`);
  await expect(open('other:a')).rejects.toThrow('no default program');
  await open('notes:a');
  await opened().toBe('notes:a||');
});

test('a gio that hangs is ended at the timeout', async () => {
  vi.stubEnv('PATH', at('bin'));
  script('bin/gio', 'exec /bin/sleep 30');
  await expect(open('notes:a', 50)).rejects.toThrow('gave up after 50 ms');
});
