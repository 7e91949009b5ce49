// Types text on the user's own layout. What the layout lacks is pasted, or else nothing is typed at all.

import { ignoreError } from '../../../../core/base/debug';
import { DesktopError } from '../../../../core/base/errors';
import type { Progress } from '../../../../core/base/progress';
import type { KeyGate } from '../../../../core/ports/input';
import { symbolOfCharacter, symbolOfKey } from '../../xkb/keysyms';
import type { ProviderContext } from '../common/provider';
import type { KeyboardState, Keymap, Stroke } from './keymap';
import { isTerminalEmulator } from './terminal';

/** The compositor's socket holds only a few hundred events. */
const STROKES_PER_FLUSH = 8;
const CONTROL_CHARACTER = /\p{Cc}/u;
const LAYOUT_REMEDY = 'Switch to a keyboard layout that has all of its characters.';

export interface Keyboard {
  keymap: Keymap;
  state: KeyboardState;
  tap(stroke: Stroke): void;
  flush(): Promise<void>;
}

/** The characters from `start` up to `end`. They are pasted unless there is a stroke. */
export interface Piece {
  start: number;
  end: number;
  stroke?: Stroke;
}

/** Joins the characters that have no stroke into one paste for each line or field. Enter and Tab stay keys. */
export function planPieces(characters: string[], strokeOf: (character: string) => Stroke | undefined): Piece[] {
  const pieces: Piece[] = [];
  let paste: number | undefined;
  characters.forEach((character, index) => {
    const stroke = strokeOf(character);
    if (CONTROL_CHARACTER.test(character)) paste = undefined;
    if (!stroke && paste !== undefined) {
      pieces.length = paste + 1;
      pieces[paste]!.end = index + 1;
      return;
    }
    if (!stroke) paste = pieces.length;
    pieces.push({ start: index, end: index + 1, stroke });
  });
  return pieces;
}

function cannotType(why: string, remedy = LAYOUT_REMEDY): DesktopError {
  return new DesktopError(`The text has characters that Pianola cannot type on this keyboard layout, ${why}.`, remedy);
}

async function isTerminalActive({ windows }: ProviderContext): Promise<boolean> {
  const id = await windows.focused();
  const pid = id === undefined ? undefined : (await windows.get(id))?.pid;
  return pid !== undefined && isTerminalEmulator(pid);
}

/** Returns the function that pastes a text, or throws if pasting cannot stand in for typing. */
async function preparePaste(keyboard: Keyboard, context: ProviderContext, gate: KeyGate, progress: Progress) {
  if (gate.isSecret) throw cannotType('and a secret is never put on the clipboard');
  const clipboard = context.clipboard();
  await clipboard.read(progress).catch((error: unknown) => {
    throw error instanceof DesktopError ? cannotType('and this desktop does not let Pianola paste them') : error;
  });
  const focused = await context.accessibility.focused({ signal: progress.signal }).catch(ignoreError('desktop'));
  if (focused?.role === 'password') throw cannotType('and a password is never put on the clipboard');
  // Many terminals have no accessible elements.
  if (focused ? focused.role === 'terminal' : await isTerminalActive(context)) {
    throw cannotType('and Ctrl+V does not paste in a terminal', 'Use a paste step with the keys Ctrl+Shift+V.');
  }
  const state = { ...keyboard.state, capsLock: false };
  const [ctrl, v] = ['Ctrl', 'V'].map((key) => keyboard.keymap.findForShortcut(symbolOfKey(key), state));
  if (!ctrl || !v) throw cannotType('which has no Ctrl+V to paste them either');

  return async (text: string, waitForGate: () => Promise<void>): Promise<void> => {
    await waitForGate();
    const window = await context.windows.focused();
    const temporary = await clipboard.setTemporarily(text, progress);
    try {
      const press = async (): Promise<void> => {
        await waitForGate();
        keyboard.tap({ ...v, holds: [ctrl.code, ...v.holds] });
        await keyboard.flush();
      };
      await temporary.deliver(press, window, progress);
      // The program inserts the text some time after it has fetched it, and later keys must not overtake it.
      if (window !== undefined) await context.windows.waitForInputIdle(window, progress);
    } finally {
      await temporary.end();
    }
  };
}

export async function typeText(
  characters: string[],
  keyboard: Keyboard,
  context: ProviderContext,
  gate: KeyGate,
  progress: Progress,
): Promise<void> {
  const { keymap, state } = keyboard;
  const strokes = new Map([...new Set(characters)].map((each) => [each, keymap.find(symbolOfCharacter(each), state)]));
  const pieces = planPieces(characters, (character) => strokes.get(character));
  const needsPaste = pieces.some(({ stroke }) => !stroke);
  const paste = needsPaste ? await preparePaste(keyboard, context, gate, progress) : undefined;

  for (const [count, { start, end, stroke }] of pieces.entries()) {
    if (count % STROKES_PER_FLUSH === STROKES_PER_FLUSH - 1) await keyboard.flush();
    progress.signal.throwIfAborted();
    if (stroke) {
      await gate.before(start);
      keyboard.tap(stroke);
    } else await paste!(characters.slice(start, end).join(''), () => gate.before(start));
    for (let index = start; index < end; index++) await gate.after(index);
  }
}
