import { DesktopError } from '../base/errors';
import { CTRL_SHORTCUTS, type Desktop } from '../ports/desktop';
import type { Host } from '../ports/host';
import type { InputPort, InputSession } from '../ports/input';
import type { InputMonitor } from '../ports/input-monitor';
import type { RunLockPort, Turn } from '../ports/run-lock';
import type { StopPort } from '../ports/stop';
import { capabilitiesWith, fixedCapabilities, unavailableBecause, unavailablePort } from './availability';

const done = (): Promise<void> => Promise.resolve();

/** With no desktop to share, no run has to wait for another. */
const FREE_TURN: Turn = { lend: done, reclaim: done, release: done };
const FREE_LOCK: RunLockPort = {
  acquire: () => Promise.resolve(FREE_TURN),
  tryAcquire: () => Promise.resolve(FREE_TURN),
  listen: () => Promise.resolve(done),
};

/** The stop port of a process that is ended from outside when the user stops the run, and so need not watch. */
export function stoppedFromOutside(name: string): StopPort {
  return { name, watch: () => Promise.resolve({ close: done }) };
}

/** An input session that sends nothing, for steps that need no keyboard or pointer. */
export function sessionWithoutDevices(createError: () => Error): InputSession {
  const refuse = (): never => {
    throw createError();
  };
  return unavailablePort<InputSession>(createError, {
    move: refuse,
    button: refuse,
    wheel: refuse,
    keyUp: refuse,
    supportsKey: refuse,
    monitor: unavailablePort<InputMonitor>(createError),
    inputMethod: undefined,
    delivered: done,
    prepare: done,
    flush: done,
    attachChild: () => Promise.resolve({ onMessage: () => undefined, end: done }),
    close: done,
  });
}

/**
 * Stands in for a desktop that cannot be reached, for the reason `cause`. The host's services work, and so do the steps
 * that need nothing else. Such a run sends no input, so the user can always stop it in its terminal.
 */
export function desktopWithoutDisplay(host: Host, cause: DesktopError): Desktop {
  const createError = (): DesktopError => new DesktopError(cause.lack, cause.remedy);
  const refuse = (): never => {
    throw createError();
  };
  return {
    ...host,
    capabilities: fixedCapabilities(capabilitiesWith({}, unavailableBecause(cause))),
    stop: stoppedFromOutside('Ctrl+C'),
    shortcuts: CTRL_SHORTCUTS,
    runLock: FREE_LOCK,
    input: unavailablePort<InputPort>(createError, {
      warmUp: undefined,
      open: () => Promise.resolve(sessionWithoutDevices(createError)),
    }),
    accessibility: unavailablePort(createError),
    hook: unavailablePort(createError),
    hotkeys: unavailablePort(createError),
    keyHold: unavailablePort(createError),
    windows: unavailablePort(createError),
    windowControl: unavailablePort(createError),
    notifications: unavailablePort(createError),
    displays: { monitors: () => Promise.reject(createError()), depth: 0, count: 0 },
    overlays: { outline: refuse, indicator: refuse },
    screen: unavailablePort(createError),
    screenLock: unavailablePort(createError),
    clipboard: unavailablePort(createError),
    lost: new AbortController().signal,
    close: done,
  };
}
