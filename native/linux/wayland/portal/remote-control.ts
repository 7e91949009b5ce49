// The RemoteDesktop portal as a source of input, for the providers of particular desktops to build on.

import { LATE, within } from '../../../../core/base/async';
import { fallBackTo, logIgnoredError } from '../../../../core/base/debug';
import { DesktopError } from '../../../../core/base/errors';
import { READY } from '../../../../core/capabilities/availability';
import type { Availability, ConsentOptions } from '../../../../core/ports/capabilities';
import type { StopWatch } from '../../../../core/ports/stop';
import { DAEMON, PROPERTIES, type DBusConnection } from '../../dbus/connection';
import type { InputDevices, ProviderContext } from '../common/provider';
import { PortalDevices, type KeyboardHelp } from './devices';
import type { EiConnection } from './ei-connection';
import { libei } from './libei';
import { sdBusLibrary } from './sd-bus';
import { PORTAL, REMOTE_DESKTOP, sessionInput, startSession } from './session';

/** This version of the interface added libei and the restore token. */
const MIN_VERSION = 2;
const ANSWER_MS = 1000;
const END_POLL_MS = 20;
const NEEDS_CONSENT: Availability = {
  state: 'needsConsent',
  why: 'The desktop will ask whether Pianola may control it, unless it remembers your answer.',
};

/** Says what is missing for input through the portal, if anything. It does not start the portal. */
export async function findPortalLack(bus: DBusConnection): Promise<string | undefined> {
  const lists = ['ListNames', 'ListActivatableNames'].map((member) => bus.call({ ...DAEMON, member }));
  const [isRunning, isInstalled] = (await Promise.all(lists)).map(([names]) =>
    (names as string[]).includes(PORTAL.destination),
  );
  if (!isRunning && !isInstalled) return 'The service xdg-desktop-portal is not installed.';
  if (isRunning) {
    const get = { ...PORTAL, interface: PROPERTIES, member: 'Get', signature: 'ss', body: [REMOTE_DESKTOP, 'version'] };
    const answer = await within(ANSWER_MS, bus.call(get).catch(fallBackTo([0], 'desktop')));
    if (answer !== LATE && (answer[0] as number) < MIN_VERSION) {
      return "This desktop's RemoteDesktop portal is missing or too old to take input from Pianola.";
    }
  }
  for (const [load, name] of [
    [libei, 'libei 1.4 or later (the package libei1 on Debian and Ubuntu)'],
    [sdBusLibrary, 'libsystemd'],
  ] as const) {
    try {
      load();
    } catch (error) {
      logIgnoredError('desktop', error);
      return `Input through the desktop's portal needs the library ${name}.`;
    }
  }
  return undefined;
}

function requireInput(): EiConnection {
  const input = sessionInput();
  if (input) return input;
  throw new DesktopError(
    'The desktop has not allowed Pianola to control it, or has ended the session.',
    "Play the macro again, and allow remote control in the desktop's dialog.",
  );
}

export class RemoteControl {
  readonly devices: InputDevices = {
    open: async () => new PortalDevices(requireInput(), this.help, this.context),
  };

  constructor(
    private readonly hasPointer: boolean,
    private readonly help: KeyboardHelp,
    private readonly context: ProviderContext,
  ) {}

  availability(): Availability {
    return sessionInput() ? READY : NEEDS_CONSENT;
  }

  requestConsent(options: ConsentOptions): Promise<void> {
    return startSession(this.hasPointer, options);
  }

  /** Calls `onEnd` when the user ends the session with the desktop's own button. */
  watchForEnd(onEnd: () => void): StopWatch {
    const input = requireInput();
    const timer = setInterval(sessionInput, END_POLL_MS).unref();
    // The listener is called as soon as the end is seen, so that a step which sees it first reports a stop.
    input.closeListeners.add(onEnd);
    return {
      async close() {
        clearInterval(timer);
        sessionInput();
        input.closeListeners.delete(onEnd);
      },
    };
  }
}
