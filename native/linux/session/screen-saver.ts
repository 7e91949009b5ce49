import { LATE, within } from '../../../core/base/async';
import { fallBackTo } from '../../../core/base/debug';
import { DAEMON, type DBusConnection } from '../dbus/connection';
import { withSessionBus } from '../dbus/session-bus';

/** Each of these services has a `GetActive` method, on the interface and path of its own name. */
const SCREEN_SAVERS = ['freedesktop', 'gnome', 'cinnamon', 'mate', 'xfce'].map((maker) => `org.${maker}.ScreenSaver`);
const ANSWER_MS = 1000;

async function isActive(bus: DBusConnection, name: string): Promise<boolean> {
  const service = { destination: name, path: `/${name.replaceAll('.', '/')}`, interface: name };
  const answer = await within(ANSWER_MS, bus.call({ ...service, member: 'GetActive' })).catch(
    fallBackTo([], 'desktop'),
  );
  return answer !== LATE && answer[0] === true;
}

/** GNOME and Cinnamon draw their lock screens inside the compositor, with no window of their own. */
export async function isScreenSaverActive(): Promise<boolean> {
  const ask = async (bus: DBusConnection): Promise<boolean> => {
    // A call to a service that is not running would start it.
    const answer = await within(ANSWER_MS, bus.call({ ...DAEMON, member: 'ListNames' }));
    const running = answer === LATE ? [] : SCREEN_SAVERS.filter((name) => (answer[0] as string[]).includes(name));
    return (await Promise.all(running.map((name) => isActive(bus, name)))).includes(true);
  };
  return withSessionBus(ask).catch(fallBackTo(false, 'desktop'));
}
