import Clutter from 'gi://Clutter';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import type { RawKey, RawPointerEvent } from '../../../protocol/record';
import { shell } from '../../frame/shell';
import { isRepeat } from '../input/observer';
import { windowAt } from '../window-list';

const { KEY_PRESS, BUTTON_PRESS, BUTTON_RELEASE, MOTION } = Clutter.EventType;
const { UP, DOWN, LEFT, RIGHT } = Clutter.ScrollDirection;
const WHEEL_STEPS = new Map([
  [UP, { dx: 0, dy: -1 }],
  [DOWN, { dx: 0, dy: 1 }],
  [LEFT, { dx: -1, dy: 0 }],
  [RIGHT, { dx: 1, dy: 0 }],
]);

/** Whether keys go to the overview, to a menu, dialog or switcher of the Shell, or to a button of the top bar. */
export function shellHasKeyboard(): boolean {
  const focus = shell.stage.get_key_focus();
  return Main.modalCount > 0 || (focus !== null && 'can_focus' in focus);
}

/** Whether the pointer is on Pianola's item in the top bar, or that item's menu is open. */
export function isAtOwnIndicator(): boolean {
  const item = Main.panel.statusArea.pianola;
  return item !== undefined && (item.hover || item.menu.isOpen);
}

function isPasswordFocused(): boolean {
  const { currentFocus, content_purpose: purpose } = Main.inputMethod;
  return currentFocus !== null && purpose === Clutter.InputContentPurpose.PASSWORD;
}

export function readKey(event: Clutter.Event): RawKey {
  return {
    kind: event.type() === KEY_PRESS ? 'keyDown' : 'keyUp',
    time: event.get_time(),
    state: event.get_state(),
    code: event.get_key_code(),
    keysym: event.get_key_symbol(),
    repeat: isRepeat(event) || undefined,
    concealed: isPasswordFocused() || undefined,
  };
}

/** Undefined for smooth scrolling, which Mutter also reports in whole steps. */
export function readPointer(event: Clutter.Event): RawPointerEvent | undefined {
  const [x, y] = event.get_coords();
  const point = { x: Math.floor(x), y: Math.floor(y) };
  const window = windowAt(point);
  const place = { time: event.get_time(), state: event.get_state(), window, ...point };
  const type = event.type();
  if (type === MOTION) return { kind: 'move', ...place };
  if (type === BUTTON_PRESS || type === BUTTON_RELEASE)
    return { kind: type === BUTTON_PRESS ? 'buttonDown' : 'buttonUp', button: event.get_button(), ...place };
  const step = WHEEL_STEPS.get(event.get_scroll_direction());
  return step && { kind: 'wheel', ...step, ...place };
}
