import { InputError } from '../../../base/errors';
import { formatChord, parseChord, parseHotkey } from '../../../model/keys/chord';
import { modifierOf } from '../../../model/keys/names';
import type { HookPort } from '../../../ports/hook';
import { HotkeyTakenError, type HotkeysPort } from '../../../ports/hotkeys';
import type { KeyHoldPort } from '../../../ports/key-hold';
import { keyOfCode, type Keystroke } from '../machine/keymap';
import type { Connection } from '../machine/machine';

// The ports that take the user's input: the hook, hotkeys and the key hold.

export function hookPort({ machine: { devices, windows } }: Connection): HookPort {
  return {
    async listen(listener, onWindows) {
      const infos = () => windows.stack.map(({ info }) => info);
      const reportWindows = (): void => onWindows?.(infos(), windows.focused?.info);
      const stops = [devices.events.on(({ event }) => listener(event)), windows.changed.on(reportWindows)];
      reportWindows();
      return { flush: async () => undefined, stop: async () => stops.forEach((stop) => stop()) };
    },
  };
}

export function hotkeysPort(connection: Connection): HotkeysPort {
  const { hotkeys } = connection.machine.devices;
  connection.closed.on(() => {
    for (const [chord, { owner }] of hotkeys) if (owner === connection) hotkeys.delete(chord);
  });
  return {
    async register(hotkey, onPress, allow) {
      const chord = formatChord(parseHotkey(hotkey, allow));
      const owner = hotkeys.get(chord)?.owner;
      if (owner)
        throw owner === connection ? new InputError(`${chord} is already in use`) : new HotkeyTakenError(chord);
      hotkeys.set(chord, { owner: connection, onPress });
      return {
        async unregister() {
          hotkeys.delete(chord);
        },
      };
    },
  };
}

export function keyHoldPort({ machine: { devices }, closed }: Connection): KeyHoldPort {
  let held: Keystroke[] | undefined;
  let aside: Keystroke[] = [];
  let suspended: typeof devices.interceptUserKey;

  /** Replays the oldest key. Ends the hold and returns false if there is none. */
  const replayNext = (): boolean => {
    if (!held) return false;
    const stroke = held.shift();
    const intercept = devices.interceptUserKey;
    devices.interceptUserKey = undefined;
    if (!stroke) {
      held = undefined;
      return false;
    }
    devices.sendKeystroke(stroke, 'user');
    devices.interceptUserKey = intercept;
    return true;
  };
  const release = async (): Promise<void> => {
    while (held) replayNext();
  };
  closed.on(() => {
    void release();
  });

  return {
    warmUp: async () => undefined,
    async start(pauseHotkey, onInterrupt) {
      const pauseChord = pauseHotkey && formatChord(parseChord(pauseHotkey));
      held ??= [];
      devices.interceptUserKey = (stroke) => {
        if (formatChord(stroke) === pauseChord) return onInterrupt('pause');
        if (!modifierOf(stroke.key)) held?.push(stroke);
        if (stroke.key === 'Escape') onInterrupt('escape');
      };
    },
    async putBack(keys) {
      held?.unshift(...keys.map(({ code, modifiers, text }) => ({ key: keyOfCode(code), modifiers, text })));
      return held !== undefined;
    },
    async setAside() {
      if (!held) return false;
      aside = held;
      suspended = devices.interceptUserKey;
      held = devices.interceptUserKey = undefined;
      return true;
    },
    async resume() {
      held ??= [];
      devices.interceptUserKey = suspended;
    },
    async settleAside(how) {
      if (how === 'restore') held?.unshift(...aside);
      aside = [];
    },
    replayNext: async () => replayNext(),
    release,
    close: release,
  };
}
