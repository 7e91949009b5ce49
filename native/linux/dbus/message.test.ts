import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MessageStream, encodeCall } from './message';
import { parseAddress } from './socket';

const text = fc.string({ unit: 'grapheme' }).filter((value) => !value.includes('\0'));
const same = (signature, arbitrary) => fc.constant({ signature, values: arbitrary.map((value) => [value, value]) });

/** A type, with a generator of pairs: what is written, and what is then read. */
const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      same('y', fc.nat(255)),
      same('b', fc.boolean()),
      same('n', fc.integer({ min: -32768, max: 32767 })),
      same('q', fc.nat(65535)),
      same('i', fc.integer()),
      same('u', fc.nat(2 ** 32 - 1)),
      same('x', fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
      same('t', fc.bigInt({ min: 0n, max: 2n ** 64n - 1n })),
      same('d', fc.double()),
      same('s', text),
    ),
    tie('type').map(({ signature, values }) => ({
      signature: `a${signature}`,
      values: fc.array(values, { maxLength: 4 }).map(unzip),
    })),
    fc.array(tie('type'), { minLength: 1, maxLength: 3 }).map((types) => ({
      signature: `(${types.map(({ signature }) => signature).join('')})`,
      values: fc.tuple(...types.map(({ values }) => values)).map(unzip),
    })),
    tie('type').map(({ signature, values }) => ({
      signature: 'v',
      values: values.map(([value, read]) => [{ signature, value }, read]),
    })),
  ),
}));
const unzip = (pairs) => [pairs.map(([written]) => written), pairs.map(([, read]) => read)];
const bodies = fc.array(type, { maxLength: 3 }).chain((types) =>
  fc.record({
    signature: fc.constant(types.map(({ signature }) => signature).join('')),
    values: fc.tuple(...types.map(({ values }) => values)).map(unzip),
  }),
);
const CALL = { path: '/a', interface: 'b.c', member: 'D' };

test('any messages come back whole, however the stream is cut', () => {
  fc.assert(
    fc.property(fc.array(bodies, { maxLength: 4 }), fc.integer({ min: 1, max: 200 }), (messages, size) => {
      const bytes = Buffer.concat(
        messages.map(({ signature, values }, i) => encodeCall({ ...CALL, signature, body: values[0] }, i + 1)),
      );
      const stream = new MessageStream();
      const read = [];
      for (let at = 0; at < bytes.length; at += size) read.push(...stream.push(bytes.subarray(at, at + size)));
      expect(read).toMatchObject(messages.map(({ values }, i) => ({ ...CALL, serial: i + 1, body: values[1] })));
    }),
  );
});

test('a damaged message is read or refused, and never hangs the reader', () => {
  fc.assert(
    fc.property(bodies, fc.nat(), fc.nat(255), ({ signature, values }, at, byte) => {
      const bytes = encodeCall({ ...CALL, signature, body: values[0] }, 1);
      bytes[at % bytes.length] = byte;
      try {
        expect(new MessageStream().push(bytes).length).toBeLessThanOrEqual(2);
      } catch (error) {
        expect(error).toBeInstanceOf(RangeError);
      }
    }),
  );
});

test('skips unwanted strings, but only in a reply of the expected form', () => {
  const bytes = encodeCall({ ...CALL, signature: 'a(so)u', body: [[['name', '/path']], 7] }, 1);
  expect(new MessageStream(() => 'a(_o)u').push(bytes)[0].body).toEqual([[[undefined, '/path']], 7]);
  expect(new MessageStream(() => 'a(_u)u').push(bytes)[0].body).toEqual([[['name', '/path']], 7]);
});

test('reads a big-endian reply', () => {
  const hex = '42020001 0000000c 00000009 00000010 05017500 00000007 08016700 02757300 00000102 00000003 61626300';
  const [message] = new MessageStream().push(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
  expect(message).toMatchObject({ type: 2, serial: 9, replyTo: 7, body: [258, 'abc'] });
});

test('refuses a string that would make the bus disconnect', () => {
  expect(() => encodeCall({ ...CALL, signature: 's', body: ['a\0b'] }, 1)).toThrow('NUL');
});

test('takes only local sockets from an address', () => {
  const address =
    'tcp:host=example.org,port=1;unix:guid=1,abstract=/tmp/x;unix:path=/run/a%20%c3%a9,guid=2;autolaunch:';
  expect(parseAddress(address)).toEqual([{ abstract: '/tmp/x' }, { path: '/run/a é' }]);
  const escape = (name) => [...Buffer.from(name)].map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join('');
  fc.assert(
    fc.property(text.filter(Boolean), (path) => {
      expect(parseAddress(`unix:path=${escape(path)}`)).toEqual([{ path }]);
    }),
  );
});
