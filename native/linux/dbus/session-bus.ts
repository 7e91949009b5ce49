import { DBusConnection } from './connection';

export function connectSessionBus(): DBusConnection {
  const { DBUS_SESSION_BUS_ADDRESS: given, XDG_RUNTIME_DIR: folder } = process.env;
  if (!given && !folder) throw new Error('DBUS_SESSION_BUS_ADDRESS is not set');
  return new DBusConnection(given || `unix:path=${folder}/bus`, 'bus');
}

export async function withSessionBus<T>(
  work: (session: DBusConnection) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const session = connectSessionBus();
  const close = (): void => session.close();
  signal?.addEventListener('abort', close);
  try {
    return await work(session);
  } finally {
    signal?.removeEventListener('abort', close);
    close();
  }
}
