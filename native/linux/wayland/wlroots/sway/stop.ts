import { DesktopError } from '../../../../../core/base/errors';
import type { StopPort } from '../../../../../core/ports/stop';
import type { KeyBinding } from '../watchdog';
import type { Bindings } from './bindings';
import { canQuote } from './commands';
import type { SwayIpc } from './ipc';

/** XKB allows four layouts at once. */
const LAYOUTS = [1, 2, 3, 4];

/**
 * sway prefers a binding that names a layout to the user's own for Escape, without replacing that. The flags make it
 * work on the lock screen, and in a program that has asked for all shortcuts.
 */
function escapeIn(mode: string): KeyBinding[] {
  return LAYOUTS.map((layout) => ({
    mode,
    kind: 'sym',
    keys: `--locked --inhibited Group${layout}+Escape`,
    name: 'stop',
  }));
}

/** The user stops a run with Escape, in any of sway's modes. A played Escape does not match: see input/keyboard.ts. */
export function createStop(sway: SwayIpc, bindings: Bindings): StopPort {
  return {
    name: 'Escape',
    async watch(onStop) {
      const [modes, { name }] = await Promise.all([
        sway.request<string[]>('modes'),
        sway.request<{ name: string }>('mode'),
      ]);
      if (!canQuote(name)) {
        const lack = "Escape cannot be bound in sway's current mode, whose name has a backslash, so nothing is played.";
        throw new DesktopError(lack, 'Leave that mode first.');
      }
      const remove = await bindings.add(modes.filter(canQuote).flatMap(escapeIn), onStop);
      return { close: remove! };
    },
  };
}
