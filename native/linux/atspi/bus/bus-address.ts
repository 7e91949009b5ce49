import { ignoreError } from '../../../../core/base/debug';
import { DesktopError, messageOf } from '../../../../core/base/errors';
import { DAEMON, DBusConnection, PROPERTIES } from '../../dbus/connection';
import type { Call } from '../../dbus/message';
import { withSessionBus } from '../../dbus/session-bus';
import type { BusAddressSource } from '../../session/window-system';
import { Channel } from './channel';

/** The first call may have to start AT-SPI's launcher, and its bus. */
const START_TIMEOUT_MS = 5000;

const LAUNCHER = { destination: 'org.a11y.Bus', path: '/org/a11y/bus' };
const ENABLED = ['org.a11y.Status', 'IsEnabled'];

function ask(connection: DBusConnection, call: Call): Promise<unknown> {
  const channel = new Channel(() => new Error('it does not answer'));
  return channel.call(connection, call, { timeout: START_TIMEOUT_MS }).then(([value]) => value);
}

/** Reads AT-SPI's IsEnabled property. Returns undefined if there is no session bus. */
export function isEnabled(): Promise<boolean | undefined> {
  const get = { ...LAUNCHER, interface: PROPERTIES, member: 'Get', signature: 'ss', body: ENABLED };
  return withSessionBus((session) => ask(session, get) as Promise<boolean>).catch(ignoreError('accessibility'));
}

/** Sets IsEnabled. ScreenReaderEnabled is not set, because GNOME would then start a screen reader. */
export async function enable(signal: AbortSignal): Promise<void> {
  const body = [...ENABLED, { signature: 'b', value: true }];
  const set = { ...LAUNCHER, interface: PROPERTIES, member: 'Set', signature: 'ssv', body };
  await withSessionBus((session) => ask(session, set), signal).catch(ignoreError('accessibility'));
}

/** Connects to the accessibility bus, trying each place where its address may be published. */
export async function connectBus(
  busAddress: BusAddressSource | undefined,
  signal?: AbortSignal,
): Promise<DBusConnection> {
  const getAddress = { ...LAUNCHER, interface: 'org.a11y.Bus', member: 'GetAddress' };
  const sources: Record<string, () => unknown> = {
    AT_SPI_BUS_ADDRESS: () => process.env.AT_SPI_BUS_ADDRESS,
    // The toolkits also try this before the session bus, because one session bus may serve several displays.
    ...(busAddress && { [busAddress.name]: () => busAddress.read() }),
    'the session bus': () => withSessionBus((session) => ask(session, getAddress), signal),
  };
  const faults: string[] = [];
  for (const [source, read] of Object.entries(sources)) {
    let bus: DBusConnection | undefined;
    const close = (): void => bus?.close();
    signal?.addEventListener('abort', close);
    try {
      const address = await read();
      signal?.throwIfAborted();
      if (typeof address !== 'string' || address === '') continue;
      bus = new DBusConnection(address, 'bus');
      await ask(bus, { ...DAEMON, member: 'GetId' });
      return bus;
    } catch (error) {
      close();
      signal?.throwIfAborted();
      faults.push(`${source}: ${messageOf(error)}`);
    } finally {
      signal?.removeEventListener('abort', close);
    }
  }
  throw new DesktopError(
    `This desktop has no accessibility bus, so elements cannot be seen (${faults.join('; ')}).`,
    'Install at-spi2-core, and run the desktop with a session bus, for example under dbus-run-session.',
  );
}
