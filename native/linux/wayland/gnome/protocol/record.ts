import type { Point } from '../../../../../core/base/geometry';
import { MODIFIERS, type Modifier } from '../../../../../core/model/keys/names';
import type { HotstringMatch } from '../../../../../core/ports/hotstrings';
import type { KeyCode, KeymapNames } from './input';
import type { ShellWindow } from './windows';

/** The bits of an event's `state`, as all of XKB's standard layouts assign them. */
export const STATE_MASKS = { Shift: 1, Ctrl: 4, Alt: 8, NumLock: 16, Meta: 64, AltGr: 128 } as const;

export const modifiersOf = (state: number): Modifier[] => MODIFIERS.filter((name) => state & STATE_MASKS[name]);

interface RawInput {
  time: number;
  state: number;
}

/** It went to the focused window of the last list. */
export interface RawKey extends RawInput {
  kind: 'keyDown' | 'keyUp';
  code: KeyCode;
  keysym: number;
  repeat?: true;
  /** The focused field has told the input method that it is for a password. */
  concealed?: true;
}

export type RawPointerEvent = RawInput &
  Point & { window?: number } & (
    | { kind: 'move' }
    /** `button` is numbered as in X11. */
    | { kind: 'buttonDown' | 'buttonUp'; button: number }
    | { kind: 'wheel'; dx: number; dy: number }
  );

/** The user's input, with the changes that are needed to interpret it, each before the first event that it affects. */
export type HookEntry =
  | RawKey
  | RawPointerEvent
  | { kind: 'windows'; windows: ShellWindow[] }
  | { kind: 'layout'; names: KeymapNames; group: number }
  /** The user has pressed a key or button, or scrolled, in the Shell itself. Which one is not told. */
  | { kind: 'shellInput' };

export interface RecordMethods {
  /** Tests that input can be observed, and starts the event `hook.entries`. The caller chooses the id. */
  'hook.start'(params: { id: number }): void;
  /** Sends all entries that are waiting. */
  'hook.flush'(params: { id: number }): void;
  'hook.stop'(params: { id: number }): void;
  /**
   * Replaces the caller's hotstrings. Empty lists stop the matching.
   * An extension of an earlier release ignores `words`, and returns nothing.
   */
  'hotstrings.set'(params: {
    hotstrings: string[];
    words?: string[];
    ignoredPid: number;
  }): { knowsWords: true } | undefined;
  'hotstrings.hasInputSinceMatch'(): boolean;
}

export interface RecordEvents {
  'hook.entries': { id: number; entries: HookEntry[] };
  'hotstrings.match': HotstringMatch;
}
