import type { Point, Rect } from '../../../../../core/base/geometry';
import type { WaylandConnection } from '../../wire/connection';
import { toFixed } from '../../wire/message';
import { eventTime } from './event-time';

export const VIRTUAL_POINTERS = 'zwlr_virtual_pointer_manager_v1';
const CREATE_POINTER = 0;
const Request = { moveTo: 1, button: 2, frame: 4, axisSource: 5, axisDiscrete: 7, destroy: 8 } as const;
const AXES = { y: 0, x: 1 };
const WHEEL_SOURCE = 0;
/** What libinput reports for one notch of an ordinary wheel. */
const NOTCH_DEGREES = 15;
/**
 * A position is sent as a fraction of the screen, which rounding can move into the pixel before. So we aim this part
 * of a pixel further, which gives the same pixel whether a program rounds or truncates.
 */
const PARTS_OF_PIXEL = 8;

/** The requests of a virtual pointer. */
export class PointerDevice {
  private readonly object: number;

  constructor(private readonly wayland: WaylandConnection) {
    const [manager, seat] = [wayland.singleton(VIRTUAL_POINTERS), wayland.singleton('wl_seat')];
    this.object = wayland.create();
    wayland.send(manager, CREATE_POINTER, [seat, this.object]);
  }

  /** `screen` encloses all outputs. */
  move({ x, y }: Point, screen: Rect): void {
    const offset = (pixels: number, size: number): number =>
      Math.min(Math.max(Math.round(pixels), 0), size - 1) * PARTS_OF_PIXEL + 1;
    const position = [offset(x - screen.x, screen.width), offset(y - screen.y, screen.height)];
    const extent = [screen.width * PARTS_OF_PIXEL, screen.height * PARTS_OF_PIXEL];
    this.wayland.send(this.object, Request.moveTo, [eventTime(), ...position, ...extent]);
    this.wayland.send(this.object, Request.frame);
  }

  button(code: number, down: boolean): void {
    this.wayland.send(this.object, Request.button, [eventTime(), code, Number(down)]);
    this.wayland.send(this.object, Request.frame);
  }

  wheel(axis: 'x' | 'y', by: 1 | -1): void {
    this.wayland.send(this.object, Request.axisDiscrete, [eventTime(), AXES[axis], toFixed(by * NOTCH_DEGREES), by]);
    this.wayland.send(this.object, Request.axisSource, [WHEEL_SOURCE]);
    this.wayland.send(this.object, Request.frame);
  }

  destroy(): void {
    this.wayland.send(this.object, Request.destroy);
  }
}
