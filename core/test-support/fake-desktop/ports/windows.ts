import type { Progress } from '../../../base/progress';
import type { WindowControlPort, WindowRequest } from '../../../ports/window-control';
import type { WindowsPort } from '../../../ports/windows';
import type { Connection } from '../machine/machine';
import { TITLE_BAR_HEIGHT, type FakeWindow } from '../machine/window';
import { SCREEN } from '../machine/window-manager';

const ONE_PIXEL = { width: 1, height: 1 };
const LIMITS = {
  min: ONE_PIXEL,
  max: { width: 32_767, height: 32_767 },
  base: { width: 0, height: 0 },
  step: ONE_PIXEL,
};

/** Waits until a window's program has handled its input, which it does at once unless it hangs. */
export async function waitForProgram(window: FakeWindow | undefined, progress: Progress): Promise<void> {
  await progress.until(async () => {
    if (!window?.isOpen || !window.program.isHung) return true;
    progress.note(`window "${window.title}" is not responding`, { kind: 'notResponding' });
    return undefined;
  });
}

export function windowsPort({ machine: { windows, devices } }: Connection): WindowsPort {
  return {
    list: async () => windows.stack.map(({ info }) => info),
    get: async (id) => windows.get(id)?.info,
    focused: async () => windows.focused?.id,
    at: async (point) => windows.at(point)?.id,
    activate: async (id) => windows.get(id)?.activate(),
    waitForInputIdle: (id, progress) => waitForProgram(windows.get(id), progress),
    onChange: async (listener) => windows.changed.on(listener),
    pointer: async () => ({ ...devices.pointer }),
    screenBounds: async () => ({ ...SCREEN }),
  };
}

function carryOut(window: FakeWindow, request: WindowRequest): void {
  const { manager, options } = window;
  switch (request.action) {
    case 'focus':
      return manager.focus(window);
    case 'raise':
      return manager.restack(window, 'top');
    case 'lower':
      return manager.restack(window, 'bottom');
    case 'minimize':
      return manager.minimize(window);
    case 'maximize':
      window.restoredBounds ??= window.bounds;
      return window.setBounds({ ...SCREEN, y: TITLE_BAR_HEIGHT, height: SCREEN.height - TITLE_BAR_HEIGHT });
    case 'unmaximize':
      window.setBounds(window.restoredBounds ?? {});
      window.restoredBounds = undefined;
      return;
    case 'keepOnTop':
    case 'stopKeepingOnTop':
      window.onTop = request.action === 'keepOnTop';
      return manager.restack(window, 'top');
    case 'move':
      return window.setBounds({ x: request.x, y: request.y + window.bounds.y - window.frame.y });
    case 'resize':
      return window.setBounds({ width: request.width, height: request.height });
    case 'rename':
      return window.rename(request.title);
    case 'close':
      return window.program.handle(() => (options.onCloseRequest ? options.onCloseRequest(window) : window.close()));
  }
}

export function windowControlPort({ machine: { windows } }: Connection): WindowControlPort {
  return {
    async details(id) {
      const window = windows.get(id);
      if (!window) return undefined;
      const { info, minimized, onTop } = window;
      const maximized = window.restoredBounds !== undefined;
      const state = { minimized, maximized, fullscreen: false, onTop, focused: windows.focused === window };
      return { info, state, limits: LIMITS, stretched: maximized, keptBelow: false, arriving: false, forbidden: [] };
    },
    async request(id, request) {
      const window = windows.get(id);
      if (window) carryOut(window, request);
    },
    waitForWindowManager: async () => undefined,
    subWindows: async () => [],
    cursor: async () => '',
  };
}
