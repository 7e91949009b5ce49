import { ROLES } from '../../core/model/elements/roles';
import { ancestryOf, type Kind } from '../../core/testing/roles';
import { InputError, type Element, type ElementInfo, type Locator, type WaitOptions } from '../index';
import { failureOf } from './compare';
import { recordAndSettle, callerLocation } from './record';

/** Returns true to pass, false or a message to fail, or undefined if the check does not apply to the element. */
export type RoleCheck = (
  info: ElementInfo,
  element: Element,
) => boolean | string | undefined | Promise<boolean | string | undefined>;

const MAX_SIDE = 32_767;
const checks: { kind: Kind; name: string; check: RoleCheck }[] = [];

/** Adds a check for a role and all its sub-roles. It replaces any check with the same role and name. */
export function registerCheck(kind: Kind, name: string, check: RoleCheck): void {
  if (![...ROLES, 'control', 'element'].includes(kind))
    throw new InputError(`"${kind}" is not a role, "control" or "element"`);
  const known = checks.findIndex((each) => each.kind === kind && each.name === name);
  checks[known < 0 ? checks.length : known] = { kind, name, check };
}

registerCheck(
  'control',
  'has a name',
  ({ name, label = '' }) => (name + label).trim() !== '' || 'A screen reader has nothing to call it.',
);
// Menu items and tabs are exempt, because the keyboard reaches them through their container.
registerCheck('control', 'can take the focus', ({ role, states }) =>
  states.includes('disabled') || role === 'menuitem' || role === 'tab' ? undefined : states.includes('focusable'),
);
registerCheck(
  'control',
  'has real bounds',
  ({ bounds }) =>
    (!!bounds &&
      Math.min(bounds.width, bounds.height) > 1 &&
      Math.max(Math.abs(bounds.x), Math.abs(bounds.y)) <= MAX_SIDE) ||
    `Its bounds are ${JSON.stringify(bounds)}.`,
);
registerCheck('button', 'has an action', ({ actions }) => actions.length > 0);
registerCheck(
  'togglebutton',
  'is not both checked and mixed',
  ({ states }) => !(states.includes('checked') && states.includes('mixed')),
);
registerCheck(
  'slider',
  'has a value within its range',
  ({ value, range }) => !!range && Number(value) >= range.min && Number(value) <= range.max,
);
registerCheck('window', 'has a title', ({ name }) => name.trim() !== '');

const checksFor = (kind: Kind): typeof checks =>
  ancestryOf(kind).flatMap((each) => checks.filter((check) => check.kind === each));

async function apply(elements: Element[], at: string): Promise<boolean> {
  let passed = true;
  for (const element of elements.filter(({ seen }) => checksFor(seen.role).length > 0)) {
    const info = await element.info();
    const where = info.bounds ? ` at ${info.bounds.x},${info.bounds.y}` : '';
    const title = `${info.role}${info.name || info.label ? ` ${JSON.stringify(info.name || info.label)}` : where}`;
    for (const { name, check } of checksFor(info.role)) {
      const result = await Promise.resolve()
        .then(() => check(info, element))
        .then(
          (outcome) =>
            outcome === undefined
              ? undefined
              : { ok: outcome === true, message: typeof outcome === 'string' ? outcome : undefined },
          failureOf,
        );
      if (result) passed = (await recordAndSettle(result, `${title} ${name}`, at)) && passed;
    }
  }
  return passed;
}

/** Runs the checks for an element's role and its parent roles, as one test each. */
export async function checkElement(subject: Locator | Element, options?: WaitOptions): Promise<boolean> {
  const at = callerLocation();
  return apply(['element' in subject ? await subject.element(options) : subject], at);
}

/** Like `checkElement`, for a window and all its visible descendants. The inner parts of combo boxes are skipped. */
export async function checkWindow(subject: Locator | Element, options?: WaitOptions): Promise<boolean> {
  const at = callerLocation();
  const elements: Element[] = [];
  await subject.walk((element, depth) => {
    if (depth > 0 && !element.seen.states.includes('visible')) return 'prune';
    elements.push(element);
    return element.seen.role === 'combobox' ? 'prune' : undefined;
  }, options);
  return apply(elements, at);
}
