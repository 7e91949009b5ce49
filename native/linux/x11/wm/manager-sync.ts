import { within } from '../../../../core/base/async';
import type { XConnection } from '../protocol/connection';
import { EventCode, EventMask, Op, WindowClass, eventCode, longs, wire } from '../protocol/wire';

const MANAGER_TIMEOUT_MS = 1000;
const CONFIGURE_X = 1;

/**
 * Waits for the window manager by asking it to move a hidden marker window. It handles requests in order, so once the
 * marker has moved, it has handled all earlier ones. Without a window manager, the server moves the marker at once.
 */
export class ManagerSync {
  private marker?: number;
  private markerExists = false;
  private markerX = 0;

  constructor(private readonly x: XConnection) {}

  /** Call it again only after it has resolved. */
  async wait(): Promise<void> {
    const { x } = this;
    const marker = this.createMarker();
    let stopListening!: () => void;
    const moved = new Promise<void>((resolve) => {
      stopListening = x.onEvent((event) => {
        if (eventCode(event) === EventCode.ConfigureNotify && event.readUInt32LE(4) === marker) resolve();
      });
    });
    this.markerX = 1 - this.markerX;
    x.send(Op.ConfigureWindow, 0, wire('lw__l', marker, CONFIGURE_X, this.markerX));
    await Promise.all([x.sync(), within(MANAGER_TIMEOUT_MS, moved)]).finally(stopListening);
  }

  /** The next `wait` creates the marker again, with the same id. */
  destroyMarker(): void {
    if (this.markerExists) this.x.send(Op.DestroyWindow, 0, longs(this.marker!));
    this.markerExists = false;
  }

  private createMarker(): number {
    const { x } = this;
    this.marker ??= x.newId();
    if (this.markerExists) return this.marker;
    x.send(Op.CreateWindow, 0, wire('llwwwwwwll', this.marker, x.root, 0, 0, 1, 1, 0, WindowClass.InputOnly, 0, 0));
    x.selectEvents(this.marker, EventMask.StructureNotify);
    this.markerExists = true;
    this.markerX = 0;
    return this.marker;
  }
}
