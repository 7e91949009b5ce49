import type { Point } from '../../core/base/geometry';
import type { AnyDesktop } from './desktop';

/** X key codes, named after what they bear on a US keyboard. They mean the same physical key on every layout. */
// prettier-ignore
export const CODE = {
  escape: 9, seven: 16, equal: 21, backspace: 22, q: 24, e: 26, y: 29, i: 31, ctrl: 37, a: 38, h: 43, semicolon: 47,
  shift: 50, alt: 64, capsLock: 66, numLock: 77, keypad4: 83, keypad1: 87, rightAlt: 108, meta: 133,
};

/** The simulated user, whose input is sent by xdotool, or on Wayland by its stand-in. */
export class User {
  constructor(private readonly desktop: Pick<AnyDesktop, 'xdotool' | 'clock'>) {}

  /** Runs a chain of xdotool commands, such as `keydown 50 key 43 keyup 50`. A key above 9 is a key code. */
  async does(...commands: string[]): Promise<void> {
    await this.desktop.xdotool(...commands.join(' ').split(' '));
  }

  /** Pauses by the desktop's clock, so that other load on the machine does not shorten the pause. */
  pauses(seconds: number): Promise<void> {
    return this.desktop.clock.pass(1000 * seconds);
  }

  presses(...keys: (string | number)[]): Promise<void> {
    return this.does(...keys.map((key) => `key ${key}`));
  }

  async types(text: string): Promise<void> {
    await this.desktop.xdotool('type', '--delay', '8', '--', text);
  }

  movesTo(...points: Point[]): Promise<void> {
    return this.does(...points.map(moveCommand));
  }

  clicks(point: Point, button = 1, count = 1): Promise<void> {
    return this.does(moveCommand(point), `click --repeat ${count} --delay 20 ${button}`);
  }

  /** Presses at the first point, moves through the others at human speed, and releases at the last. */
  drags([first, ...rest]: Point[]): Promise<void> {
    const way = rest.map((point) => `${moveCommand(point)} sleep 0.01`);
    return this.does(moveCommand(first!), 'mousedown 1 sleep 0.05', ...way, 'sleep 0.1 mouseup 1');
  }
}

function moveCommand({ x, y }: Point): string {
  return `mousemove ${x} ${y}`;
}

/** Returns `count` points on a straight line, both ends included. */
export function line(from: Point, to: Point, count = 10): Point[] {
  return Array.from({ length: count }, (_, i) => ({
    x: Math.round(from.x + ((to.x - from.x) * i) / (count - 1)),
    y: Math.round(from.y + ((to.y - from.y) * i) / (count - 1)),
  }));
}
