import { JobQueue } from '../../../../core/base/async';
import { distance, type Point, type Size } from '../../../../core/base/geometry';
import type { WindowControlPort, WindowRequest } from '../../../../core/ports/window-control';
import { XError, unlessGone, type XConnection } from '../protocol/connection';
import { sendMessage, writeProperty } from '../protocol/properties';
import { Op, longs, wire } from '../protocol/wire';
import { NORTH_WEST, gravityOffset, readGravity } from './gravity';
import { ManagerSync } from './manager-sync';
import { lists, readDetails, readShadow } from './read-details';
import { readBounds, readTree } from './read-window';
import type { WindowList } from './window-list';

const FROM_PAGER = 2;
const MAX_GRAVITY_ERROR = 64;
const ICONIC = 3;
const REVERT_TO_PARENT = 2;
const Configure = { position: 0b11, size: 0b1100, stackMode: 1 << 6 } as const;
const XFixes = { QueryVersion: 0, GetCursorImageAndName: 25 } as const;

export class WindowControl implements WindowControlPort {
  private readonly manager: ManagerSync;
  private readonly managerWaits = new JobQueue();

  constructor(
    private readonly x: XConnection,
    private readonly windows: WindowList,
  ) {
    this.manager = new ManagerSync(x);
  }

  details(id: number): ReturnType<WindowControlPort['details']> {
    return unlessGone(readDetails(this.x, this.windows, id));
  }

  async subWindows(id: number): Promise<number[]> {
    return (await unlessGone(readTree(this.x, id)))?.children ?? [];
  }

  async request(id: number, request: WindowRequest): Promise<void> {
    await unlessGone(this.send(id, request));
    await this.x.sync();
  }

  waitForWindowManager(): Promise<void> {
    return this.managerWaits.run(() => this.manager.wait().finally(() => this.manager.destroyMarker()));
  }

  async cursor(): Promise<string> {
    const { x } = this;
    const { opcode } = await x.extension('XFIXES');
    await x.ask(opcode, XFixes.QueryVersion, longs(5, 0));
    try {
      const { body } = await x.ask(opcode, XFixes.GetCursorImageAndName);
      const start = 24 + 4 * body.readUInt16LE(4) * body.readUInt16LE(6);
      return body.toString('latin1', start, start + body.readUInt16LE(20));
    } catch (error) {
      // The server refuses while no cursor is shown, or its program has ended.
      if (error instanceof XError) return '';
      throw error;
    }
  }

  private async supports(message: string): Promise<boolean> {
    return (await lists(this.x, this.x.root, '_NET_SUPPORTED', [message]))?.[0] ?? false;
  }

  /** Whether the window manager handles `message` for this window. It does not manage sub-windows. */
  private async manages(id: number, message: string): Promise<boolean> {
    return (await this.supports(message)) && (await this.windows.clients()).includes(id);
  }

  private async send(id: number, request: WindowRequest): Promise<void> {
    const { x } = this;
    switch (request.action) {
      case 'move':
      case 'resize':
        return this.place(id, request);
      case 'raise':
      case 'lower': {
        const mode = request.action === 'raise' ? 0 : 1;
        if (await this.manages(id, '_NET_RESTACK_WINDOW'))
          return sendMessage(x, 'manager', id, '_NET_RESTACK_WINDOW', [FROM_PAGER, 0, mode]);
        return x.send(Op.ConfigureWindow, 0, wire('lw__l', id, Configure.stackMode, mode));
      }
      case 'focus':
        return x.send(Op.SetInputFocus, REVERT_TO_PARENT, longs(id, 0));
      case 'minimize':
        return sendMessage(x, 'manager', id, 'WM_CHANGE_STATE', [ICONIC]);
      case 'maximize':
        return this.setState(id, true, 'MAXIMIZED_HORZ', 'MAXIMIZED_VERT');
      case 'unmaximize':
        await this.setState(id, false, 'FULLSCREEN');
        return this.setState(id, false, 'MAXIMIZED_HORZ', 'MAXIMIZED_VERT');
      case 'keepOnTop':
      case 'stopKeepingOnTop':
        return this.setState(id, request.action === 'keepOnTop', 'ABOVE');
      case 'rename':
        for (const name of ['WM_NAME', 'WM_ICON_NAME']) {
          await writeProperty(x, id, name, /^[ -~]*$/.test(request.title) ? 'STRING' : 'UTF8_STRING', request.title);
          await writeProperty(x, id, `_NET_${name}`, 'UTF8_STRING', request.title);
        }
        return;
      case 'close':
        if (await this.manages(id, '_NET_CLOSE_WINDOW'))
          return sendMessage(x, 'manager', id, '_NET_CLOSE_WINDOW', [0, FROM_PAGER]);
        return sendMessage(x, 'owner', id, 'WM_PROTOCOLS', [await x.atom('WM_DELETE_WINDOW')]);
    }
  }

  private async place(id: number, request: Point | Size): Promise<void> {
    const { x } = this;
    const [window, shadow, gravity] = await Promise.all([this.details(id), readShadow(x, id), readGravity(x, id)]);
    if (!window) return;
    const { frame, bounds } = window.info;
    const wanted = { x: frame.x, y: frame.y, width: bounds.width, height: bounds.height, ...request };
    const size = [wanted.width + shadow.width, wanted.height + shadow.height];
    const fields = 'width' in request ? Configure.position | Configure.size : Configure.position;
    const corner = { x: wanted.x - shadow.left, y: wanted.y - shadow.top };
    if (!(await this.manages(id, '_NET_MOVERESIZE_WINDOW'))) {
      const origin = await readBounds(x, window.container ?? x.root);
      const values = 'width' in request ? size : [corner.x - origin.x, corner.y - origin.y];
      return x.send(
        Op.ConfigureWindow,
        0,
        wire('lw__ll', id, Configure['width' in request ? 'size' : 'position'], ...values),
      );
    }
    // A request may name another gravity than the window's own, but Openbox then makes the window jump later.
    const send = ({ x: left, y: top }: Point): Promise<void> =>
      sendMessage(x, 'manager', id, '_NET_MOVERESIZE_WINDOW', [(fields << 8) | (FROM_PAGER << 12), left, top, ...size]);
    const offset = gravityOffset(gravity, window.info);
    const target = { x: corner.x + offset.x, y: corner.y + offset.y };
    await send(target);
    // Window managers differ by a few pixels in how they apply the other gravities, so measure and correct.
    if (gravity === NORTH_WEST) return;
    await this.waitForWindowManager();
    const got = (await this.details(id))?.info.frame ?? wanted;
    const miss = distance(got, wanted);
    if (miss > 0 && miss <= MAX_GRAVITY_ERROR)
      await send({ x: target.x + wanted.x - got.x, y: target.y + wanted.y - got.y });
  }

  private async setState(id: number, on: boolean, ...names: string[]): Promise<void> {
    const [first, second = 0] = await Promise.all(names.map((name) => this.x.atom(`_NET_WM_STATE_${name}`)));
    await sendMessage(this.x, 'manager', id, '_NET_WM_STATE', [Number(on), first!, second, FROM_PAGER]);
  }
}
