import { handledElsewhere } from '../../../../core/base/debug';
import { PianolaError } from '../../../../core/base/errors';
import type { Point } from '../../../../core/base/geometry';
import type { Progress } from '../../../../core/base/progress';
import type { Button } from '../../../../core/macro/fields';
import { modifierOf, type Key } from '../../../../core/model/keys/names';
import type { KeyGate } from '../../../../core/ports/input';
import { keysymOfName } from '../../xkb/xkbcommon';
import { symbolOfKey } from '../../xkb/keysyms';
import { evdevCodeOf, type ProviderContext, type VirtualDevices } from '../common/provider';
import type { EiConnection } from './ei-connection';
import { tap, type KeyEvent, type KeyboardState, type Stroke } from './keymap';
import { typeText } from './typing';
import { XKB_CODE_OFFSET } from './xkb-state';

/** Shorter than any usual delay before a held key repeats. */
const BEFORE_REPEAT_MS = 120;
/** Without NumLock's state, these keys of the keypad are played as their twins beside it. */
const KEYPAD_NAVIGATION = /^Numpad(?=Home|End|Page|Left|Right|Up|Down|Insert|Delete)/;

/** What a particular desktop adds to the portal's keyboard. */
export interface KeyboardHelp {
  readState(): Promise<KeyboardState>;
  /** Runs `press`, which plays Escape, so that it reaches the program and does not stop the run. */
  passEscape?(press: () => Promise<void>): Promise<void>;
  /** Waits until the user holds no modifier. `press` plays a key, and waits until the compositor has handled it. */
  waitForUserKeys?(press: (key: Key) => Promise<void>, progress: Progress): Promise<void>;
}

/** One run's use of the portal's keyboard and pointer. */
export class PortalDevices implements VirtualDevices {
  private state: KeyboardState = {};
  private readonly heldKeys = new Map<Key, number>();
  /** Set while events wait their turn behind a played Escape. */
  private backlog?: Promise<void>;
  private repeatTimer?: NodeJS.Timeout;
  private hasWaitedForUser = false;

  constructor(
    private readonly input: EiConnection,
    private readonly help: KeyboardHelp,
    private readonly context: ProviderContext,
  ) {}

  move(to: Point): void {
    this.send(() => this.input.move(to));
  }

  button(button: Button, down: boolean): void {
    this.send(() => this.input.button(evdevCodeOf(button), down));
  }

  wheel(axis: 'x' | 'y', by: 1 | -1): void {
    this.send(() => this.input.wheel(axis, by));
  }

  supportsKey(key: Key): boolean {
    return !key.startsWith('x11:') || keysymOfName(key.slice('x11:'.length)) !== 0;
  }

  async prepareKey(key: Key): Promise<void> {
    await this.refreshState();
    this.strokeOf(key, true);
  }

  key(key: Key, down: boolean): void {
    clearTimeout(this.repeatTimer);
    if (!down) {
      const code = this.heldKeys.get(key);
      this.heldKeys.delete(key);
      if (code !== undefined) this.send(() => this.input.key(code, false));
    } else {
      const isShortcut = [...this.heldKeys.keys()].some((held) => /Ctrl|Alt$|Meta/.test(held));
      const stroke = this.strokeOf(key, isShortcut);
      if (key === 'Escape' && this.help.passEscape) return this.passEscape(stroke);
      this.heldKeys.set(key, stroke.code);
      this.send(() => this.play(stroke, [[stroke.code, true]]));
    }
    if ([...this.heldKeys.keys()].some((held) => !modifierOf(held))) {
      this.repeatTimer = setTimeout(() => this.preventRepeat(), BEFORE_REPEAT_MS);
    }
  }

  async type(characters: string[], gate: KeyGate, progress: Progress): Promise<void> {
    const keyboard = {
      keymap: this.input.keymap,
      state: await this.refreshState(),
      tap: (stroke: Stroke) => this.send(() => this.play(stroke, tap(stroke.code))),
      flush: () => this.flush(),
    };
    await typeText(characters, keyboard, this.context, gate, progress);
  }

  /** The keys of the hotkey that started the run may still be down. */
  async releaseUserKeys(progress: Progress): Promise<void> {
    if (this.hasWaitedForUser || this.input.heldKeys.size > 0) return;
    await this.help.waitForUserKeys?.(async (key) => {
      await this.prepareKey(key);
      for (const down of [true, false]) this.key(key, down);
      await this.flush();
    }, progress);
    this.hasWaitedForUser = true;
  }

  async flush(): Promise<void> {
    const { backlog } = this;
    await backlog;
    if (this.backlog === backlog) this.backlog = undefined;
    await this.input.flush();
  }

  async close(): Promise<void> {
    clearTimeout(this.repeatTimer);
    // After a failure, the releases in the backlog were not sent.
    if (this.backlog) this.input.releaseAll();
  }

  private async refreshState(): Promise<KeyboardState> {
    await this.flush();
    return (this.state = { ...(await this.help.readState()), ...this.input.reportedState });
  }

  private strokeOf(key: Key, isShortcut: boolean): Stroke {
    const code = /^code:(\d+)$/.exec(key)?.[1];
    if (code) return { code: Number(code) - XKB_CODE_OFFSET, holds: [], before: [], after: [] };
    const { keymap } = this.input;
    const symbol = symbolOfKey(this.state.numLock === undefined ? key.replace(KEYPAD_NAVIGATION, '') : key);
    // An unknown CapsLock is left alone, since working around it would add Shift to the chord.
    const state = { ...this.state, capsLock: this.state.capsLock ?? false };
    const stroke = isShortcut ? keymap.findForShortcut(symbol, state) : keymap.find(symbol, state);
    if (stroke) return stroke;
    throw new PianolaError(`the key ${key} is not on the active keyboard layout, and this desktop cannot add it`);
  }

  private play({ before, holds, after }: Stroke, events: KeyEvent[]): void {
    const missing = holds.filter((code) => !this.input.heldKeys.has(code));
    const hold = (down: boolean): KeyEvent[] => missing.map((code) => [code, down]);
    for (const event of [...before, ...hold(true), ...events, ...hold(false), ...after]) this.input.key(...event);
  }

  /** Escape is released at once, because the compositor would repeat it, and the repeat would stop the run. */
  private passEscape(stroke: Stroke): void {
    this.enqueue(() =>
      this.help.passEscape!(async () => {
        this.play(stroke, tap(stroke.code));
        await this.input.flush();
      }),
    );
  }

  /** Wayland programs repeat the last key that was pressed. A tap on a key with no symbol ends that. */
  private preventRepeat(): void {
    const code = this.input.keymap.unusedCode();
    if (code !== undefined) this.enqueue(() => tap(code).forEach((event) => this.input.key(...event)));
  }

  /** Releases are sent while a run cleans up, so an ended session is reported by `flush` alone. */
  private send(emit: () => void): void {
    if (this.input.isClosed) return;
    if (this.backlog) this.enqueue(emit);
    else emit();
  }

  private enqueue(work: () => void | Promise<void>): void {
    this.backlog = (this.backlog ?? Promise.resolve()).then(work);
    this.backlog.catch(handledElsewhere);
  }
}
