import { STATE_MASKS, type HookEntry, type RawKey, type RawPointerEvent } from '../../../protocol/record';

/** Shift_L to Hyper_R but for the two locks among them, and the keys for the third and fifth level. */
export const isModifierKeysym = (keysym: number): boolean =>
  (keysym >= 0xffe1 && keysym <= 0xffee && keysym !== 0xffe5 && keysym !== 0xffe6) ||
  keysym === 0xfe03 ||
  keysym === 0xfe11;

const nameOf = (event: RawKey | RawPointerEvent): string =>
  'code' in event ? `key ${event.code}` : 'button' in event ? `button ${event.button}` : '';

/**
 * Decides which of the user's input leaves the Shell. Input to the Shell itself does not, because it may be a password,
 * and because a macro cannot tell whether the Shell would show the same things again. Neither does a chord that opens
 * the Shell's overview or a switcher, which a macro would leave open. Such a chord is known only by its effect, so
 * chords wait here until `settleChord` is called.
 */
export class EntryQueue {
  /** Set when a waiting chord may have had its effect. */
  isChordComplete = false;
  private ready: HookEntry[] = [];
  private chord: HookEntry[] = [];
  /** The keys and buttons whose press was let through, and that are still down. */
  private readonly down = new Set<string>();
  /** The last key that went to the Shell. It may yet turn out to be a hotkey. */
  private shellKey?: RawKey;

  /** Adds a change of the windows or the layout. */
  addChange(entry: HookEntry): void {
    (this.chord.length > 0 ? this.chord : this.ready).push(entry);
  }

  addKey(key: RawKey, isForShell: boolean): void {
    this.noteShellKey();
    if (isForShell) this.settleChord(true);
    if (key.kind === 'keyUp') {
      if (!this.down.delete(nameOf(key))) return;
      this.isChordComplete ||= this.chord.length > 0;
      return this.addChange(key);
    }
    const isModifier = isModifierKeysym(key.keysym);
    if (isForShell) {
      if (!isModifier && !key.repeat) this.shellKey = key;
      return;
    }
    // This key was pressed in the Shell, or before the start.
    if (key.repeat && !this.down.has(nameOf(key))) return;
    this.down.add(nameOf(key));
    this.chord.push(key);
    if (isModifier) return;
    if (key.state & (STATE_MASKS.Alt | STATE_MASKS.Meta)) this.isChordComplete = true;
    else this.settleChord(false);
  }

  addPointer(event: RawPointerEvent, isForShell: boolean): void {
    this.noteShellKey();
    if (event.kind === 'move') {
      const isDragging = [...this.down].some((name) => name.startsWith('button'));
      if (!isForShell || isDragging) this.addChange(event);
      return;
    }
    this.settleChord(false);
    if (event.kind === 'buttonUp') {
      if (this.down.delete(nameOf(event))) this.ready.push(event);
    } else if (isForShell) this.ready.push({ kind: 'shellInput' });
    else {
      if (event.kind === 'buttonDown') this.down.add(nameOf(event));
      this.ready.push(event);
    }
  }

  /** The key that was added last is a hotkey. The recording needs it even from the overview, or it could not be stopped. */
  admitHotkey(): void {
    if (this.shellKey) this.ready.push(this.shellKey, { ...this.shellKey, kind: 'keyUp' });
    this.shellKey = undefined;
  }

  /** Lets the waiting chord through, or drops its presses if it has given the keyboard to the Shell. */
  settleChord(hasOpenedShell: boolean): void {
    this.isChordComplete = false;
    const dropped = new Set<string>();
    for (const entry of this.chord.splice(0)) {
      if (hasOpenedShell && entry.kind === 'keyDown' && !entry.repeat) dropped.add(nameOf(entry));
      if (!('code' in entry && dropped.has(nameOf(entry)))) this.ready.push(entry);
    }
    for (const name of dropped) this.down.delete(name);
    if (dropped.size > 0) this.ready.push({ kind: 'shellInput' });
  }

  /** Removes and returns the entries that may be sent. */
  take(): HookEntry[] {
    this.noteShellKey();
    return this.ready.splice(0);
  }

  private noteShellKey(): void {
    if (this.shellKey) this.ready.push({ kind: 'shellInput' });
    this.shellKey = undefined;
  }
}
