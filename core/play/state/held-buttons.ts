// A run's `held` set has both keys and buttons. These functions know how a button is written there.
import type { Button } from '../../macro/fields';

const PREFIX = 'button ';
const BUTTON_NUMBERS: Partial<Record<Button, number>> = { left: 1, middle: 2, right: 3, back: 8, forward: 9 };

/** A button's entry in `held`. A button's name and its number give the same entry. */
export const heldButton = (button: Button): string => `${PREFIX}${BUTTON_NUMBERS[button] ?? button}`;

export const isButtonHeld = (held: ReadonlySet<string>): boolean => [...held].some((each) => each.startsWith(PREFIX));
