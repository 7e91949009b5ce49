import { once } from 'node:events';
import { now, sleep, within } from '../../../core/base/async';
import { logIgnoredError } from '../../../core/base/debug';
import type { InputMethodReport, InputMethodSubscription } from '../../../core/ports/input-method';
import { DAEMON } from '../dbus/connection';
import { encodeCall, MessageStream, type Message } from '../dbus/message';
import { openSocket } from '../dbus/socket';
import { ibusAddress } from './address';
import { IBusTraffic, MATCH_RULES } from './traffic';

/** How long the daemon or an engine may take to answer. */
const ANSWER_MS = 3000;
const POLL_MS = 10;
/** Our serials start high, because we also receive the replies to other clients, whose serials start at 1. */
const FIRST_SERIAL = 2 ** 30;

/**
 * Monitors IBus passively, as `dbus-monitor` does, and reports what its engines do with each key. This uses a raw
 * socket, because DBusConnection drops other clients' calls and the replies to them.
 */
export async function listenToIBus(
  listener: (report: InputMethodReport) => void,
  waylandDisplay?: string,
): Promise<InputMethodSubscription | undefined> {
  const address = await ibusAddress(waylandDisplay);
  if (!address) return undefined;
  const socket = await openSocket(address);
  const traffic = new IBusTraffic(listener);
  const stream = new MessageStream();
  const awaited = new Map<number, () => void>();
  let serial = FIRST_SERIAL;

  const call = async (member: string, argument?: string): Promise<void> => {
    if (socket.destroyed) return;
    const rest = argument === undefined ? {} : { signature: 's', body: [argument] };
    socket.write(encodeCall({ ...DAEMON, member, ...rest }, ++serial));
    await within(ANSWER_MS, new Promise<void>((resolve) => awaited.set(serial, resolve)));
  };
  const receive = (message: Message): void => {
    awaited.get(message.replyTo)?.();
    if (!awaited.delete(message.replyTo)) traffic.handleMessage(message);
  };

  socket.on('error', (error: unknown) => {
    logIgnoredError('desktop', error);
    socket.destroy();
  });
  socket.write(`\0AUTH EXTERNAL ${Buffer.from(String(process.geteuid?.())).toString('hex')}\r\n`);
  const greeting = await within(ANSWER_MS, once(socket, 'data'));
  if (!Array.isArray(greeting) || !String(greeting[0]).startsWith('OK ')) {
    socket.destroy();
    return undefined;
  }
  const onLost = (): void => listener({ kind: 'unclear' });
  socket.on('close', onLost);
  socket.on('data', (chunk: Buffer) => {
    try {
      stream.push(chunk).forEach(receive);
    } catch (error) {
      logIgnoredError('desktop', error);
      socket.destroy();
    }
  });
  socket.write('BEGIN\r\n');
  await call('Hello');
  await Promise.all(MATCH_RULES.map((rule) => call('AddMatch', rule)));

  return {
    async flush() {
      await call('GetId');
      const deadline = now() + ANSWER_MS;
      const key = traffic.unanswered.at(-1);
      if (!key) return;
      while (traffic.unanswered.includes(key) && now() < deadline) await sleep(POLL_MS);
      if (traffic.unanswered.includes(key)) traffic.dropUnanswered();
    },
    stop() {
      socket.off('close', onLost).destroy();
    },
  };
}
