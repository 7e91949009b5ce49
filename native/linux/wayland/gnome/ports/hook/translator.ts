import type { Button } from '../../../../../../core/macro/fields';
import type { Key } from '../../../../../../core/model/keys/names';
import type { WindowInfo } from '../../../../../../core/model/window';
import type { HookEvent, KeyDownEvent, PointerEvent, WindowsListener } from '../../../../../../core/ports/hook';
import { popupsOf } from '../../../../../../core/targeting/window/match';
import { meaningOf, type PressedKey } from '../../../../xkb/key-meaning';
import { keyOfKeysym } from '../../../../xkb/keysyms';
import { Layout } from '../../../../xkb/layout';
import { Composer } from '../../../../xkb/xkbcommon';
import { STATE_MASKS, modifiersOf, type HookEntry, type RawKey, type RawPointerEvent } from '../../protocol/record';
import type { ShellWindow } from '../../protocol/windows';
import { windowInfoOf } from '../window-info';

const BUTTONS: Partial<Record<number, Button>> = { 1: 'left', 2: 'middle', 3: 'right', 8: 'back', 9: 'forward' };
/** The codes of XKB's keys LFSH and LVL3. */
const LEVEL_KEYS = { Shift: 50, AltGr: 92 } as const;

const SHELL_INPUT =
  'Your input to GNOME Shell itself was left out: to its overview, top bar, switchers, password prompts or lists of ' +
  'words. Check whether the macro needs a step in its place, such as one that starts a program.';

export interface Receivers {
  onEvent: (event: HookEvent) => void;
  onWindows?: WindowsListener;
  onLeftOut?: (text: string) => void;
}

/** Converts the extension's entries to HookEvents, using the layout and the windows as they were at each event. */
export class Translator {
  private readonly composer = new Composer();
  private windows?: WindowInfo[];
  private focused?: WindowInfo;
  private keyboard?: { layout: Layout; group: number };
  private lastTime = 0;

  constructor(private readonly receivers: Receivers) {}

  push(entry: HookEntry): void {
    if (entry.kind === 'windows') return this.setWindows(entry.windows);
    if (entry.kind === 'layout') {
      this.keyboard = { layout: Layout.of(entry.names), group: entry.group };
      return;
    }
    if (entry.kind === 'shellInput' || entry.kind === 'buttonDown') this.composer.reset();
    if (entry.kind === 'shellInput') return this.receivers.onLeftOut?.(SHELL_INPUT);
    this.lastTime = entry.time;
    const window = 'code' in entry ? this.focused : this.windows?.find(({ id }) => id === entry.window);
    const event = 'code' in entry ? this.keyEvent(entry) : this.pointerEvent(entry, window);
    this.receivers.onEvent(window ? { ...event, window } : event);
  }

  dispose(): void {
    this.composer.dispose();
  }

  private setWindows(list: ShellWindow[]): void {
    const earlier = this.windows;
    const windows = (this.windows = list.map((window) => windowInfoOf(window, list)));
    for (const window of windows) {
      const isNew = earlier && !earlier.some(({ id }) => id === window.id);
      if (isNew && window.type === 'popup') this.receivers.onEvent({ kind: 'popup', time: this.lastTime, window });
    }
    this.focused = windows[list.findIndex(({ state }) => state.focused)];
    this.receivers.onWindows?.(windows, this.focused);
  }

  private keyEvent(raw: RawKey): HookEvent {
    const { time, code, repeat, concealed } = raw;
    if (raw.kind === 'keyUp') return { kind: 'keyUp', time, code };
    const event: KeyDownEvent = { kind: 'keyDown', time, code, ...meaningOf(this.lookUp(raw), this.composer) };
    return { ...event, ...(repeat && { repeat }), ...(concealed && { concealed }) };
  }

  /** The event has the keysym that the program got. The key's other symbols come from the layout. */
  private lookUp({ code, state, keysym }: RawKey): PressedKey {
    const { layout, group } = this.keyboard!;
    const locks = { group, capsLock: false, numLock: (state & STATE_MASKS.NumLock) !== 0 };
    const holds = (['Shift', 'AltGr'] as const).flatMap((name) => (state & STATE_MASKS[name] ? LEVEL_KEYS[name] : []));
    const nameIn = (group: number): Key => {
      const sym = layout.keysymAt(code, { ...locks, group });
      return sym ? keyOfKeysym(sym) : `code:${code}`;
    };
    return {
      code,
      modifiers: modifiersOf(state),
      key: nameIn(group),
      shiftedSym: layout.keysymAt(code, locks, holds),
      sym: keysym,
      namesInGroups: () => Array.from({ length: layout.groupCount }, (_, other) => nameIn(other)),
    };
  }

  private pointerEvent(raw: RawPointerEvent, window?: WindowInfo): PointerEvent {
    const { time, x, y } = raw;
    const popup = window?.type === 'popup' && { popup: popupsOf(this.windows!, window.class).indexOf(window) + 1 };
    const place = { time, x, y, ...popup };
    if (raw.kind === 'move') return { kind: 'move', ...place };
    const modifiers = modifiersOf(raw.state);
    if (raw.kind === 'wheel') return { kind: 'wheel', dx: raw.dx, dy: raw.dy, modifiers, ...place };
    return { kind: raw.kind, button: BUTTONS[raw.button] ?? raw.button, modifiers, ...place };
  }
}
