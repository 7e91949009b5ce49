import { fallBackTo, ignoreError } from '../../base/debug';
import { PianolaError } from '../../base/errors';
import { Progress } from '../../base/progress';
import { exactPattern } from '../../base/text/match';
import type { StepOf } from '../../macro/steps/registry';
import type { ElementNode } from '../../model/elements/node';
import type { Role } from '../../model/elements/roles';
import type { WindowInfo } from '../../model/window';
import type { Desktop } from '../../ports/desktop';
import { interactiveIn } from '../../selectors/interactive';
import { matchFor } from '../build/window-match';
import { targetForElement } from './element-target';

const IDLE_TIMEOUT_MS = 1000;
const TICKABLE: Role[] = ['checkbox', 'radio', 'switch', 'togglebutton'];

type Checks = Pick<StepOf<'expect'>, 'value' | 'name' | 'state' | 'notState'>;

/** Chooses the most useful assertion about an element's current state. A password field's value is never used. */
export function likeliestCheck({
  role,
  states,
  value,
  name,
}: Pick<ElementNode, 'role' | 'states' | 'value' | 'name'>): Checks {
  const tick = states.includes('pressed') ? 'pressed' : 'checked';
  if (TICKABLE.includes(role) || states.includes('checkable'))
    return { [states.includes(tick) ? 'state' : 'notState']: [tick] };
  if (value !== undefined && role !== 'password' && value !== name) return { value: exactPattern(value) };
  if (states.includes('selectable')) return { [states.includes('selected') ? 'state' : 'notState']: ['selected'] };
  return { ...(name && { name: exactPattern(name) }), ...(states.includes('disabled') && { state: ['disabled'] }) };
}

/** Builds an `expect` step for the element under the pointer, or if there is none, for the window's title. */
export async function checkUnderPointer(
  desktop: Desktop,
  ownPids: readonly number[],
): Promise<{ step: StepOf<'expect'>; window: WindowInfo }> {
  const { windows, accessibility } = desktop;
  const point = await windows.pointer();
  const id = await windows.at(point);
  const window = id === undefined ? undefined : await windows.get(id);
  if (!window || ownPids.includes(window.pid ?? 0))
    throw new PianolaError("the pointer is over no other program's window");
  // The keys that were just typed must have reached the field.
  await windows.waitForInputIdle(window.id, new Progress(IDLE_TIMEOUT_MS, desktop.lost)).catch(ignoreError('record'));
  const ancestorPath = await accessibility.at(point).catch(fallBackTo([], 'record'));
  if (ancestorPath.length === 0)
    return { window, step: { do: 'expect', target: { window: matchFor(window) }, name: exactPattern(window.title) } };
  const element = interactiveIn(ancestorPath);
  await accessibility.fill([element], ['value']);
  const { kin: _, ...target } = await targetForElement(desktop, element.ref);
  return { window, step: { do: 'expect', target, ...likeliestCheck(element) } };
}
