// The provider of last resort for windows. It knows only what programs say of themselves on the accessibility bus.

import { ignoreError } from '../../../../core/base/debug';
import { DesktopError } from '../../../../core/base/errors';
import { READY, unavailableBecause } from '../../../../core/capabilities/availability';
import type { WindowRequest } from '../../../../core/ports/window-control';
import { CannotActivateError } from '../../../../core/ports/windows';
import type { AccessibleWindow } from '../../atspi/queries/windows';
import type { Compositor, CompositorWindow, Provider } from './provider';

/** Listening for window events would make every program report all of its changes, which slows them more than this. */
const POLL_MS = 250;
const REMEDY = 'On GNOME, run "pianola setup" and log in again.';

const noGeometry = (): DesktopError =>
  new DesktopError('This Wayland desktop does not tell programs where windows are.', REMEDY);
const noControl = (): DesktopError =>
  new DesktopError('This Wayland desktop does not let programs activate, move or close windows.', REMEDY);

function toCompositorWindow({ info, focused }: AccessibleWindow): CompositorWindow {
  const state = { focused, minimized: !info.visible, maximized: false, fullscreen: false, onTop: false };
  return { info, state, buffer: info.bounds, isXwayland: false };
}

function watch(list: () => Promise<AccessibleWindow[]>, listener: () => void): () => void {
  let last: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;
  const check = async (): Promise<void> => {
    const current = JSON.stringify(await list().catch(ignoreError('accessibility')));
    if (stopped) return;
    timer = setTimeout(() => void check(), POLL_MS).unref();
    if (current !== last) listener();
    last = current;
  };
  void check();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}

export function accessibleWindowsProvider(list: () => Promise<AccessibleWindow[]>): Provider {
  const request = async (id: number, { action }: WindowRequest): Promise<void> => {
    if (action !== 'focus') throw noControl();
    if ((await list()).some(({ info, focused }) => info.id === id && focused)) return;
    throw new CannotActivateError(
      'This Wayland desktop does not let programs switch windows.',
      `Switch to the window yourself. ${REMEDY}`,
    );
  };
  const compositor: Compositor = {
    list: async () => (await list()).map(toCompositorWindow),
    request,
    onChange: async (listener) => watch(list, listener),
    monitors: () => Promise.reject(noGeometry()),
    at: () => Promise.reject(noGeometry()),
  };
  return {
    parts: { compositor },
    capabilities: () => ({
      'windows.list': READY,
      'windows.geometry': unavailableBecause(noGeometry()),
      'windows.control': unavailableBecause(noControl()),
    }),
    close: async () => undefined,
  };
}
