import type { Devices } from './compositor';
import type { Session } from './session';

const REMOTE = 'org.gnome.Mutter.RemoteDesktop';
const CAST = 'org.gnome.Mutter.ScreenCast';

/**
 * Devices from Mutter's own remote desktop interface. It takes positions only within a stream, so there is one of the
 * whole screen, which nothing reads. `scale` is the number of that stream's pixels to a unit of the screen.
 */
export async function openMutterDevices({ call }: Session, [width, height]: number[], scale: number): Promise<Devices> {
  const [path] = await call(REMOTE, '/org/gnome/Mutter/RemoteDesktop', `${REMOTE}.CreateSession`);
  const send = (method: string, signature?: string, ...body: unknown[]) =>
    call(REMOTE, path, `${REMOTE}.Session.${method}`, signature, ...body);
  const [id] = await call(REMOTE, path, 'org.freedesktop.DBus.Properties.Get', 'ss', `${REMOTE}.Session`, 'SessionId');
  const link = [['remote-desktop-session-id', { signature: 's', value: id }]];
  const [cast] = await call(CAST, '/org/gnome/Mutter/ScreenCast', `${CAST}.CreateSession`, 'a{sv}', link);
  const [stream] = await call(CAST, cast, `${CAST}.Session.RecordArea`, 'iiiia{sv}', 0, 0, width, height, []);
  await send('Start');
  return {
    key: (code, down) => send('NotifyKeyboardKeycode', 'ub', code, down),
    button: (code, down) => send('NotifyPointerButton', 'ib', code, down),
    move: ({ x, y }) => send('NotifyPointerMotionAbsolute', 'sdd', stream, x * scale, y * scale),
    wheel: (axis, step) => send('NotifyPointerAxisDiscrete', 'ui', axis === 'vertical' ? 0 : 1, step),
  };
}
