import { PassThrough, Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WatchdogChannel, readLastUndoLog } from './watchdog-channel';

const undoLogs = fc.array(fc.option(fc.record({ note: fc.string({ unit: 'grapheme' }) }, { noNullPrototype: true })));

test('the watchdog reads the last undo log that was written, however the pipe splits the bytes', async () => {
  await fc.assert(
    fc.asyncProperty(undoLogs, fc.nat(), async (logs, split) => {
      const stdin = new PassThrough();
      const channel = await WatchdogChannel.open(() => ({ stdin, unref() {} }));
      for (const log of logs) channel.write(log);
      const bytes = stdin.read() ?? Buffer.alloc(0);
      const at = split % (bytes.length + 1);
      const pipe = Readable.from([bytes.subarray(0, at), bytes.subarray(at)], { objectMode: false });
      expect(await readLastUndoLog(pipe)).toEqual(logs.at(-1) ?? null);
    }),
  );
});

test('a line that the player did not finish leaves the one before it in force', async () => {
  expect(await readLastUndoLog(Readable.from(['{"keys":[9]}\n{"ke'], { objectMode: false }))).toEqual({ keys: [9] });
});
