import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { programName } from './process-name';

test('a process name that the kernel truncates is completed', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pianola-name-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const script = join(folder, 'a-script-with-a-long-name');
  writeFileSync(script, '#!/bin/sh\necho; read line\n', { mode: 0o755 });
  const child = spawn(script);
  await once(child.stdout, 'data');
  expect(programName(child.pid)).toBe('a-script-with-a-long-name');
  child.stdin.end();
  await once(child, 'close');
  expect(programName(child.pid)).toBeUndefined();
});
