import type { Capabilities } from './capabilities';
import type { Desktop } from './desktop';

/** The adapters for one kind of desktop, such as X11. Neither method asks the user for anything. */
export interface Backend {
  /**
   * Finds out what the desktop allows, and changes nothing. It may look further than `open` does, for example for the
   * accessibility service. Throws a DesktopError if the desktop cannot be reached.
   */
  probe(): Promise<Capabilities>;
  /** Throws a DesktopError if the desktop cannot be reached. */
  open(): Promise<Desktop>;
}
