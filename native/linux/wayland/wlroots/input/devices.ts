import { ignoreError } from '../../../../../core/base/debug';
import { distance, enclosing, type Point, type Rect } from '../../../../../core/base/geometry';
import { Progress } from '../../../../../core/base/progress';
import type { InputState } from '../../../../../core/ports/input-monitor';
import type { WindowsPort } from '../../../../../core/ports/windows';
import { ProgramIdle } from '../../../session/program-idle';
import { NO_USER_INPUT } from '../../common/input';
import { evdevCodeOf, type VirtualDevices } from '../../common/provider';
import type { WaylandConnection } from '../../wire/connection';
import type { Outputs } from '../../wire/outputs';
import { Watchdog } from '../watchdog';
import { Keyboard } from './keyboard';
import { KeyboardDevice } from './keyboard-device';
import { PointerDevice } from './pointer-device';

const POINTER_AND_KEYBOARD = 1 | 2;
const NEW_DEVICE_TIMEOUT_MS = 2000;

export interface DeviceContext {
  wayland: WaylandConnection;
  outputs: Outputs;
  windows: WindowsPort;
  readFocus(): Promise<Pick<InputState, 'focus' | 'windows' | 'grabbed'>>;
  /** Calls `listener` when the compositor has reset the keymaps. Returns the function that stops the calls. */
  onKeymapReset(listener: () => void): () => void;
}

async function seatHasDevices(wayland: WaylandConnection): Promise<boolean> {
  let capabilities = 0;
  const seat = wayland.find('wl_seat');
  if (seat) wayland.bind(seat, 1, [(event) => (capabilities = event.uint())]);
  await wayland.sync();
  return (capabilities & POINTER_AND_KEYBOARD) === POINTER_AND_KEYBOARD;
}

/** Where the compositor puts a pointer that is sent to `point`, which may lie outside or between the monitors. */
export function nearestOnMonitors(point: Point, monitors: readonly { bounds: Rect }[]): Point {
  const clamp = (value: number, start: number, size: number): number =>
    Math.min(Math.max(value, start), start + size - 1);
  const nearest = monitors.map(({ bounds }) => ({
    x: clamp(point.x, bounds.x, bounds.width),
    y: clamp(point.y, bounds.y, bounds.height),
  }));
  return nearest.sort((a, b) => distance(a, point) - distance(b, point))[0] ?? point;
}

/** Creates the virtual keyboard and pointer of one run. */
export async function openDevices(context: DeviceContext): Promise<VirtualDevices> {
  const { wayland, outputs, windows } = context;
  const idle = new ProgramIdle(() => wayland.sync());
  async function waitForReader(progress: Progress): Promise<void> {
    await wayland.sync();
    const focused = await windows.focused();
    if (focused === undefined) return;
    await windows.waitForInputIdle(focused, progress);
    await idle.waitUntilResting((await windows.get(focused))?.pid, progress);
  }

  const hadDevices = await seatHasDevices(wayland);
  const watchdog = new Watchdog();
  const buttons = new Set<number>();
  const writeUndoLog = (): void => watchdog.write({ hasKeyboard: true, buttons: [...buttons] });
  writeUndoLog();
  const keyboard = new Keyboard((keymap) => new KeyboardDevice(wayland, keymap), waitForReader);
  const pointer = new PointerDevice(wayland);
  const stopFollowing = context.onKeymapReset(() => keyboard.resendKeymap());
  // A program asks for the events of a kind of device only once the seat has one, and misses those sent before.
  if (!hadDevices)
    await waitForReader(new Progress(NEW_DEVICE_TIMEOUT_MS, wayland.ended)).catch(ignoreError('desktop'));

  let position: Point | undefined;
  /** Also called before a press, since we are not told when the user or the compositor moves the pointer. */
  function moveToPosition(): void {
    const monitors = outputs.current.map(({ bounds }) => bounds);
    if (position && monitors.length > 0) pointer.move(position, enclosing(monitors));
  }

  return {
    move({ x, y }) {
      position = nearestOnMonitors({ x, y }, outputs.current);
      moveToPosition();
    },
    button(button, down) {
      const code = evdevCodeOf(button);
      moveToPosition();
      if (down) {
        buttons.add(code);
        writeUndoLog();
      }
      pointer.button(code, down);
      if (!down && buttons.delete(code)) writeUndoLog();
    },
    wheel(axis, by) {
      moveToPosition();
      pointer.wheel(axis, by);
    },
    supportsKey: (key) => keyboard.supportsKey(key),
    prepareKey: (key, progress) => keyboard.prepareKey(key, progress),
    key: (key, down) => keyboard.key(key, down),
    type: (characters, gate, progress) => keyboard.type(characters, gate, progress),
    async readState() {
      await wayland.sync();
      return { ...(await context.readFocus()), pointer: position, user: NO_USER_INPUT };
    },
    flush: () => wayland.sync(),
    async close() {
      stopFollowing();
      keyboard.destroy();
      pointer.destroy();
      await wayland.sync().catch(ignoreError('desktop'));
      watchdog.dismiss();
    },
  };
}
