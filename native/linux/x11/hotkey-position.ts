import type { Modifier } from '../../../core/model/keys/names';
import type { Binding } from '../../shared/desktop/hotkey-registry';
import { CAPS_LOCK_MASK, type Keymap } from './keymap/keymap';
import { XError } from './protocol/connection';
import { ErrorCode } from './protocol/wire';

/** A hotkey's key code or button, and its modifiers on the current layout. `ignored` is the mask of the lock modifiers. */
export interface Position {
  code: number;
  mods: number;
  ignored: number;
}

export function positionWith(code: number, modifiers: Modifier[], keymap: Keymap): Position {
  const mods = modifiers.reduce((mask, modifier) => mask | keymap.masks[modifier], 0);
  return { code, mods, ignored: CAPS_LOCK_MASK | keymap.numLockMask };
}

export const hasPosition = (
  { position }: Binding<Position>,
  { code, mods }: Pick<Position, 'code' | 'mods'>,
): boolean => position?.code === code && position.mods === (mods & ~position.ignored);

export function withEveryLock({ mods, ignored }: Position): number[] {
  return [...new Set([0, CAPS_LOCK_MASK, ignored & ~CAPS_LOCK_MASK, ignored])].map((locks) => mods | locks);
}

/** Returns false if another program has one of the grabs. After any failure, `undo` is called. */
export async function grabWithEveryLock(
  position: Position,
  grab: (mods: number) => Promise<void>,
  undo: () => Promise<void>,
): Promise<boolean> {
  try {
    await Promise.all(withEveryLock(position).map(grab));
    return true;
  } catch (error) {
    await undo();
    if (error instanceof XError && error.code === ErrorCode.Access) return false;
    throw error;
  }
}
