// The script that runs inside KWin. It serves the one process that loaded it, and unloads itself when that one ends.

import {
  CALLBACK,
  COMPONENT,
  SCRIPTING,
  SHORTCUTS,
  type Answer,
  type Command,
  type ScriptCommands,
  type ScriptSettings,
  type ShortcutLease,
} from '../protocol';
import type { CallDBus, Timer } from './kwin-api';
import { watchWindows, windowCommands } from './windows';

/** Pianola defines this at the top of the file that it has KWin load. */
declare const settings: ScriptSettings;
declare const callDBus: CallDBus;
declare const QTimer: new () => Timer;

const OWNER_CHECK_MS = 1000;
/** KWin gives up on a call after 25 seconds, so the open call is replaced after this many checks. */
const CHECKS_PER_CALL = 10;

let lastSerial = 0;
let leases: ShortcutLease[] = [];
let isWatching = false;
let reportsChanges = false;
let checks = 0;

function reportChange(): void {
  if (reportsChanges) callDBus(settings.owner, CALLBACK.path, CALLBACK.interface, 'Changed');
}

const commands: ScriptCommands = {
  ...windowCommands,
  reportChanges(isOn) {
    if (!isWatching) watchWindows(reportChange);
    isWatching = true;
    reportsChanges = isOn;
    return null;
  },
  setLeases(given) {
    leases = given;
    return null;
  },
};

function run({ serial, name, argument }: Command): Answer {
  lastSerial = serial;
  try {
    return { serial, result: (commands[name] as (argument: unknown) => unknown)(argument) };
  } catch (error) {
    return { serial, error: String(error) };
  }
}

/** Sends answers, and waits for commands. A command is sent again until it is answered, and is run only once. */
function exchange(answers: Answer[]): void {
  callDBus(settings.owner, CALLBACK.path, CALLBACK.interface, 'Exchange', JSON.stringify(answers), (json: string) => {
    const received = JSON.parse(json) as Command[];
    // An empty reply ends a call that a newer one has replaced.
    if (received.length > 0) exchange(received.filter(({ serial }) => serial > lastSerial).map(run));
  });
}

function isOnBus(name: string, then: (isThere: boolean) => void): void {
  callDBus('org.freedesktop.DBus', '/org/freedesktop/DBus', 'org.freedesktop.DBus', 'NameHasOwner', name, then);
}

function cleanUp(): void {
  const lease = leases.pop();
  if (!lease) {
    return callDBus(SCRIPTING.destination, SCRIPTING.path, SCRIPTING.interface, 'unloadScript', settings.scriptName);
  }
  isOnBus(lease.holder, (isHeld) => {
    if (!isHeld) {
      callDBus(SHORTCUTS.destination, SHORTCUTS.path, SHORTCUTS.interface, 'unregister', COMPONENT, lease.action);
    }
    cleanUp();
  });
}

const timer = new QTimer();
// Qt would collect a timer that no global object refers to.
Object.assign(settings, { timer });
timer.interval = OWNER_CHECK_MS;
timer.timeout.connect(() =>
  isOnBus(settings.owner, (isRunning) => {
    if (!isRunning) cleanUp();
    else if (++checks % CHECKS_PER_CALL === 0) exchange([]);
  }),
);
timer.start();
exchange([]);
