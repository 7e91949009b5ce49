import type { WindowsPort } from '../../../core/ports/windows';
import type { BusAddressSource, WindowSystem } from '../session/window-system';
import { unlessGone, type XConnection } from './protocol/connection';
import { readText } from './protocol/properties';
import { keysDown } from './protocol/xtest';
import { readBounds } from './wm/read-window';

export function busAddressOnRoot(x: XConnection): BusAddressSource {
  return { name: "the root window's AT_SPI_BUS", read: () => readText(x, x.root, 'AT_SPI_BUS') };
}

/** What the AT-SPI code needs from an X display. */
export function createWindowSystem(x: XConnection, windows: WindowsPort): WindowSystem {
  return {
    windows,
    lost: x.lost,
    busAddress: busAddressOnRoot(x),
    windowSource: () => 'x11',
    bufferOf: async (window) => (await unlessGone(readBounds(x, window.id))) ?? window.bounds,
    knowsScreenPosition: () => true,
    isAnyKeyDown: async () => (await keysDown(x)).length > 0,
  };
}
