import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import type { AnyDesktop, Desktop } from './desktop';
import { CODE } from './user';

/** The rows of a US keyboard, by the key code of their first key. */
const ROWS = { 10: '1234567890-=\b\t', 24: 'qwertyuiop[]\n', 38: "asdfghjkl;'", 52: 'zxcvbnm,./', 65: ' ' };
const CODES = new Map(
  Object.entries(ROWS).flatMap(([first, row]) => [...row].map((key, i) => [key, Number(first) + i] as const)),
);
const SHIFT_LEAD_MS = 15;

export interface Rhythm {
  /** From one press to the next. */
  gap: number;
  /** From a press to its release. Where this is the longer, two keys are down at once. */
  hold: number;
}

/**
 * An uneven human pace, from the tests' seed: a key every 60 to 300 ms, often pressed before the last one is released.
 */
export function humanRhythm(count: number, slowest = 300): Rhythm[] {
  const rhythm = fc.record({ gap: fc.integer({ min: 60, max: slowest }), hold: fc.integer({ min: 40, max: 140 }) });
  return fc.sample(fc.noBias(rhythm), count);
}

/** Types on a US layout, through XTEST as a remote desktop does, or on a keyboard device. */
export async function typeInRhythm(
  desktop: AnyDesktop | Desktop,
  text: string,
  rhythm: Rhythm[] = humanRhythm(text.length),
  keyboard: 'xtest' | 'device' = 'xtest',
): Promise<void> {
  const events: { at: number; code: number; down: boolean }[] = [];
  let at = SHIFT_LEAD_MS;
  for (const [i, character] of [...text].entries()) {
    const code = CODES.get(character.toLowerCase())!;
    const { gap, hold } = rhythm[i % rhythm.length]!;
    // A finger has to come up before it can press the same key again.
    const again = text
      .toLowerCase()
      .slice(i + 1, i + 3)
      .includes(character.toLowerCase());
    events.push({ at, code, down: true }, { at: at + (again ? Math.min(hold, gap / 2) : hold), code, down: false });
    if (character !== character.toLowerCase())
      for (const down of [true, false])
        events.push({ at: at + (down ? -SHIFT_LEAD_MS : gap / 2), code: CODE.shift, down });
    at += gap;
  }
  const start = performance.now();
  for (const { at, code, down } of events.sort((a, b) => a.at - b.at)) {
    await sleep(Math.max(0, start + at - performance.now()));
    if ('x' in desktop) (keyboard === 'xtest' ? desktop.x.key : desktop.x.deviceKey)(code, down);
    else await desktop.xdotool(down ? 'keydown' : 'keyup', String(code));
  }
  if ('x' in desktop) await desktop.x.sync();
}

/** As fast as Shift can keep up. */
export const QUICKLY: Rhythm[] = [{ gap: 32, hold: 10 }];
