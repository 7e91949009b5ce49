// A script clicks and scrolls where the pointer is. A step without a target acts where the macro last put it.

import type { Step } from '../../macro/steps/registry';
import { LOOP_KINDS, branchesOf, enabledSteps, withBranches } from '../../macro/walk';
import { SHORTEST_WAIT_MS } from '../step-rules';

/** The age of the macro's last move while there has been none. The player then uses the pointer's own place. */
const NEVER_MOVED = -Infinity;
const MOVES: Step['do'][] = ['move', 'moveTo', 'moveBy', 'drag'];
const INSTANT: Step['do'][] = ['set', 'comment', 'if', 'keyDown', 'keyUp', 'mouseDown', 'mouseUp', 'scroll'];

const isPress = (step: Step): boolean => step.do === 'click' || step.do === 'mouseDown' || step.do === 'scroll';
const hasTarget = (step: Step): boolean => 'target' in step && step.target !== undefined;
const movesPointer = (step: Step): boolean => MOVES.includes(step.do) || (isPress(step) && hasTarget(step));
const older = (age: number, ms: number): number => (age === NEVER_MOVED ? age : age + ms);

/** The longest time that a step may take, without its delay and the steps inside it. */
function durationOf(step: Step): number {
  if (step.do === 'click') return ((step.hold ?? 0) + (step.interval ?? 0)) * (step.count ?? 1);
  if (step.do !== 'wait') return INSTANT.includes(step.do) ? 0 : Infinity;
  const ms = step.maxMs ?? step.ms;
  return typeof ms === 'number' ? ms : Infinity;
}

/** `start` and the returned `age` are the most milliseconds that may have passed since the macro's last move. */
function follow(given: readonly Step[], start: number): { steps: Step[]; age: number } {
  const steps: Step[] = [];
  let age = start;
  for (let step of given) {
    if (step.disabled) {
      steps.push(step);
      continue;
    }
    age = older(age, step.delay ?? 0);
    if (isPress(step) && !hasTarget(step) && age >= SHORTEST_WAIT_MS) {
      const { delay, ...press } = step;
      steps.push({ do: 'moveTo', x: 0, y: 0, relative: true, ...(delay ? { delay } : {}) });
      // The player adds a gap before a click that has no delay.
      step = press.do === 'click' ? { ...press, delay: 0 } : press;
      age = 0;
    }
    if (movesPointer(step)) age = 0;
    if (!MOVES.includes(step.do)) age = older(age, durationOf(step));
    // A round of a loop also follows the moves of the round before it.
    if (LOOP_KINDS.includes(step.do) && [...enabledSteps([step])].some(movesPointer)) age = Infinity;
    const branches = branchesOf(step).map((branch) => follow(branch.steps, age));
    age = Math.max(age, ...branches.map((branch) => branch.age));
    const lists = branches.map((branch) => branch.steps);
    steps.push(lists.length === 0 ? step : withBranches(step, lists));
  }
  return { steps, age };
}

/**
 * Adds a move of no distance before each press without a target, if the user or a game has had time to move the
 * pointer. That move makes the pointer's present place the one at which the macro acts.
 */
export const atCurrentPointer = (steps: readonly Step[]): Step[] => follow(steps, NEVER_MOVED).steps;
