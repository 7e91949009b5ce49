// The portal's keyboard has the user's own layout and locks, and cannot change them. This finds the keys that give a
// symbol there, whatever the parts of the state that the desktop does not tell.

import type { Key } from '../../../../core/model/keys/names';
import { symbolOfKey, symbolOfKeysym, type KeySymbol } from '../../xkb/keysyms';
import { CompiledKeymap } from './xkb-state';

/** Xwayland's programs get no higher key codes. */
const CODE_COUNT = 248;
/** Keys up to the space bar are on every keyboard, so they are preferred to rare keys with the same symbol. */
const LAST_COMMON_CODE = 57;
const CAPS_LOCK_MASK = 2;
const LEVELS: Key[][] = [[], ['Shift'], ['AltGr'], ['AltGr', 'Shift']];

/** A part that is absent is unknown. `group` is the index of the active layout. */
export interface KeyboardState {
  group?: number;
  capsLock?: boolean;
  numLock?: boolean;
}

export type KeyEvent = [code: number, down: boolean];

/** How to give a symbol: send `before`, press `code` while `holds` are down, and send `after`. */
export interface Stroke {
  code: number;
  holds: number[];
  before: KeyEvent[];
  after: KeyEvent[];
}

/** One way to treat the locks, and the modifiers that may then be active. */
interface LockPlan extends Pick<Stroke, 'before' | 'after'> {
  masks: number[];
}

export const tap = (code: number): KeyEvent[] => [
  [code, true],
  [code, false],
];

export class Keymap {
  private readonly compiled: CompiledKeymap;
  private readonly tables = new Map<string, KeySymbol[]>();

  constructor(text: string) {
    this.compiled = new CompiledKeymap(text);
  }

  stateOf(lockedModifiers: number, group: number): KeyboardState {
    const isOn = (key: Key): boolean => (lockedModifiers & (this.modifier(key, [group])?.mask ?? 0)) !== 0;
    return { group, capsLock: isOn('CapsLock'), numLock: isOn('NumLock') };
  }

  /** A stroke that gives `symbol` in every state that is possible, and leaves the locks as they were. */
  find(symbol: KeySymbol, state: KeyboardState): Stroke | undefined {
    const groups = this.possibleGroups(state);
    const plans = this.lockPlans(state, groups);
    const levels = LEVELS.map((keys) => keys.map((key) => this.modifier(key, groups)));
    for (const isCommon of [true, false]) {
      // Shift on a function key or the keypad would also select text.
      for (const level of typeof symbol === 'string' ? levels : [[]]) {
        if (!level.every((modifier) => modifier !== undefined)) continue;
        const held = level.reduce((all, { mask }) => all | mask, 0);
        for (const { masks, before, after } of plans) {
          const tables = groups.flatMap((group) => masks.map((mask) => this.table(group, mask | held)));
          const code = tables[0]!.findIndex(
            (_, code) => code <= LAST_COMMON_CODE === isCommon && tables.every((table) => table[code] === symbol),
          );
          if (code >= 0) return { code, holds: level.map((modifier) => modifier.code), before, after };
        }
      }
    }
    return undefined;
  }

  /** Under a layout that lacks the letter, such as Russian, programs take a shortcut's key from the other layouts. */
  findForShortcut(symbol: KeySymbol, state: KeyboardState): Stroke | undefined {
    const own = this.find(symbol, state);
    if (own) return own;
    const strokes = this.possibleGroups({}).flatMap((group) => this.find(symbol, { ...state, group }) ?? []);
    return strokes.every(({ code }) => code === strokes[0]!.code) ? strokes[0] : undefined;
  }

  /** A key code that gives no symbol in any layout. */
  unusedCode(): number | undefined {
    const tables = this.possibleGroups({}).flatMap((group) => [this.table(group, 0), this.table(group, 1)]);
    const code = tables[0]!.findLastIndex((_, code) => tables.every((table) => table[code] === 0));
    return code > 0 ? code : undefined;
  }

  dispose(): void {
    this.compiled.dispose();
  }

  private possibleGroups({ group }: KeyboardState): number[] {
    return group === undefined ? Array.from({ length: this.compiled.groupCount }, (_, each) => each) : [group];
  }

  /** The plans with the fewest key presses come first. */
  private lockPlans({ capsLock, numLock }: KeyboardState, groups: number[]): LockPlan[] {
    const capsPlans = this.plansForLock('CapsLock', capsLock, groups);
    return this.plansForLock('NumLock', numLock, groups).flatMap((num) =>
      capsPlans.map((caps) => ({
        masks: num.masks.flatMap((first) => caps.masks.map((second) => first | second)),
        before: [...num.before, ...caps.before],
        after: [...caps.after, ...num.after],
      })),
    );
  }

  private plansForLock(key: Key, isOn: boolean | undefined, groups: number[]): LockPlan[] {
    const lock = this.modifier(key, groups);
    const leave = (...masks: number[]): LockPlan => ({ masks, before: [], after: [] });
    // Some layout options give the key another job, and leave the lock to a chord.
    if (!lock) return [leave(key === 'CapsLock' && isOn ? CAPS_LOCK_MASK : 0)];
    const { code, mask } = lock;
    // A lock is active while its key is down, whether or not it was on. A second press then restores it.
    const hold: LockPlan = { masks: [mask], before: [[code, true]], after: [[code, false], ...tap(code)] };
    if (isOn === undefined) return [leave(0, mask), hold];
    // Capitals are typed with Shift.
    if (key === 'CapsLock' && !isOn) return [leave(0)];
    const toggle: LockPlan = { masks: [isOn ? 0 : mask], before: tap(code), after: tap(code) };
    return [leave(isOn ? mask : 0), toggle];
  }

  /** The key of a modifier or lock, if it is the same in all of `groups`. */
  private modifier(key: Key, groups: number[]): { code: number; mask: number } | undefined {
    const symbol = symbolOfKey(key);
    const tables = groups.map((group) => this.table(group, 0));
    const code = tables[0]!.findIndex((_, code) => tables.every((table) => table[code] === symbol));
    return code < 0 ? undefined : { code, mask: this.compiled.maskOf(code, groups[0]!) };
  }

  private table(group: number, mask: number): KeySymbol[] {
    const name = `${group} ${mask}`;
    let table = this.tables.get(name);
    if (!table) {
      table = this.compiled.keysyms(CODE_COUNT, group, mask).map((keysym) => keysym && symbolOfKeysym(keysym));
      this.tables.set(name, table);
    }
    return table;
  }
}
