import { HeldKeyError, type SetAsideKey } from '../../../../core/ports/input';
import type { XConnection } from '../protocol/connection';
import { Op, wire } from '../protocol/wire';
import { keysDown } from '../protocol/xtest';

const CURRENT_TIME = 0;

/** Grabs a hotkey's key without the hotkey's modifiers, until `end` is called. */
export type GrabBareKey = (hotkey: string) => Promise<{ code: number; end(): Promise<void> }>;

/** The keys that the user holds in order to keep a macro playing. */
export class SetAsideKeys {
  /** The hotkey of each key code. */
  private readonly hotkeys = new Map<number, string>();

  constructor(
    private readonly x: XConnection,
    private readonly grabBareKey: GrabBareKey,
  ) {}

  async add(hotkey: string): Promise<SetAsideKey> {
    const grab = await this.grabBareKey(hotkey);
    this.hotkeys.set(grab.code, hotkey);
    return {
      isDown: async () => (await keysDown(this.x)).includes(grab.code),
      close: () => {
        this.hotkeys.delete(grab.code);
        return grab.end();
      },
    };
  }

  has(code: number): boolean {
    return this.hotkeys.has(code);
  }

  /**
   * Call it directly before a key event is sent. Each repeat of a grabbed key gives this connection the whole
   * keyboard, so the played key would come back to us.
   */
  beforePlaying(code: number): void {
    const hotkey = this.hotkeys.get(code);
    if (hotkey) throw new HeldKeyError(hotkey);
    if (this.hotkeys.size > 0) this.x.send(Op.UngrabKeyboard, 0, wire('l', CURRENT_TIME));
  }
}
