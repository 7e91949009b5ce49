// PyAutoGUI's mouse calls.

import type { Button } from '../../../macro/fields';
import type { Builtin } from '../../script/language';
import { repeat } from '../../script/loops';
import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic, compare } from '../../script/operators';
import { isKind, isObject, type Value } from '../../script/values';
import { glide, type Pair } from './glide';
import { action, milliseconds, pauseAfterCall, pauseFor, sleep } from './pause';
import { CATCHES_MISSING_PICTURE, present } from './raising';
import { centreOf, locate, pictureTarget } from './screen';
import { itemsOf } from './sequences';
import { int } from './standard';
import {
  both,
  field,
  fixedText,
  inModule,
  isText,
  namedTuple,
  notImported,
  numberOf,
  pure,
  taking,
  wholeOf,
} from './types';
import type { Arguments, Builtins } from './types';

const BUTTONS = new Map<string, Button>(
  Object.entries({ left: 'left', primary: 'left', middle: 'middle', right: 'right', secondary: 'right' } as const),
);
/** Windows counts this many units for one notch of the wheel, and Linux one. */
const WINDOWS_UNITS = 120;
/** A script that scrolls this far in one call is taken to be written for Windows. */
const LEAST_WINDOWS_SCROLL = 50;
/** The variable that holds `windows` or `linux` if the script shows signs of being written for that system. */
export const SCRIPT_SYSTEM = '@:system';

export const buttonOf = (name: Value = 'left'): Button =>
  BUTTONS.get(fixedText(name).toLowerCase()) ?? notImported('this button');
const isSequence = (value: Value | undefined): boolean => isKind(value, 'list') || isObject(value, 'tuple');

/** The point that `x` and `y` name, or undefined for the place of the pointer. */
function pointOf(lowering: Lowering, x: Value | undefined, y: Value | undefined): Pair | undefined {
  if (x === undefined && y === undefined) return undefined;
  if (isText(x)) return pointOf(lowering, present(lowering, locate(lowering, { image: x })), undefined);
  if (isSequence(x)) {
    const items = itemsOf(x);
    if (y !== undefined || (items.length !== 2 && items.length !== 4)) notImported('this position');
    const [left, top] = items.length === 4 ? itemsOf(centreOf(lowering, x)) : items;
    return [int(lowering, left), int(lowering, top)];
  }
  const [left, top] = [x, y].map((each) => (each === undefined ? undefined : int(lowering, each)));
  const now = left === undefined || top === undefined ? lowering.input.pointer() : [];
  return [left ?? now[0], top ?? now[1]];
}

/** A movement that is not longer than MINIMUM_DURATION is a jump. */
function durationOf(lowering: Lowering, duration: Value | undefined): number {
  const ms = milliseconds(duration);
  return ms > milliseconds(lowering.get('pyautogui.MINIMUM_DURATION')) ? ms : 0;
}

const travel = (lowering: Lowering, to: Pair, seconds: Value | undefined, isRelative = false): void =>
  glide(lowering, { to, isRelative, seconds, shortest: lowering.get('pyautogui.MINIMUM_DURATION') });

/** A tween sets the speed along the straight line. Those called Back and Elastic also go past its ends. */
function checkTween(lowering: Lowering, { tween, duration = 0 }: Arguments, isDrag = false): void {
  const name = isObject(tween, 'name') ? fixedText(field(tween, 'name')) : '';
  if (tween === undefined || duration === 0 || name.endsWith('.linear')) return;
  if (isDrag && !/\.ease(?!\w*(Back|Elastic)$)\w+$/.test(name)) notImported('a drag with this tween');
  lowering.note('The macro moves the pointer in a straight line at an even speed, whatever the tween.');
}

function moveTo(lowering: Lowering, { x, y, duration, tween }: Arguments): void {
  checkTween(lowering, { tween, duration });
  const isFixed = typeof numberOf(duration ?? 0) === 'number';
  if (isText(x) && isFixed && !lowering.isInside(CATCHES_MISSING_PICTURE)) {
    lowering.note('The macro waits up to 10 seconds for a picture that is given as a position. PyAutoGUI looks once.');
    return lowering.input.moveToTarget(pictureTarget(lowering, { image: x }), durationOf(lowering, duration));
  }
  const point = pointOf(lowering, x, y);
  if (point) travel(lowering, point, duration);
  else pauseFor(lowering, isFixed ? durationOf(lowering, duration) / 1000 : duration);
}

function click(lowering: Lowering, given: Arguments): void {
  const { input } = lowering;
  const button = buttonOf(given.button);
  const count = wholeOf(given.clicks ?? 1);
  const interval = numberOf(given.interval ?? 0);
  moveTo(lowering, given);
  const isOneStep = typeof count === 'number' && count > 0 && typeof interval === 'number';
  repeat(lowering, isOneStep ? 1 : count, () => {
    input.click(button, isOneStep ? { count, interval: interval * 1000 } : {});
    pauseFor(lowering, interval);
  });
}

/** These call `click`, so PyAutoGUI pauses twice. */
const clickWith = (button: string): Builtin =>
  action('x y interval duration tween', (given, lowering) => {
    click(lowering, { ...given, button });
    if (given._pause !== false) pauseAfterCall(lowering);
  });

const clicks = (count: number): Builtin =>
  action('x y interval button duration tween', (given, lowering) => click(lowering, { ...given, clicks: count }));

const button = (down: boolean): Builtin =>
  action('x y button duration tween', ({ x, y, button: name }, lowering) => {
    const which = buttonOf(name);
    moveTo(lowering, { x, y });
    lowering.input.button(which, down);
  });

function offsetOf(lowering: Lowering, x: Value | undefined, y: Value | undefined): Pair {
  if (isText(x)) notImported('a picture as a distance');
  if (x === undefined || (y === undefined && !isSequence(x)))
    lowering.note(
      `Line ${lowering.source.line} leaves out a distance. PyAutoGUI 0.9.54 then takes the pointer's own coordinate as that distance, and so does the macro. Write 0 there to move along one axis.`,
    );
  return pointOf(lowering, x, y) ?? lowering.input.pointer();
}

function dragging(lowering: Lowering, given: Arguments, move: () => void): void {
  const which = buttonOf(given.button);
  checkTween(lowering, given, true);
  if (given.mouseDownUp !== false) lowering.input.button(which, true);
  move();
  if (given.mouseDownUp !== false) lowering.input.button(which, false);
}

const moveRel = action('xOffset yOffset duration tween', ({ xOffset, yOffset, duration, tween }, lowering) => {
  checkTween(lowering, { tween, duration });
  const [x, y] = offsetOf(lowering, xOffset, yOffset);
  if (x !== 0 || y !== 0) travel(lowering, [x, y], duration, true);
});

function dragBy(given: Arguments, lowering: Lowering): void {
  const { xOffset = 0, yOffset = 0 } = given;
  const [x, y] = offsetOf(lowering, xOffset, isSequence(xOffset) ? undefined : yOffset);
  const drag = (): void => dragging(lowering, given, () => travel(lowering, [x, y], given.duration, true));
  lowering.choose(both(compare('=', x, 0), compare('=', y, 0)), () => null, drag);
}

function dragTo(given: Arguments, lowering: Lowering): void {
  const point = pointOf(lowering, given.x, given.y);
  dragging(lowering, given, () => point && travel(lowering, point, given.duration));
}

const scroll = (isVertical: boolean): Builtin =>
  action('clicks x y', ({ clicks: given, x, y }, lowering) => {
    const amount = int(lowering, given);
    const most =
      typeof amount === 'number' ? Math.abs(amount) : amount.range?.map(Math.abs).reduce((a, b) => Math.max(a, b));
    if (most === undefined) notImported('scrolling by an amount that is computed at play time');
    const system = lowering.get(SCRIPT_SYSTEM);
    if (most > 0 && most < LEAST_WINDOWS_SCROLL && system === 'windows')
      notImported('scrolling by a small part of a notch, as this does on Windows,');
    const units = most >= LEAST_WINDOWS_SCROLL && system !== 'linux' ? WINDOWS_UNITS : 1;
    lowering.note(
      units === 1
        ? 'Scrolling counts notches of the wheel, as on Linux.'
        : `Scrolling by ${LEAST_WINDOWS_SCROLL} or more counts ${WINDOWS_UNITS} for one notch of the wheel, as on Windows.`,
    );
    moveTo(lowering, { x, y });
    const turn = (notches: number): void => lowering.input.scroll(isVertical ? 0 : notches, isVertical ? -notches : 0);
    if (typeof amount === 'number') return turn(Math.sign(amount) * Math.max(1, Math.round(most / units)));
    const notches = applyFunction('number', 'ROUND', arithmetic('/', applyFunction('number', 'ABS', amount), units));
    repeat(
      lowering,
      notches,
      () =>
        void lowering.choose(
          compare('>', amount, 0),
          () => turn(1),
          () => turn(-1),
        ),
    );
  });

const size: Builtin = (_, { input }) => {
  const [width, height] = input.screenSize();
  return namedTuple({ width, height });
};
const dragRel = action('xOffset yOffset duration tween button', dragBy, 'mouseDownUp');

export const POINTER_CALLS: Builtins = inModule('pyautogui', {
  click: action('x y clicks interval button duration tween', (given, lowering) => click(lowering, given)),
  leftClick: clickWith('left'),
  rightClick: clickWith('right'),
  middleClick: clickWith('middle'),
  doubleClick: clicks(2),
  tripleClick: clicks(3),
  mouseDown: button(true),
  mouseUp: button(false),
  moveTo: action('x y duration tween', (given, lowering) => moveTo(lowering, given)),
  moveRel,
  move: moveRel,
  dragTo: action('x y duration tween button', dragTo, 'mouseDownUp'),
  dragRel,
  drag: dragRel,
  scroll: scroll(true),
  vscroll: scroll(true),
  hscroll: scroll(false),
  position: taking('x y', (given, lowering) => {
    const [x, y] = pointOf(lowering, given.x, given.y) ?? lowering.input.pointer();
    return namedTuple({ x, y });
  }),
  onScreen: taking('x y', (given, lowering) => {
    const point = pointOf(lowering, given.x, given.y) ?? lowering.input.pointer();
    const limits = lowering.input.screenSize();
    return point.map((each, i) => both(compare('>=', each, 0), compare('<', each, limits[i]!))).reduce(both);
  }),
  size,
  resolution: size,
  Point: pure(taking('x y', ({ x = null, y = null }) => namedTuple({ x, y }))),
  sleep,
  countdown: taking('seconds', ({ seconds }, { input }) => input.sleepSeconds(wholeOf(seconds))),
});
