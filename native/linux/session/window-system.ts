import type { Rect } from '../../../core/base/geometry';
import type { WindowInfo } from '../../../core/model/window';
import type { WindowsPort } from '../../../core/ports/windows';

/** A place where the display publishes the address of its accessibility bus. */
export interface BusAddressSource {
  /** For error messages. */
  name: string;
  read(): Promise<string | undefined>;
}

/** All that the AT-SPI code needs from X11 or from a Wayland compositor. Each back end supplies one. */
export interface WindowSystem {
  readonly windows: Pick<WindowsPort, 'list' | 'get' | 'at' | 'focused' | 'waitForInputIdle'>;
  /** Aborts when the connection to the display is lost. */
  readonly lost: AbortSignal;
  readonly busAddress?: BusAddressSource;
  /**
   * Who lists the windows. A Wayland desktop that offers no interface for that leaves it to the accessibility bus, and
   * then every window lies at 0,0.
   */
  windowSource(): 'x11' | 'compositor' | 'accessibility';
  /** The screen rectangle that the program draws into. Unlike the window's bounds, it includes the program's shadow. */
  bufferOf(window: WindowInfo): Promise<Rect>;
  /**
   * Whether the window's program knows where it is on the screen, as under X11 and Xwayland. A Wayland program does
   * not, and reports positions relative to its window.
   */
  knowsScreenPosition(window: WindowInfo): boolean;
  /** Whether any key is down. False where the display does not tell. */
  isAnyKeyDown(): Promise<boolean>;
}
