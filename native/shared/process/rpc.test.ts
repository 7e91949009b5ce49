import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  DesktopError,
  InputError,
  PianolaError,
  StepError,
  StoppedError,
  TimeoutError,
} from '../../../core/base/errors';
import { ElementGoneError } from '../../../core/model/elements/node';
import { HelperProcess } from './helper-process';
import { RpcClient, RpcServer } from './rpc';

const CHANNELS = { JSON: (message) => JSON.parse(JSON.stringify(message)), 'structured clone': structuredClone };

/** Connects a client to `service`. Each message is copied at once and delivered later, as on a real channel. */
function connect(service, copy = structuredClone) {
  const post = (deliver) => (message) => {
    setImmediate(deliver, copy(message));
  };
  const client = new RpcClient(post((message) => server.receive(service, message)));
  const server = new RpcServer(post((message) => client.receive(message)));
  return { client, server };
}

const never = () => new Promise(() => {});

test('each call gets its own result, in whatever order the results come', async () => {
  await fc.assert(
    fc.asyncProperty(fc.scheduler(), fc.array(fc.jsonValue(), { maxLength: 8 }), async (scheduler, values) => {
      const { client } = connect({ echo: (value) => scheduler.schedule(Promise.resolve(value)) });
      const results = Promise.all(values.map((value) => client.call('echo', value)));
      await client.ping();
      await scheduler.waitAll();
      expect(await results).toEqual(values);
    }),
    { numRuns: 30 },
  );
});

test('a method that returns no promise is answered at once, and has its service as `this`', () => {
  const sent = [];
  const service = {
    base: 40,
    add(number) {
      return this.base + number;
    },
  };
  new RpcServer((message) => sent.push(message)).receive(service, { type: 'call', id: 7, method: 'add', args: [2] });
  expect(sent).toEqual([{ type: 'reply', id: 7, result: 42 }]);
});

test('events arrive before the reply that follows them, and not after the listener is removed', async () => {
  const { client, server } = connect({ report: (event) => server.emit(event) });
  const events = [];
  const stopListening = client.onEvent((event) => events.push(event));
  await client.call('report', 'first');
  expect(events).toEqual(['first']);
  stopListening();
  await client.call('report', 'second');
  expect(events).toEqual(['first']);
});

test('aborting rejects the call with the reason, and aborts the signal on the other side', async () => {
  const signals = [];
  const { client } = connect({ wait: (_name, signal) => signals.push(signal) && never() });
  const first = new AbortController();
  const second = new AbortController();
  const aborted = client.call('wait', 'first', first.signal);
  void client.call('wait', 'second', second.signal);
  const reason = new StoppedError();
  first.abort(reason);
  await expect(aborted).rejects.toBe(reason);
  await client.ping();
  expect(signals.map((signal) => signal.aborted)).toEqual([true, false]);
});

test('a call whose signal has already aborted is not sent', async () => {
  const send = vi.fn();
  await expect(new RpcClient(send).call('wait', AbortSignal.abort('too late'))).rejects.toBe('too late');
  expect(send).not.toHaveBeenCalled();
});

test('ending rejects pending and later calls with the first reason', async () => {
  const { client } = connect({ never });
  const pending = client.call('never');
  const reason = new Error('gone');
  client.end(reason);
  client.end(new Error('gone again'));
  await expect(pending).rejects.toBe(reason);
  await expect(client.call('never')).rejects.toBe(reason);
  expect(client.ended).toBe(true);
});

test('an argument or result that cannot be sent fails only its own call', async () => {
  const { client } = connect({ now: () => never, later: async () => never, one: () => 1 });
  await expect(client.call('one', never)).rejects.toThrow('could not be cloned');
  await expect(client.call('now')).rejects.toThrow('could not be cloned');
  await expect(client.call('later')).rejects.toThrow('could not be cloned');
  for (const stray of [null, 'text', { type: 'reply', id: 99 }]) client.receive(stray);
  expect(await client.call('one')).toBe(1);
});

describe.each(Object.entries(CHANNELS))('an error sent as %s', (_name, copy) => {
  const roundTrip = (error) =>
    connect({ fail: () => Promise.reject(error) }, copy)
      .client.call('fail')
      .catch((received) => received);

  test.each([
    new PianolaError('failed'),
    new InputError('bad input'),
    new DesktopError('There is no display.', 'Set DISPLAY.'),
    new StoppedError(),
    new TimeoutError('gave up', ['saw this', 'and this']),
    new StepError(3, 'Step 4 failed', undefined),
    new ElementGoneError(),
    new Error('a bug'),
  ])('keeps its class, exit code and details: $name', async (error) => {
    const received = await roundTrip(error);
    expect(received.constructor).toBe(error.constructor);
    expect({ ...received, message: received.message }).toEqual({ ...error, message: error.message });
  });

  test('becomes its nearest known base class, and drops the fields that are not plain', async () => {
    class OddFileError extends InputError {
      name = 'OddFileError';
      line = 12;
      retry = never;
    }
    const received = await roundTrip(new OddFileError('odd'));
    expect(received.constructor).toBe(InputError);
    expect({ ...received }).toEqual({ name: 'OddFileError', exitCode: 2, line: 12 });
  });

  test('becomes an Error if it was any other value', async () => {
    expect(await roundTrip('only text')).toEqual(new Error('only text'));
  });
});

test('a helper process that exits before it is ready rejects `ready` and every call', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'pianola-rpc-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(path.join(folder, 'exit.cjs'), 'process.exit(5)');
  const helper = new HelperProcess('test', fork(path.join(folder, 'exit.cjs'), { execArgv: [] }));
  await once(helper.child, 'exit');
  await expect(helper.ready).rejects.toThrow("Pianola's test helper has ended (5)");
  await expect(helper.call('anything')).rejects.toThrow("Pianola's test helper has ended (5)");
});
