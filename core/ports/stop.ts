export interface StopWatch {
  /** Reports a request that is still on its way, and then ends the watch. */
  close(): Promise<void>;
}

/**
 * The way in which the user stops a run, whichever window has the focus. That is the Escape key on a desktop whose
 * input can be observed. Elsewhere it may be a global shortcut, or a button that the desktop shows.
 */
export interface StopPort {
  /** Completes "Stopped by ...", such as "Escape". */
  readonly name: string;
  /** Does the slow part of the next `watch` now, for a process that waits for a hotkey. */
  warmUp?(): Promise<void>;
  /**
   * Calls `onStop` when the user asks to stop, and never for a key that Pianola plays. Throws a DesktopError if the
   * user would have no way to stop, in which case nothing may be played.
   */
  watch(onStop: () => void): Promise<StopWatch>;
}
