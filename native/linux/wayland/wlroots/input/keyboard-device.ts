import { closeSync } from 'node:fs';
import { handledElsewhere } from '../../../../../core/base/debug';
import type { WaylandConnection } from '../../wire/connection';
import { createMemoryFile } from '../../wire/system-calls';
import { eventTime } from './event-time';

export const VIRTUAL_KEYBOARDS = 'zwp_virtual_keyboard_manager_v1';
const CREATE_KEYBOARD = 0;
const Request = { keymap: 0, key: 1, modifiers: 2, destroy: 3 } as const;
const XKB_TEXT_FORMAT = 1;

/** The requests of a virtual keyboard. The compositor does not work out its modifiers from its keys. */
export class KeyboardDevice {
  private readonly object: number;

  constructor(
    private readonly wayland: WaylandConnection,
    keymap: string,
  ) {
    const [manager, seat] = [wayland.singleton(VIRTUAL_KEYBOARDS), wayland.singleton('wl_seat')];
    this.object = wayland.create();
    wayland.send(manager, CREATE_KEYBOARD, [seat, this.object]);
    this.setKeymap(keymap);
  }

  setKeymap(keymap: string): void {
    const text = Buffer.from(`${keymap}\0`);
    const fd = createMemoryFile(text);
    this.wayland.send(this.object, Request.keymap, [XKB_TEXT_FORMAT, text.length], fd);
    void this.wayland
      .sync()
      .catch(handledElsewhere)
      .then(() => closeSync(fd));
  }

  key(code: number, down: boolean): void {
    this.wayland.send(this.object, Request.key, [eventTime(), code, Number(down)]);
  }

  setModifiers(depressed: number, locked: number): void {
    this.wayland.send(this.object, Request.modifiers, [depressed, 0, locked, 0]);
  }

  destroy(): void {
    this.wayland.send(this.object, Request.destroy);
  }
}
