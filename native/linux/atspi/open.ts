import type { AccessibilityPort } from '../../../core/ports/accessibility';
import type { WindowSystem } from '../session/window-system';
import { createAccessibility } from './accessibility';
import { connectBus, enable } from './bus/bus-address';
import { busLostError } from './bus/calls';
import { Session } from './client/session';
import { listAccessibleWindows, type AccessibleWindow } from './queries/windows';
import { prepareToDisconnect } from './toolkits/chromium-disconnect';

export interface Opened {
  port: AccessibilityPort;
  listWindows(): Promise<AccessibleWindow[]>;
  /** The error to show the user if the bus has gone away. */
  loss(): Error | undefined;
  /** Waits for a safe moment to disconnect. */
  settle(): Promise<void>;
}

/** Connects until `closing` aborts or the bus dies, and then calls `onClose`. */
export async function openAccessibility(
  system: WindowSystem,
  closing: AbortSignal,
  onClose: () => void,
): Promise<Opened> {
  const [bus] = await Promise.all([connectBus(system.busAddress, closing), enable(closing)]);
  const session = new Session(bus, system);
  const close = (): void => session.close();
  if (closing.aborted) close();
  closing.addEventListener('abort', close);
  session.onClose = () => {
    closing.removeEventListener('abort', close);
    onClose();
  };
  return {
    port: createAccessibility(session),
    listWindows: () => listAccessibleWindows(session),
    loss: () => (session.closed && !closing.aborted ? busLostError() : undefined),
    settle: () => prepareToDisconnect(session),
  };
}
