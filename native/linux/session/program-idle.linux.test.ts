import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Progress } from '../../../core/base/progress';
import { ProgramIdle } from './program-idle';

/** Its main thread passes work to another one for half a second, makes the file, and sleeps. The rest only sleep. */
const PASSES_WORK = `
import queue, sys, threading, time
there, back = queue.SimpleQueue(), queue.SimpleQueue()
def answer():
    while True: back.put(there.get())
for work in [threading.Event().wait] * 8 + [answer]: threading.Thread(target=work, daemon=True).start()
print(flush=True)
end = time.monotonic() + 0.5
while time.monotonic() < end:
    there.put(0)
    back.get()
open(sys.argv[1], "w")
time.sleep(600)
`;

test('a program whose threads pass work to each other is not taken to be asleep', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pianola-idle-'));
  const done = join(folder, 'done');
  const program = spawn('python3', ['-c', PASSES_WORK, done]);
  onTestFinished(() => {
    program.kill();
    rmSync(folder, { recursive: true });
  });
  await once(program.stdout, 'data');
  const idle = new ProgramIdle(async () => undefined);
  await idle.waitUntilAsleep(program.pid, new Progress(10_000, new AbortController().signal), () => undefined);
  expect(existsSync(done)).toBe(true);
});
