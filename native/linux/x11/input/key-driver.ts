import { now, sleep } from '../../../../core/base/async';
import type { Progress } from '../../../../core/base/progress';
import { Keymap, type Stroke } from '../keymap/keymap';
import type { XConnection } from '../protocol/connection';
import type { Locks, Xkb } from '../protocol/xkb';
import { keysDown, type XTest } from '../protocol/xtest';
import type { EscapeKey } from './escape-key';
import type { HotkeyGrabs, SetAsideKeys } from './set-aside';
import type { UserPresses } from './user-presses';
import type { InputWatchdog } from './watchdog';

/** How long to wait for the user to release a key before we release it. */
const USER_KEY_TIMEOUT_MS = 2000;
const USER_KEY_POLL_MS = 2;
/** No keyboard has this key, and no layout gives it a symbol. */
export const UNUSED_CODE = 8;
const RIGHT_SHIFT_KEYSYM = 0xffe2;

export interface KeyboardParts {
  x: XConnection;
  xtest: XTest;
  xkb: Xkb;
  watchdog: InputWatchdog;
  escape: EscapeKey;
  user: UserPresses;
  setAside: SetAsideKeys;
  grabs: HotkeyGrabs;
}

/** Presses key codes and sets lock modifiers, and tracks both so that they can be restored. */
export class KeyDriver {
  keymap!: Keymap;
  /** The locks as the user has them. */
  userLocks!: Locks;
  /** The keys that we hold, oldest first. */
  readonly down = new Set<number>();
  private changedLocks?: Locks;
  private stale = true;
  private releasedByUs?: number[];
  private readonly stopWatching: () => void;

  constructor(
    private readonly parts: KeyboardParts,
    private readonly borrowed: ReadonlySet<number>,
  ) {
    this.stopWatching = parts.xkb.onMapChange(() => (this.stale = true));
  }

  /** Brings `keymap` and `userLocks` up to date. */
  async refresh(): Promise<void> {
    const { xtest, xkb, escape } = this.parts;
    // The injecting device has a keymap of its own, which replaces the real keyboard's at its first event.
    // This release reaches no program, but makes that switch happen before we read the map.
    if (!this.down.has(UNUSED_CODE)) xtest.key(UNUSED_CODE, false);
    const { mods, group } = await xkb.locks();
    this.userLocks = { mods: this.changedLocks ? this.userLocks.mods : mods, group };
    if (!this.stale) return;
    this.stale = false;
    this.keymap = await Keymap.read(xkb, this.borrowed);
    escape.codes = this.keymap.codesOf('Escape');
  }

  /**
   * Releases the keys that the user holds, and returns whether it had to wait. Modifiers left over from the hotkey that
   * started the run are released at once. For other keys it waits first: a physically held key goes on repeating after
   * a synthetic release, and new modifiers may be the start of the pause hotkey.
   */
  async releaseUserKeys({ signal }: Progress): Promise<boolean> {
    const deadline = now() + USER_KEY_TIMEOUT_MS;
    for (let waited = false; ; waited = true) {
      const theirs = (await keysDown(this.parts.x)).filter(
        (code) => !this.down.has(code) && !this.parts.setAside.has(code),
      );
      const leftOver = !this.releasedByUs && theirs.every((code) => this.keymap.modifierAt(code));
      if (theirs.length === 0 || leftOver || now() > deadline) {
        this.releasedByUs = [...(this.releasedByUs ?? []), ...theirs];
        for (const code of theirs) this.parts.xtest.key(code, false);
        return waited;
      }
      await sleep(USER_KEY_POLL_MS, signal);
    }
  }

  key(code: number, down: boolean): void {
    if (down === this.down.has(code)) return;
    this.parts.setAside.beforePlaying(code);
    if (down) {
      this.parts.watchdog.add('keys', code);
      this.parts.user.expectKey(code);
      this.down.add(code);
    } else this.down.delete(code);
    this.parts.escape.announce(code, down);
    if (down) this.parts.grabs.passKey(code, () => this.parts.xtest.key(code, true));
    else this.parts.xtest.key(code, false);
  }

  /** Presses the stroke's key and leaves it down. The modifiers that select its level are released after `then`. */
  pressStroke({ code, holds, locks }: Stroke, then?: () => void): void {
    this.setLocks(locks);
    const pressed = holds.map((hold) => this.avoidUserKey(hold)).filter((hold) => !this.down.has(hold));
    for (const hold of pressed) this.key(hold, true);
    this.key(code, false);
    this.key(code, true);
    then?.();
    for (const hold of pressed.reverse()) this.key(hold, false);
  }

  tap(stroke: Stroke): void {
    this.pressStroke(stroke, () => this.key(stroke.code, false));
  }

  restoreLocks(): void {
    if (this.changedLocks) this.parts.xkb.setLocks(this.userLocks);
    this.changedLocks = undefined;
  }

  releaseAll(): void {
    for (const code of [...this.down].reverse()) this.key(code, false);
    this.restoreLocks();
    this.stopWatching();
  }

  private setLocks(locks: Locks): void {
    const current = this.changedLocks ?? this.userLocks;
    if (current.mods === locks.mods) return;
    if (!this.changedLocks) this.parts.watchdog.set({ locks: this.userLocks });
    this.changedLocks = locks;
    this.parts.xkb.setLocks(locks);
  }

  /**
   * Uses the right Shift if we released the user's Shift. The user may still hold it, and letting go would release
   * ours.
   */
  private avoidUserKey(code: number): number {
    if (!this.releasedByUs?.includes(code) || this.keymap.modifierAt(code) !== 'Shift') return code;
    return this.keymap.findInGroup(RIGHT_SHIFT_KEYSYM, this.userLocks)?.code ?? code;
  }
}
