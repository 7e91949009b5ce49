// Joins small actions into the steps that a person would name, where that sends the same input.

import { MAX_COUNT } from '../../macro/fields';
import type { Step, StepOf } from '../../macro/steps/registry';
import { formatChord, readChord } from '../../model/keys/chord';
import { MODIFIERS, characterOfKey, type Key, type WrittenModifier } from '../../model/keys/names';
import { SHORTEST_WAIT_MS } from '../step-rules';

/** Two pauses that differ by less than this count as the same pace. */
const PACE_TOLERANCE_MS = 15;

const delayOf = (step: Step | undefined): number => step?.delay ?? 0;
const withModifier = (modifiers: readonly WrittenModifier[] = [], key: Key): WrittenModifier[] =>
  MODIFIERS.filter((each) => each === key || modifiers.includes(each));

/** A step that replaces the last `count` steps and the new one. */
type Joined = [count: number, step: Step] | undefined;

function joinKeyUp(up: StepOf<'keyUp'>, steps: readonly Step[]): Joined {
  const [down, last] = [steps.at(-2), steps.at(-1)];
  // Even a short hold is kept, because a game that looks once in each frame can miss an ordinary press.
  if (last?.do === 'keyDown' && last.key === up.key && delayOf(up) === 0)
    return [1, { do: 'key', keys: up.key, delay: last.delay }];
  if (down?.do !== 'keyDown' || down.key !== up.key || withModifier([], up.key).length === 0 || !last) return undefined;
  if (Math.max(delayOf(last), delayOf(up)) >= SHORTEST_WAIT_MS) return undefined;
  const delay = delayOf(down) + delayOf(last);
  if (last.do === 'click' || last.do === 'drag' || last.do === 'scroll')
    return [2, { ...last, modifiers: withModifier(last.modifiers, up.key), delay }];
  if (last.do !== 'key') return undefined;
  const { modifiers, key } = readChord(last.keys);
  return key === up.key
    ? undefined
    : [2, { ...last, keys: formatChord({ modifiers: withModifier(modifiers, up.key), key }), delay }];
}

function joinMouseUp(up: StepOf<'mouseUp'>, steps: readonly Step[]): Joined {
  const last = steps.at(-1);
  const down = last?.do === 'move' ? steps.at(-2) : last;
  if (down?.do !== 'mouseDown' || down.button !== up.button) return undefined;
  // Without a delay, the player would keep this press from making a double click with the one before it.
  const { target, button, delay = 0 } = down;
  const move = last?.do === 'move' ? last : undefined;
  const pauses = delayOf(move) + delayOf(up);
  const duration = pauses + (move?.duration ?? 0);
  if (!move || JSON.stringify(move.target) === JSON.stringify(target))
    return [move ? 2 : 1, { do: 'click', target, button, hold: duration || undefined, delay }];
  // A drag finds both of its ends before the press, which may give another window the focus.
  if (!target || pauses >= SHORTEST_WAIT_MS || move.target.window?.focused) return undefined;
  return [2, { do: 'drag', target, to: move.target, button, duration: duration || undefined, delay }];
}

/** The pause that is between all of a step's `count` presses, if the next one can follow at that pace. */
function commonPace(count: number, interval = 0, next: Step): number | undefined {
  const pace = count === 1 ? delayOf(next) : interval;
  return pace < SHORTEST_WAIT_MS && Math.abs(pace - delayOf(next)) <= PACE_TOLERANCE_MS ? pace : undefined;
}

function joinRepeats(step: Step, last: Step | undefined): Joined {
  if (step.do === 'type' && last?.do === 'type' && step.text !== undefined && last.text !== undefined) {
    const pace = commonPace(last.text.length, last.interval, step);
    const isSamePace = step.text.length === 1 || Math.abs((step.interval ?? 0) - (pace ?? 0)) <= PACE_TOLERANCE_MS;
    // A line break after a carriage return would press Enter only once.
    if (pace === undefined || !isSamePace || last.text.endsWith('\r')) return undefined;
    return [1, { ...last, text: last.text + step.text, interval: pace || undefined }];
  }
  // A shortcut that is repeated in one step keeps its modifiers down, which is not the same.
  if (step.do !== 'key' || last?.do !== 'key' || step.keys !== last.keys || step.keys.includes('+')) return undefined;
  const { count = 1 } = last;
  const pace = step.count === undefined && count < MAX_COUNT ? commonPace(count, last.interval, step) : undefined;
  return pace === undefined ? undefined : [1, { ...last, count: count + 1, interval: pace || undefined }];
}

function joinPointer(step: Step, last: Step | undefined): Joined {
  const actsAtPointer = step.do === 'click' || step.do === 'mouseDown' || step.do === 'scroll';
  if (!actsAtPointer || step.target || last?.do !== 'move' || last.duration || delayOf(step) >= SHORTEST_WAIT_MS)
    return undefined;
  return [1, { ...step, target: last.target, delay: delayOf(last) + delayOf(step) }];
}

/**
 * Adds a step to a list, joined with those before it where that is possible. Returns the pause that was lost by
 * joining, which belongs before the next step.
 */
export function addJoined(steps: Step[], step: Step): number {
  const joined =
    step.do === 'keyUp'
      ? joinKeyUp(step, steps)
      : step.do === 'mouseUp'
        ? joinMouseUp(step, steps)
        : joinPointer(step, steps.at(-1));
  if (!joined) {
    steps.push(step);
    return 0;
  }
  const [count, result] = joined;
  const keepsDelay = result.do === 'click' || result.do === 'drag' || result.delay;
  steps.splice(-count, count, keepsDelay ? result : { ...result, delay: undefined });
  return step.do === 'keyUp' ? delayOf(step) : 0;
}

/** The text that a plain `key` step types, if it is one character. */
function asText(step: Step): Step {
  if (step.do !== 'key' || step.count !== undefined) return step;
  const { modifiers, key } = readChord(step.keys);
  const small = characterOfKey(key);
  const isCapital = String(modifiers) === 'Shift' && small !== undefined && small !== key && [...key].length === 1;
  const text = isCapital ? key : modifiers.length === 0 ? small : undefined;
  return text === undefined ? step : { do: 'type', text, delay: step.delay };
}

/** Joins characters into texts, and presses of one key into a count. `isPlain` tells the steps that no held key changes. */
export function joinTyping(steps: readonly Step[], isPlain: (step: Step) => boolean): Step[] {
  const result: Step[] = [];
  for (const [i, original] of steps.entries()) {
    const typed = isPlain(original) ? asText(original) : original;
    // A lone space reads better as a key.
    const isLoneSpace =
      typed.do === 'type' && typed.text === ' ' && result.at(-1)?.do !== 'type' && steps[i + 1]?.do !== 'type';
    const step = isLoneSpace ? original : typed;
    const joined = joinRepeats(step, result.at(-1));
    if (joined) result[result.length - 1] = joined[1];
    else result.push(step);
  }
  return result;
}
