import type { Point } from '../base/geometry';
import type { Step } from '../macro/steps/registry';
import { modifierOf, sortModifiers, type Key, type Modifier } from '../model/keys/names';
import { withDelays } from '../record/build/step-builder';
import { TidyStepBuilder } from '../record/build/tidy-steps';
import { withClickPace } from './click-pace';
import type { Action, KeyAction, EventTimeline } from './event-timeline';
import { findHolds } from './holds';
import { textOf } from './keystroke';
import { X11_BUTTONS, X11_WHEEL } from './x11-buttons';

/** A placeholder for an unknown pointer position. Steps at this position have their target removed. */
const UNKNOWN_POSITION: Point = { x: -1e6, y: -1e6 };
/** The recorder drops these keys, since the typed characters show their effect. An import has to keep them as steps. */
const LOCK_KEYS: Key[] = ['CapsLock', 'NumLock', 'x11:ISO_Next_Group', 'x11:ISO_Prev_Group'];
const MOVING_STEPS: Step['do'][] = ['move', 'moveBy', 'restorePointer'];

const modifiersOf = (keys: Iterable<Key>): Modifier[] =>
  sortModifiers([...keys].flatMap((key) => modifierOf(key) ?? []));

/** Feeds imported actions to the recorder's step builder, as the input hook would. */
class ActionConverter {
  readonly builder = new TidyStepBuilder();
  /** When each button went down, apart from the wheel. */
  readonly presses: number[] = [];
  private at = UNKNOWN_POSITION;
  private capsLock = false;
  private readonly buttons = new Set<number>();
  /** Modifiers that are down and become part of shortcuts and clicks. */
  private readonly modifiers = new Set<Key>();
  /** Modifiers that a `keyDown` step holds down. */
  private readonly heldByStep = new Set<Key>();
  private readonly codes = new Map<Key, number>();

  constructor(private readonly holds: Set<Action>) {}

  push(action: Action): void {
    const { time } = action;
    switch (action.kind) {
      case 'key':
        return this.holds.has(action) ? this.hold(action) : this.key(action);
      case 'button':
        return this.button(action.button, action.down, time);
      case 'step':
        if (MOVING_STEPS.includes(action.step.do)) this.at = UNKNOWN_POSITION;
        return this.builder.insert({ step: action.step, start: time });
      case 'move': {
        const dragsFromUnknown = this.at === UNKNOWN_POSITION && this.buttons.size > 0;
        if (action.x === this.at.x && action.y === this.at.y) return;
        this.at = { x: action.x, y: action.y };
        if (dragsFromUnknown) return this.builder.insert({ step: { do: 'move', target: this.at }, start: time });
        return this.builder.push({ kind: 'move', ...this.at, time });
      }
    }
  }

  private button(number: number, down: boolean, time: number): void {
    const event = { ...this.at, time, modifiers: modifiersOf(this.modifiers) };
    const wheel = X11_WHEEL[number];
    if (wheel) return down ? this.builder.push({ kind: 'wheel', ...wheel, ...event }) : undefined;
    if (down === this.buttons.has(number)) return;
    if (down) this.presses.push(time);
    if (down) this.buttons.add(number);
    else this.buttons.delete(number);
    this.builder.push({ kind: down ? 'buttonDown' : 'buttonUp', button: X11_BUTTONS[number] ?? number, ...event });
  }

  private hold({ key, down, time }: KeyAction): void {
    if (down && modifierOf(key)) this.heldByStep.add(key);
    else this.heldByStep.delete(key);
    if (down && key === 'CapsLock') this.capsLock = !this.capsLock;
    this.builder.insert({ step: { do: down ? 'keyDown' : 'keyUp', key }, start: time });
  }

  private key(action: KeyAction): void {
    const { key, down, time } = action;
    if (!this.codes.has(key)) this.codes.set(key, this.codes.size);
    const code = this.codes.get(key)!;
    if (!down) {
      this.modifiers.delete(key);
      return this.builder.push({ kind: 'keyUp', code, time });
    }
    if (this.modifiers.has(key) || this.heldByStep.has(key)) return;
    if (key === 'CapsLock') this.capsLock = !this.capsLock;
    if (LOCK_KEYS.includes(key)) return this.builder.insert({ step: { do: 'key', keys: key }, start: time });
    const text = textOf(action, modifiersOf([...this.modifiers, ...this.heldByStep]), this.capsLock);
    this.builder.push({ kind: 'keyDown', code, key, text, time, modifiers: modifiersOf(this.modifiers) });
    if (modifierOf(key)) this.modifiers.add(key);
  }
}

/** Converts a timeline into readable steps. */
export function tidy({ actions, finalPause }: EventTimeline): Step[] {
  const converter = new ActionConverter(findHolds(actions));
  for (const action of actions) converter.push(action);
  const pendingSteps = withClickPace(converter.builder.finish(), converter.presses);
  for (const { step } of pendingSteps) {
    if ('target' in step && step.target?.x === UNKNOWN_POSITION.x) delete step.target;
    if ('interval' in step && step.interval === undefined) delete step.interval;
  }
  const steps = [...withDelays(pendingSteps)];
  // Unlike our recorder, the other tools' players keep the pauses before the first event and after the last.
  const leadIn = pendingSteps[0]?.start;
  if (leadIn) steps[0] = { ...steps[0]!, delay: leadIn };
  if (finalPause >= 1) steps.push({ do: 'wait', ms: Math.round(finalPause) });
  return steps;
}
