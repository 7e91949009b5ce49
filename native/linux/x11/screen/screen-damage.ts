import { ignoreError } from '../../../../core/base/debug';
import type { Rect } from '../../../../core/base/geometry';
import type { XConnection } from '../protocol/connection';
import { eventCode, longs, wire } from '../protocol/wire';

const Request = { QueryVersion: 0, Create: 1, Destroy: 2, Subtract: 3 } as const;
/** At this report level the server sends an event only when the bounding box of the damage grows. */
const BOUNDING_BOX = 2;
/** The damage is reset this long after it first appears, which limits the events that a video can cause. */
const GATHER_MS = 50;
const MAX_LOG = 256;

/** Tracks changed screen areas with the DAMAGE extension. It costs nothing with no listener or no drawing. */
export class Damage {
  private readonly listeners = new Set<() => void>();
  private stop?: () => void;
  /** The current bounding box. The server sends no event for further drawing inside it. */
  private open?: Rect;
  /** The earlier bounding boxes. `count` is the sequence number of the last one. */
  private log: Rect[] = [];
  private count = 0;

  constructor(private readonly x: XConnection) {}

  async listen(listener: () => void): Promise<() => void> {
    const { opcode, firstEvent } = await this.x.extension('DAMAGE');
    const own = (): void => listener();
    this.listeners.add(own);
    this.stop ??= this.start(opcode, firstEvent);
    await this.x.sync();
    return () => {
      if (!this.listeners.delete(own) || this.listeners.size > 0) return;
      this.stop?.();
      this.stop = undefined;
    };
  }

  async since(mark = -Infinity): Promise<{ mark: number; areas?: Rect[] }> {
    if (this.stop) await this.x.sync();
    const { log, count, open } = this;
    if (!this.stop || count - mark > log.length) return { mark: count };
    return { mark: count, areas: [...log.slice(log.length - (count - mark)), ...(open ? [open] : [])] };
  }

  private start(opcode: number, notify: number): () => void {
    const { x } = this;
    const id = x.newId();
    let timer: NodeJS.Timeout | undefined;
    // Incrementing `count` invalidates the marks from before this log.
    this.log = [];
    this.open = undefined;
    this.count = this.count + 1;
    const notifyListeners = (): void => this.listeners.forEach((listener) => listener());
    const empty = (): void => {
      timer = undefined;
      x.send(opcode, Request.Subtract, longs(id, 0, 0));
      this.close();
      notifyListeners();
    };
    const unlisten = x.onEvent((event) => {
      if (eventCode(event) !== notify || event.readUInt32LE(8) !== id) return;
      // Log the previous box: if it was in transit when the damage was reset, the new box does not enclose it.
      this.close();
      this.open = {
        x: event.readInt16LE(16),
        y: event.readInt16LE(18),
        width: event.readUInt16LE(20),
        height: event.readUInt16LE(22),
      };
      if (timer) return;
      timer = setTimeout(empty, GATHER_MS).unref();
      notifyListeners();
    });
    x.ask(opcode, Request.QueryVersion, longs(1, 1)).catch(ignoreError('desktop'));
    x.send(opcode, Request.Create, wire('llb___', id, x.root, BOUNDING_BOX));
    return () => {
      clearTimeout(timer);
      unlisten();
      x.send(opcode, Request.Destroy, longs(id));
    };
  }

  private close(): void {
    if (!this.open) return;
    if (this.log.push(this.open) > MAX_LOG) this.log.shift();
    this.count++;
    this.open = undefined;
  }
}
