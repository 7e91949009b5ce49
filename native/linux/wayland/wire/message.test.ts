import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ArgumentReader, MessageSplitter, encodeMessage } from './message';

const SEEDED = { seed: 17, numRuns: 200 };
const text = fc.string({ unit: 'grapheme', maxLength: 20 }).filter((each) => !each.includes('\0'));
const message = fc.record({
  object: fc.integer({ min: 1, max: 0xffff_ffff }),
  opcode: fc.nat(0xffff),
  args: fc.array(fc.oneof(fc.integer(), text), { maxLength: 8 }),
});

test('encodes a request as libwayland does', () => {
  expect(encodeMessage(2, 0, [7, 'wl_shm', -1]).toString('hex')).toBe(
    ['02000000', '00001c00', '07000000', '07000000', '776c5f73', '686d0000', 'ffffffff'].join(''),
  );
});

test('messages are read back as they were written, however the stream is cut', () => {
  const property = fc.property(fc.array(message), fc.integer({ min: 1, max: 90 }), (messages, cut) => {
    const stream = Buffer.concat(messages.map(({ object, opcode, args }) => encodeMessage(object, opcode, args)));
    const splitter = new MessageSplitter();
    const split = [];
    for (let at = 0; at < stream.length; at += cut) split.push(...splitter.push(stream.subarray(at, at + cut)));
    const read = split.map(({ object, opcode, body }, index) => {
      const reader = new ArgumentReader(body);
      const args = messages[index]!.args.map((sent) => (typeof sent === 'string' ? reader.string() : reader.int()));
      expect(() => reader.uint()).toThrow(RangeError);
      return { object, opcode, args };
    });
    expect(read).toEqual(messages);
  });
  fc.assert(property, SEEDED);
});

test('any bytes are read, or refused with a RangeError', () => {
  const property = fc.property(fc.array(fc.constantFrom(0, 0, 0, 1, 4, 8, 12, 16, 255), { size: 'large' }), (bytes) => {
    try {
      for (const { body } of new MessageSplitter().push(Buffer.from(bytes)))
        expect(new ArgumentReader(body).string().length).toBeLessThan(body.length);
    } catch (error) {
      expect(error).toBeInstanceOf(RangeError);
    }
  });
  fc.assert(property, SEEDED);
});

test('refuses a string that the compositor would misread', () => {
  expect(() => encodeMessage(1, 0, ['a\0b'])).toThrow('NUL');
  expect(() => encodeMessage(1, 0, ['a'.repeat(5000)])).toThrow('too long');
});
