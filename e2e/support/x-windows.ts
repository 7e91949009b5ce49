import type { Point, Rect } from '../../core/base/geometry';

const ANY_TYPE = 0;
const MAX_LONGS = 4096;
const PROPERTY_CHANGES = 1 << 22;
const VIEWABLE = 2;
/** In a message to the window manager: the request comes from the user, by way of a pager. */
const FROM_PAGER = 2;
const STATIC_GRAVITY = 10;
const X_AND_Y = 0b11 << 8;
const WIDTH_AND_HEIGHT = 0b11 << 10;

export function call<T>(request: (done: (error: Error | null, reply: T) => void) => void): Promise<T> {
  return new Promise((resolve, reject) => request((error, reply) => (error ? reject(error) : resolve(reply))));
}

/** What the tests ask about windows. They poll for it, and a process for each poll would starve what they wait for. */
export function windowRequests(client, root: number) {
  const atom = (name: string) => call<number>((done) => client.InternAtom(false, name, done));

  async function property(id: number, name: string): Promise<Buffer> {
    const key = await atom(name);
    return (await call<{ data: Buffer }>((done) => client.GetProperty(0, id, key, ANY_TYPE, 0, MAX_LONGS, done))).data;
  }

  async function tellManager(id: number, message: string, data: number[]): Promise<void> {
    client.SendClientMessage(root, id, await atom(message), 32, data);
  }

  /** xfwm4 needs it in a request for the focus. */
  async function serverTime(): Promise<number> {
    const window = client.AllocID();
    const name = await atom('TIMESTAMP');
    let time = 0;
    const hear = (event): void => {
      if (event.wid === window) time = event.time;
    };
    client.on('event', hear);
    client.CreateWindow(window, root, 0, 0, 1, 1, 0, 0, 0, 0, { eventMask: PROPERTY_CHANGES });
    client.ChangeProperty(0, window, name, name, 8, '');
    client.DestroyWindow(window);
    await call((done) => client.GetInputFocus(done)).finally(() => client.off('event', hear));
    return time;
  }

  return {
    /** The windows that the window manager lists, oldest first. */
    async managed(): Promise<number[]> {
      const list = await property(root, '_NET_CLIENT_LIST');
      return Array.from({ length: list.length / 4 }, (_, i) => list.readUInt32LE(4 * i));
    },
    async title(id: number): Promise<string> {
      return (await property(id, '_NET_WM_NAME')).toString() || (await property(id, 'WM_NAME')).toString('latin1');
    },
    async pid(id: number): Promise<number> {
      return (await property(id, '_NET_WM_PID')).readUInt32LE();
    },
    /** Whether the keyboard is in this window, or in a part of it. */
    async hasFocus(id: number): Promise<boolean> {
      let { focus: at } = await call<{ focus: number }>((done) => client.GetInputFocus(done));
      while (at && at !== id) {
        at = (await call<{ parent: number }>((done) => client.QueryTree(at, done)).catch(() => undefined))?.parent ?? 0;
      }
      return at === id;
    },
    async origin(id: number): Promise<Point> {
      const at = await call<{ destX: number; destY: number }>((done) =>
        client.TranslateCoordinates(id, root, 0, 0, done),
      );
      return { x: at.destX, y: at.destY };
    },
    async size(id: number): Promise<{ width: number; height: number }> {
      const { width, height } = await call<Rect>((done) => client.GetGeometry(id, done));
      return { width, height };
    },
    async isViewable(id: number): Promise<boolean> {
      return (await call<{ mapState: number }>((done) => client.GetWindowAttributes(id, done))).mapState === VIEWABLE;
    },
    activate: async (id: number) => tellManager(id, '_NET_ACTIVE_WINDOW', [FROM_PAGER, await serverTime()]),
    move: (id: number, { x, y }: Point) =>
      tellManager(id, '_NET_MOVERESIZE_WINDOW', [STATIC_GRAVITY | X_AND_Y, x >>> 0, y >>> 0]),
    resize: (id: number, width: number, height: number) =>
      tellManager(id, '_NET_MOVERESIZE_WINDOW', [STATIC_GRAVITY | WIDTH_AND_HEIGHT, 0, 0, width, height]),
  };
}
