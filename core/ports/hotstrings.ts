import type { WatchList } from '../macro/hotstring';

export interface HotstringMatch {
  /** As it was typed. A whole word comes with its ending character. */
  hotstring: string;
  /** The window in which it was typed. */
  window: number;
}

export interface HotstringSubscription {
  /** Set if the desktop ignores the whole words, and says why. */
  wordsProblem?: string;
  /** Whether the user has pressed a key other than a modifier, or a button, since the last match. */
  hasInputSinceMatch(): Promise<boolean>;
  stop(): Promise<void>;
}

/**
 * A desktop that matches hotstrings itself, so that no other key reaches Pianola. It needs only the consent that
 * `input.keyboard` needs. Such a desktop cannot hold the user's keys back.
 */
export interface HotstringsPort {
  /**
   * Reports each hotstring that the user types, by the rules of `Hotstrings` in core/triggers. Typing in a window of
   * the process `ignoredPid` matches nothing. There is at most one subscription at a time.
   */
  listen(list: WatchList, ignoredPid: number, onMatch: (match: HotstringMatch) => void): Promise<HotstringSubscription>;
}
