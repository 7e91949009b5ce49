import type { Button } from '../../../../core/macro/fields';
import { HOTKEY_BUTTONS, HOTKEY_WHEELS, isButtonKey } from '../../../../core/model/keys/mouse';

const NUMBERS = { left: 1, middle: 2, right: 3, back: 8, forward: 9 } as const;

/** X11 reports a wheel notch as a click of one of these buttons. */
export const WHEEL_BUTTONS = [
  { number: 4, dx: 0, dy: -1 },
  { number: 5, dx: 0, dy: 1 },
  { number: 6, dx: -1, dy: 0 },
  { number: 7, dx: 1, dy: 0 },
] as const;

export function numberOfButton(button: Button): number {
  return typeof button === 'number' ? button : NUMBERS[button];
}

export function buttonOfNumber(number: number): Button {
  return (Object.keys(NUMBERS) as (keyof typeof NUMBERS)[]).find((name) => NUMBERS[name] === number) ?? number;
}

/** The button of a hotkey such as MouseBack or WheelUp. */
export function numberOfMouseKey(key: string): number {
  if (isButtonKey(key)) return NUMBERS[HOTKEY_BUTTONS[key]];
  const turn = HOTKEY_WHEELS[key as keyof typeof HOTKEY_WHEELS];
  return WHEEL_BUTTONS.find(({ dx, dy }) => dx === turn.dx && dy === turn.dy)!.number;
}
