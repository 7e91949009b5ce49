// Entry point of the process that cleans up after a killed one. See watchdog.ts.
import { logIgnoredError } from '../../../../core/base/debug';
import { WaylandConnection } from '../wire/connection';
import { KeyboardDevice } from './input/keyboard-device';
import { GrowingKeymap, Mask } from './input/keymap';
import { PointerDevice } from './input/pointer-device';
import { removeLeftBindings } from './sway/bindings';
import { findSway } from './sway/ipc';
import type { UndoLog } from './watchdog';

async function rescue({ hasKeyboard, buttons = [], bindings = [] }: Partial<UndoLog>): Promise<void> {
  const wayland = await WaylandConnection.open();
  if (buttons.length > 0) {
    const pointer = new PointerDevice(wayland);
    for (const button of buttons) pointer.button(button, false);
  }
  if (hasKeyboard) {
    const keyboard = new KeyboardDevice(wayland, new GrowingKeymap().toString());
    // The compositor tells programs of the modifiers only when they change.
    for (const depressed of [Mask.unused, 0]) keyboard.setModifiers(depressed, 0);
  }
  await wayland.sync();
  const sway = bindings.length > 0 ? findSway(wayland) : undefined;
  if (sway) await removeLeftBindings(sway, bindings);
}

rescue(JSON.parse(process.argv[2]!) as Partial<UndoLog>)
  .catch((error: unknown) => logIgnoredError('desktop', error))
  .finally(() => process.exit());
