import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IpcSplitter, encodeIpc } from './ipc-message';

test('messages are read back as they were written, however the stream is cut', () => {
  const message = fc.record({ type: fc.nat(0xffff_ffff), payload: fc.string({ unit: 'grapheme' }) });
  const property = fc.property(fc.array(message), fc.integer({ min: 1, max: 60 }), (messages, cut) => {
    const stream = Buffer.concat(messages.map(({ type, payload }) => encodeIpc(type, payload)));
    const splitter = new IpcSplitter();
    const read = [];
    for (let at = 0; at < stream.length; at += cut) read.push(...splitter.push(stream.subarray(at, at + cut)));
    expect(read).toEqual(messages);
  });
  fc.assert(property, { seed: 17, numRuns: 200 });
});

test("refuses another program's stream", () => {
  expect(() => new IpcSplitter().push(Buffer.from('HTTP/1.1 400 Bad Request'))).toThrow(RangeError);
});
