import { InputError, messageOf } from '../../core/base/errors';
import { formatChord, readHotkey, resolveKeys } from '../../core/model/keys/chord';
import { awaitHotkey } from '../../core/play/handlers/hotkey-actions';
import type { HotkeyRegistration } from '../../core/ports/hotkeys';
import { userHotkeys } from '../../core/run-lock/user-hotkeys';
import { withCall, type Call } from '../runtime/call';
import type { WaitOptions } from '../runtime/options';
import { noteWait } from '../runtime/script-lock';
import { holdSession, type Session } from '../runtime/session';
import { parsed } from './keyboard';

export interface Hotkey {
  /** The hotkey in canonical form, such as "Ctrl+Shift+K". */
  readonly keys: string;
  /** Gives the hotkey back to other programs. */
  unregister(): Promise<void>;
}

export interface HotkeyWaitOptions extends WaitOptions {
  /** Allows a key that is needed for typing, on X11 and Windows. It types nothing during the wait. */
  allowTypingKey?: boolean;
}

interface SharedHotkey {
  listeners: Set<() => void>;
  registration: Promise<HotkeyRegistration>;
}

/** All handlers and waits for the same hotkey share one registration with the system. */
const sharedHotkeys = new WeakMap<Session, Map<string, SharedHotkey>>();

const normalise = (keys: string, typingKey?: boolean): string =>
  parsed(keys, (text) => formatChord(readHotkey(text, { typingKey })));

const reportLostHotkey = (error: unknown): void => {
  process.stderr.write(`${messageOf(error)}.\n`);
};

/** `written` has been checked by `normalise`. */
async function listen({ session, desktop }: Call, written: string, onPress: () => void): Promise<HotkeyRegistration> {
  const keys = resolveKeys(written);
  const all = sharedHotkeys.get(session) ?? new Map<string, SharedHotkey>();
  const listeners = all.get(keys)?.listeners ?? new Set();
  const registration =
    all.get(keys)?.registration ??
    userHotkeys(desktop, reportLostHotkey).register(keys, () => listeners.forEach((each) => each()), {
      typingKey: true,
    });
  sharedHotkeys.set(session, all.set(keys, { listeners, registration }));
  listeners.add(onPress);
  const registered = await registration.catch((error: unknown) => {
    all.delete(keys);
    throw error;
  });
  return {
    async unregister() {
      if (!listeners.delete(onPress) || listeners.size > 0) return;
      all.delete(keys);
      await registered.unregister();
    },
  };
}

/** Registers and waits for global hotkeys. */
export const hotkeys = {
  /**
   * Registers a global hotkey, and calls `onPress` at each press. Other programs no longer receive the hotkey. The
   * script keeps running until `unregister` is called.
   */
  async register(keys: string, onPress: () => unknown = () => undefined, options?: WaitOptions): Promise<Hotkey> {
    const normalised = normalise(keys);
    if (typeof onPress !== 'function') throw new InputError("a hotkey's handler must be a function");
    return withCall(options, async (call) => {
      // Run the handler in a microtask, so that an error in it cannot disturb the connection's event handling.
      const registration = await listen(call, normalised, () => {
        void Promise.resolve().then(onPress);
      });
      if (call.signal.aborted) await registration.unregister();
      call.signal.throwIfAborted();
      const { release } = await holdSession();
      const endWait = noteWait('openEnded');
      call.session.onClose(async () => endWait());
      return { keys: normalised, unregister: () => registration.unregister().finally(release).finally(endWait) };
    });
  },

  /** Waits for any of the hotkeys, and returns the argument that matched. There is no default timeout. */
  async wait<Given extends string | Hotkey>(
    wanted: Given | readonly Given[],
    options?: HotkeyWaitOptions,
  ): Promise<Given> {
    const given = [wanted].flat() as Given[];
    const normalised = given.map((each) =>
      normalise(typeof each === 'string' ? each : each?.keys, options?.allowTypingKey),
    );
    if (given.length === 0) throw new InputError('there is no hotkey to wait for');
    const pressed = await withCall({ ...options, timeout: options?.timeout ?? Infinity }, (call) =>
      awaitHotkey(normalised, (keys, onPress) => listen(call, keys, onPress), call.progress()),
    );
    return given[normalised.indexOf(pressed)]!;
  },
};
