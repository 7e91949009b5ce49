import { PianolaError } from '../../../core/base/errors';
import type { Progress } from '../../../core/base/progress';
import { can } from '../../../core/capabilities/require';
import type { ChildSession, InputPort, InputSession } from '../../../core/ports/input';
import type { InputMethodSwitch } from '../../../core/ports/input-method';
import type { UndoLogMessage } from '../../shared/desktop/watchdog-channel';
import type { InputEvents } from '../input-events';
import type { Libraries } from '../libraries';
import type { ScriptEscapes } from '../stop';
import type { SystemDesktop } from '../system';
import { Keyboard } from './keyboard';
import { Keys, type PLAYS_ESCAPE } from './keys';
import { Monitor } from './monitor';
import { Pointer, nameOfButton } from './pointer';
import { releaseLeftovers } from './release';
import { Typist } from './text';
import type { UndoLog, Watchdog } from './watchdog';

export interface InputParts {
  system: SystemDesktop;
  libraries: Libraries;
  events: InputEvents;
  scriptEscapes: ScriptEscapes;
  startWatchdog(): Promise<Watchdog>;
}

async function attachChild(parts: InputParts): Promise<ChildSession> {
  const { system, libraries, events, scriptEscapes } = parts;
  const watchdog = await parts.startWatchdog();
  const detach = scriptEscapes.attach();
  let undoLog: UndoLog | null = null;
  return {
    onMessage(note) {
      const message = note as typeof PLAYS_ESCAPE | UndoLogMessage<UndoLog>;
      if ('undoLog' in message) watchdog.write((undoLog = message.undoLog));
      else scriptEscapes.announce();
    },
    async end() {
      detach();
      if (undoLog) await releaseLeftovers(undoLog, system, libraries, events);
      watchdog.dismiss();
    },
  };
}

/** Waits until the user holds no key. They are not released for the user, which libnut cannot do safely on macOS. */
async function waitForUserKeys(events: InputEvents, progress: Progress): Promise<void> {
  await progress.until(async () => {
    if ((await events.userKeys()).size === 0) return true;
    progress.note('a key is held down on the keyboard');
    return undefined;
  });
}

/** An input method cannot be switched off, so a step that needs that fails. */
function inputMethodOf({ keyboard }: SystemDesktop): InputMethodSwitch | undefined {
  const active = keyboard.inputMethod?.bind(keyboard);
  if (!active) return undefined;
  return {
    active,
    async switchOff() {
      const name = await active();
      if (name === undefined) return;
      throw new PianolaError(`the input method ${name} would change the keys. Switch it off, and play again.`);
    },
    switchOn: async () => undefined,
  };
}

async function openSession(parts: InputParts): Promise<InputSession> {
  const { system, libraries, events } = parts;
  const monitor = new Monitor(system, libraries, events);
  const watchdog = await parts.startWatchdog();
  let unlisten: (() => void) | undefined;
  try {
    if (can(system, 'input.observe')) unlisten = await events.listen((event) => monitor.count(event));
  } catch (error) {
    watchdog.dismiss();
    throw error;
  }
  const logHeld = (): void => {
    const undoLog: UndoLog = { keys: [...keys.held.keys()], buttons: [...pointer.held] };
    watchdog.write(undoLog.keys.length + undoLog.buttons.length > 0 ? undoLog : null);
  };
  const keys = new Keys(system, libraries, events, logHeld);
  const pointer = new Pointer(system, libraries, events, logHeld);
  const typist = new Typist(system, keys, events);
  const keyboard = new Keyboard(system.keyboard, keys, typist);
  return {
    move: (to) => pointer.move(to),
    button: (button, down) => (down ? pointer.press(button) : pointer.release(button)),
    clicksCarryPosition: system.pointer.clicksCarryPosition,
    wheel: (axis, by) => pointer.wheel(axis, by),
    supportsKey: (key) => !/^(x11|code):/.test(key),
    keyDown: (key, progress) => keyboard.keyDown(key, progress),
    keyUp: (key) => keys.up(key),
    press: (chord, count, gate, progress) => keyboard.press(chord, count, gate, progress),
    type: (text, gate, progress) => typist.type(text, gate, progress),
    monitor,
    inputMethod: inputMethodOf(system),
    delivered: () => events.caughtUp(),
    prepare: (progress) => waitForUserKeys(events, progress),
    flush: () => events.caughtUp(),
    attachChild: () => attachChild(parts),
    async close() {
      try {
        // libnut would end the process if it used an X server that has gone.
        if (!system.lost.aborted) {
          try {
            pointer.releaseAll();
          } finally {
            await keyboard.close();
          }
          await events.caughtUp();
        }
      } finally {
        unlisten?.();
        watchdog.dismiss();
      }
    },
  };
}

/** libnut returns once the system has taken an event, so the events of both devices stay in order. */
export function createInput(parts: InputParts): InputPort {
  const { keyboard, pointer } = parts.system;
  return {
    open: () => openSession(parts),
    isKeyDown: (key) => keyboard.isDown(key),
    isButtonDown: (button) => pointer.isDown(nameOfButton(button)),
  };
}
