import { PianolaError } from '../../base/errors';
import { between, distance, type Point } from '../../base/geometry';
import type { StepOf } from '../../macro/steps/registry';
import { PointerGuard, releaseButton } from '../guard/pointer-guard';
import type { StepRun } from '../state/run';
import { FRAME_MS, glide, scalePath, waypoints, type Waypoint } from './glide';
import { resumeSchedule, withModifiers } from './key-actions';
import { pointAt } from './pointer-actions';

/** Toolkits begin a drag once the pointer is this far from the press, even at double scale. */
const DRAG_THRESHOLD = 20;

/**
 * Returns the waypoints from press to release. The recorded path is relative to the press. If it ends at the recorded
 * release and the two targets have since moved apart, the difference is spread along the path.
 */
function route({ path: recorded = [], duration }: StepOf<'drag'>, from: Point, to: Point, scale = 1): Waypoint[] {
  const path = scalePath(recorded, scale);
  const last = path.at(-1);
  const total = duration ?? last?.[2] ?? 0;
  const shift = last?.[2] === total ? { x: to.x - last[0], y: to.y - last[1] } : from;
  const points = waypoints(path, (time) => between(from, shift, total ? time / total : 1));
  return [{ ...from, time: 0 }, ...points, { ...to, time: total }];
}

/** Adds a point to the route where it first lies `radius` away from its first point. Returns that point's index. */
function splitAtRadius(points: Waypoint[], radius: number): number {
  const index = points.findIndex((point) => distance(point, points[0]!) > radius);
  if (index < 0) return 0;
  const inside = points[index - 1]!;
  const outside = points[index]!;
  const fraction = Math.min(1, (radius - distance(inside, points[0]!)) / distance(inside, outside));
  const time = inside.time + (outside.time - inside.time) * fraction;
  points.splice(index, 0, { ...between(inside, outside, fraction), time });
  return index;
}

/**
 * Plays a drag. Drag and drop needs messages between two programs, so at each key moment (start, arrival and drop) this
 * waits one frame and then until both programs are idle. That makes it work at any speed.
 */
export async function drag(step: StepOf<'drag'>, run: StepRun): Promise<void> {
  const { targets, desktop, progress, schedule, clicks } = run;
  const { button = 'left' } = step;
  const elsewhere = JSON.stringify(step.to.window) !== JSON.stringify(step.target.window);
  if (elsewhere) await targets.resolve(step.to, 'exposed', run);
  const start = await pointAt(run, step.target, 'active');
  const from = start.point;
  const { point: end } = await targets.resolvePoint(step.to, 'exist', run);
  const hasMoved = start.shift !== undefined && (start.shift.x !== 0 || start.shift.y !== 0);
  if (hasMoved && !elsewhere && step.to.element && step.to.offset && step.to.picture === undefined)
    throw new PianolaError(
      'what is dragged has moved, and its destination is known only by its place; record the drag again',
    );
  // If the start was found by its picture at a new position, a destination that is only a point shifts with it.
  const bare =
    !elsewhere && step.to.x !== undefined && (step.to.element ?? step.to.picture ?? step.to.text) === undefined;
  const to = bare && start.shift ? { x: end.x + start.shift.x, y: end.y + start.shift.y } : end;
  const [source, destination] = await Promise.all([desktop.windows.at(from), desktop.windows.at(to)]);
  const waitForBothPrograms = async (): Promise<void> => {
    await schedule.sleep(FRAME_MS);
    for (const id of [source, destination, source])
      if (id !== undefined) await desktop.windows.waitForInputIdle(id, progress);
  };

  const points = route(step, from, to, start.scale);
  const nearlyThere = splitAtRadius(points.reverse(), 2);
  const begun = splitAtRadius(points.reverse(), DRAG_THRESHOLD);
  const stops = [begun, Math.max(begun, points.length - 1 - nearlyThere), points.length - 1];

  await clicks.beforePress(start, button, step.delay !== undefined || !run.followsStep);
  resumeSchedule(run);
  await withModifiers(run, step.modifiers, async () => {
    const guard = new PointerGuard(run, start);
    await guard.waitUntilReady();
    guard.press(button);
    clicks.pressed(start, button);
    await waitForBothPrograms();
    let done = 0;
    for (const stop of stops) {
      // Do not make up for the time spent waiting by moving faster along the path.
      schedule.restart();
      await glide(run, points[done]!, points.slice(done + 1, stop + 1), true);
      await waitForBothPrograms();
      done = stop;
    }
    await releaseButton(run, button);
    await waitForBothPrograms();
  });
}
