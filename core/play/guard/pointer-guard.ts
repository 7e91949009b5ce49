import { PianolaError } from '../../base/errors';
import { contains, distance, samePoint, type Point, type Rect } from '../../base/geometry';
import { withProblem } from '../../base/problem';
import type { Button } from '../../macro/fields';
import type { WindowInfo } from '../../model/window';
import type { InputState } from '../../ports/input-monitor';
import { WindowActivator } from '../../targeting/window/activator';
import { isButtonHeld } from '../state/held-buttons';
import type { StepRun } from '../state/run';
import type { PointedTarget } from '../targets/resolved-target';
import { wakeOn } from '../targets/wake';
import { DialogCheck, nameOfOtherWindow } from './dialogs';
import { GrabCheck } from './grabs';
import { describeUserAction, hasUserActed } from './user-input';

/** A hand resting on the mouse moves it by up to this many pixels, which is too little to start a drag. */
const SLOP = 4;

const interference = (message: string): PianolaError => withProblem(new PianolaError(message), { kind: 'interfered' });

const keyOf = ({ x, y }: Point): string => `${x} ${y}`;

/** Sends one step's button events only at their target, and fails the step if something else moves the pointer. */
export class PointerGuard {
  private readonly grabs: GrabCheck;
  private readonly dialogs: DialogCheck;
  /** Where the macro put the pointer. Undefined if it has not moved the pointer, so the user controls the position. */
  private readonly point?: Point;
  private state?: InputState;

  constructor(
    private readonly run: StepRun,
    private readonly place: PointedTarget,
  ) {
    this.grabs = new GrabCheck(run, 'pointer');
    this.dialogs = new DialogCheck(run.desktop.windows);
    this.point = run.history.pointer;
  }

  /**
   * Waits until a press or wheel event would reach the target. The window is checked only before the first event,
   * because that event may itself open or close windows.
   */
  async waitUntilReady(): Promise<void> {
    const { desktop, input, progress, history } = this.run;
    const window = this.state ? undefined : this.place.window;
    const activator = new WindowActivator(desktop.windows, input, 'exposed', progress);
    const phase = progress.stopwatch.enter('ready');
    await progress.watch(wakeOn(desktop, ['windows']), async () => {
      if (window) await input.monitor.confirm(window.id, progress);
      const [state, top] = await Promise.all([input.monitor.read(), window && desktop.windows.at(this.place.point)]);
      const byUser = hasUserActed(this.run, state) && history.hasTyped && (await describeUserAction(this.run, state));
      if (byUser) throw interference(`${byUser} while the macro was entering text, which may have changed that text`);
      const obstacle =
        (await this.grabObstacle(state)) ?? (window && (await this.describeCover(state, window, top, activator)));
      if (obstacle) {
        progress.note(obstacle, { kind: 'covered' });
        return undefined;
      }
      this.state = state;
      return true;
    });
    progress.stopwatch.enter(phase);
    // This move is sent together with the next event, so the user's mouse cannot move the pointer in between.
    if (this.point && !history.hold) input.move(this.point);
  }

  /** Call this directly after `waitUntilReady`, with no `await` in between. */
  press(button: Button): void {
    const { input, history } = this.run;
    const { point, state, place } = this;
    input.button(button, true);
    if (point)
      history.hold ??= { button, start: point, visited: new Set([keyOf(point)]), userClicks: state!.user.userClicks };
    // A click on a panel or in an unfocused window may move the focus to any window.
    if (place.window && state?.focus === place.window.id) history.noteInput('command', place.window);
    else history.noteInput(place.window?.type === 'popup' ? 'command' : 'global', undefined);
  }

  /** Presses and releases at once. */
  async click(button: Button): Promise<void> {
    const { bounds, element } = this.place;
    this.press(button);
    release(this.run, button);
    const { input, progress } = this.run;
    // Such a click cannot miss. The pointer may well leave afterwards, as when Windows moves it to a dialog's button.
    if (input.clicksCarryPosition) await input.delivered(progress.signal);
    else if (this.point) await checkRelease(this.run, this.point, element?.role === 'button' ? bounds : undefined);
  }

  private async grabObstacle(state: InputState): Promise<string | undefined> {
    const { desktop, held } = this.run;
    if (isButtonHeld(held) || this.grabs.isHarmless(state.grabbed.pointer)) return undefined;
    const top =
      this.place.window ??
      (await desktop.windows.get((await desktop.windows.at(state.pointer ?? this.place.point)) ?? 0));
    return this.grabs.obstacle(top, this.place.window !== undefined);
  }

  /** Describes any window that has covered or blocked the target since it was resolved. */
  private async describeCover(
    state: InputState,
    window: WindowInfo,
    top: number | undefined,
    activator: WindowActivator,
  ) {
    const dialog = await this.dialogs.find(state, window);
    if (dialog) return `${nameOfOtherWindow(dialog)} blocks it`;
    if (top === window.id) return undefined;
    const other = top === undefined ? undefined : await this.run.desktop.windows.get(top);
    if (other?.type === 'popup' && other.pid === window.pid) return undefined;
    // If the window has moved or closed, the point is no longer valid.
    const current = await this.run.desktop.windows.get(window.id);
    if (!current || !samePoint(current.bounds, window.bounds))
      throw new PianolaError(`its window ${current ? 'moved' : 'closed'} just before the click`);
    await activator.ready(current, this.place.point);
    return `${nameOfOtherWindow(other)} came in front of the point`;
  }
}

/** Moves the pointer to `wanted` again. True if it stays at `seen`, as it does at the edge of the screen. */
async function isPointerConfined(run: StepRun, wanted: Point, seen: Point): Promise<boolean> {
  run.input.move(wanted);
  return samePoint((await readPointerState(run)).pointer, seen);
}

/** The pointer is moved only on a desktop that tells positions, so the state always has one. */
async function readPointerState({ input }: StepRun): Promise<Required<Pick<InputState, 'pointer' | 'user'>>> {
  const { pointer, user } = await input.monitor.read();
  return { pointer: pointer!, user };
}

function release({ input, history }: StepRun, button: Button): void {
  input.button(button, false);
  if (history.hold?.button === button) history.hold = undefined;
}

/**
 * Throws unless a release has landed near `point`, or within `area`. A window manager delays the release while it
 * handles the press, and the release then lands wherever the pointer is.
 */
async function checkRelease(run: StepRun, point: Point, area?: Rect): Promise<void> {
  const [{ pointer }] = await Promise.all([readPointerState(run), run.input.delivered(run.progress.signal)]);
  const isOnTarget = distance(pointer, point) <= SLOP || (area !== undefined && contains(area, pointer));
  if (isOnTarget || (await isPointerConfined(run, point, pointer))) return;
  throw interference('something else moved the pointer during the click, which may have missed its target');
}

/**
 * Throws if the user has moved the pointer or clicked while the macro holds a button. The button is first released
 * where it was pressed, so that nothing is dropped in the wrong place. Returns where the pointer was seen.
 */
async function checkHold(run: StepRun): Promise<Point | undefined> {
  const { input, history } = run;
  const { hold, pointer: wanted } = history;
  if (!hold || !wanted) return undefined;
  const { pointer, user } = await readPointerState(run);
  const isInPlace = distance(pointer, wanted) <= SLOP || hold.visited.has(keyOf(pointer));
  const clicked = user.userClicks > hold.userClicks;
  if (!clicked && (isInPlace || (await isPointerConfined(run, wanted, pointer)))) return pointer;
  input.move(hold.start);
  release(run, hold.button);
  throw interference(
    `${clicked ? 'someone clicked' : 'something else moved the pointer'} while the button was down; ` +
      'it was released where it had been pressed',
  );
}

/** Moves the pointer for a step, and remembers the position for the clicks that follow. */
export async function movePointer(run: StepRun, to: Point): Promise<void> {
  const { input, history } = run;
  if (history.hold) await checkHold(run);
  // The first move may have needed some setting up, and the moves after it must not hurry to make up for that.
  if (!history.pointer) run.schedule.restart();
  input.move(to);
  history.pointer = { x: to.x, y: to.y };
  history.hold?.visited.add(keyOf(to));
}

export async function releaseButton(run: StepRun, button: Button): Promise<void> {
  const { input, history } = run;
  const seen = await checkHold(run);
  const { hold, pointer: wanted } = history;
  if (!hold || !wanted) return release(run, button);
  // A move of no distance is still an event. GTK takes it as a drag into the list that the press has opened, and the
  // release would then close that list. So a press that has not moved is checked after its release instead.
  const isStill = hold.visited.size === 1 && seen !== undefined && samePoint(seen, wanted);
  if (!isStill) input.move(wanted);
  release(run, button);
  if (isStill) await checkRelease(run, wanted);
}
