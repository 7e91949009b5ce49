import { now, sleep } from '../../../../core/base/async';
import { PianolaError } from '../../../../core/base/errors';
import type { Button } from '../../../../core/macro/fields';
import { WHEEL_BUTTONS, numberOfButton } from '../protocol/buttons';
import type { XConnection } from '../protocol/connection';
import { queryPointer, type XTest } from '../protocol/xtest';
import type { HotkeyGrabs, SetAsideKeys } from './set-aside';
import type { UserPresses } from './user-presses';
import type { InputWatchdog } from './watchdog';

const DELIVERY_TIMEOUT_MS = 1000;

/** Presses logical buttons, mapped to physical ones so that a left-handed mouse setting has no effect. */
export class Pointer {
  private readonly down = new Set<number>();
  private readonly released = new Set<number>();

  constructor(
    private readonly x: XConnection,
    private readonly xtest: XTest,
    private readonly watchdog: InputWatchdog,
    private readonly mapping: number[],
    private readonly user: UserPresses,
    private readonly setAside: SetAsideKeys,
    private readonly grabs: HotkeyGrabs,
  ) {}

  button(button: Button, down: boolean): void {
    const number = numberOfButton(button);
    const physical = this.mapping.indexOf(number) + 1;
    if (physical === 0) throw new PianolaError(`the pointer has no button ${number}`);
    if (down) {
      this.setAside.beforeUsingPointer(number);
      this.watchdog.add('buttons', physical);
      if (!this.down.has(number)) this.user.expectButton(physical);
      this.down.add(number);
      this.released.delete(number);
    } else if (this.down.delete(number)) this.released.add(number);
    if (down) this.grabs.passButton(number, () => this.xtest.button(physical, true));
    else this.xtest.button(physical, false);
  }

  wheel(axis: 'x' | 'y', by: 1 | -1): void {
    const { number } = WHEEL_BUTTONS.find(({ dx, dy }) => (axis === 'x' ? dx : dy) === by)!;
    this.button(number, true);
    this.button(number, false);
  }

  /**
   * Waits until button releases have been delivered. A window manager freezes the pointer while it handles a click, and
   * keys sent meanwhile would overtake the click. A move would shift the release to the new position, and xfwm4 drops
   * presses queued behind it. The button reads as down until the pointer is unfrozen.
   */
  async delivered(signal: AbortSignal): Promise<void> {
    const deadline = now() + DELIVERY_TIMEOUT_MS;
    while (this.released.size > 0) {
      const { buttons } = await queryPointer(this.x);
      if (now() > deadline || !buttons.some((number) => this.released.has(number))) this.released.clear();
      else await sleep(1, signal);
    }
  }

  releaseAll(): void {
    for (const number of this.down) this.button(number, false);
  }
}
