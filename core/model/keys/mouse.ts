// The names by which a macro's hotkey refers to a mouse button or the wheel, in the place of a key.

import type { Key } from './names';

export const HOTKEY_BUTTONS = {
  MouseLeft: 'left',
  MouseMiddle: 'middle',
  MouseRight: 'right',
  MouseBack: 'back',
  MouseForward: 'forward',
} as const;

export const HOTKEY_WHEELS = {
  WheelUp: { dx: 0, dy: -1 },
  WheelDown: { dx: 0, dy: 1 },
  WheelLeft: { dx: -1, dy: 0 },
  WheelRight: { dx: 1, dy: 0 },
} as const;

export const isButtonKey = (key: Key): key is keyof typeof HOTKEY_BUTTONS => Object.hasOwn(HOTKEY_BUTTONS, key);
export const isWheelKey = (key: Key): key is keyof typeof HOTKEY_WHEELS => Object.hasOwn(HOTKEY_WHEELS, key);
export const isMouseKey = (key: Key): boolean => isButtonKey(key) || isWheelKey(key);

/** Nobody can work without these, so they are hotkeys only together with a modifier. */
export const needsModifier = (key: Key): boolean => key === 'MouseLeft' || key === 'MouseRight' || isWheelKey(key);

/** The canonical spelling of a button or a direction of the wheel. It is undefined for any other name. */
export const normaliseMouseKey = (name: string): Key | undefined =>
  Object.keys({ ...HOTKEY_BUTTONS, ...HOTKEY_WHEELS }).find((key) => key.toLowerCase() === name.toLowerCase());
