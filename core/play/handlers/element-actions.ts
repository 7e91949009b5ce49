import { PianolaError } from '../../base/errors';
import { pickMenu } from '../../elements/menu-path';
import { stepsOf, type InputActions } from '../../elements/path-steps';
import { openTreePath } from '../../elements/tree-path';
import type { StepOf } from '../../macro/steps/registry';
import type { Target } from '../../macro/target';
import type { ElementNode, ElementRef } from '../../model/elements/node';
import type { StepRun } from '../state/run';
import { liveRefOf, targetFromElement } from '../targets/from-element';
import { targetToActOn } from '../targets/plain-target';
import { callOptions } from '../targets/resolved-target';
import { searchInContext, singleMatch, ignoreTransientErrors } from '../targets/search';
import { wakeOn } from '../targets/wake';
import { waitForFocusedProgram } from './conditions';
import { key } from './key-actions';
import { click } from './pointer-actions';

function inputActionsOf(run: StepRun): InputActions {
  return {
    click: (node) => click({ do: 'click', target: targetFromElement(node) }, run),
    press: (keys) => key({ do: 'key', keys }, run),
  };
}

/** Waits until the target matches exactly one element. It may be scrolled out of view, as the pointer is not used. */
async function elementOf(stored: Target, run: StepRun, mustBeEnabled = true): Promise<ElementNode> {
  const { desktop, progress, targets } = run;
  const target = targetToActOn(stored, run.variables);
  await waitForFocusedProgram(run);
  return progress.watch(wakeOn(desktop, ['windows', 'elements']), () =>
    ignoreTransientErrors(progress, async () => {
      const element = singleMatch(
        await searchInContext({ desktop, context: targets.context, usedWindowIds: targets.usedWindowIds }, target, run),
        target,
        progress,
      );
      if (!mustBeEnabled || !element?.states.includes('disabled')) return element;
      progress.note(`${target.element} is there, but disabled`, { kind: 'disabled' });
      return undefined;
    }),
  );
}

/** Like `elementOf`, but uses an element that a script has already found as it is, even if it is hidden. */
async function refOf(target: Target, run: StepRun): Promise<ElementRef> {
  const known = liveRefOf(target);
  if (known === undefined) return (await elementOf(target, run)).ref;
  await waitForFocusedProgram(run);
  return known;
}

export async function menu({ path, window: match }: StepOf<'menu'>, run: StepRun): Promise<void> {
  const { desktop, targets, progress } = run;
  const { windows, accessibility } = desktop;
  const named = match && (await targets.resolve({ window: match }, 'keyboard', run)).window;
  if (!named) await waitForFocusedProgram(run);
  const root = await progress.until(async () => {
    const window = named ?? (await windows.get((await windows.focused()) ?? 0));
    const found = window && (await accessibility.rootOf(window, callOptions(progress)));
    if (found === undefined)
      progress.note(window ? await accessibility.explainAbsence(window) : 'no window has the keyboard');
    return found;
  });
  await pickMenu(accessibility, root, stepsOf(path), inputActionsOf(run), progress);
}

export async function tree({ path, target }: StepOf<'tree'>, run: StepRun): Promise<void> {
  const view = await elementOf(target, run);
  await choose(
    await openTreePath(run.desktop.accessibility, view.ref, stepsOf(path), inputActionsOf(run), run.progress),
    run,
  );
}

export async function act({ target, action }: StepOf<'act'>, run: StepRun): Promise<void> {
  await run.desktop.accessibility.act(await refOf(target, run), action, callOptions(run.progress));
}

/** Selects an element through the accessibility API, or clicks it if the program does not support that. */
async function choose(element: ElementNode, run: StepRun): Promise<void> {
  if (!(await run.desktop.accessibility.select(element.ref, callOptions(run.progress))))
    await inputActionsOf(run).click(element);
}

export async function select({ target }: StepOf<'select'>, run: StepRun): Promise<void> {
  await choose(await elementOf(target, run), run);
}

export async function setValue(step: StepOf<'setValue'>, run: StepRun): Promise<void> {
  const value = run.variables.content(step);
  await run.desktop.accessibility.setValue(await refOf(step.target, run), value, callOptions(run.progress));
}

export async function readElement(target: Target, what: 'value' | 'name', run: StepRun): Promise<string> {
  const element = await elementOf(target, run, false);
  if (what === 'name') return element.name;
  if (element.role === 'password') throw new PianolaError('a password field has no value that can be read');
  await run.desktop.accessibility.fill([element], ['value'], callOptions(run.progress));
  // A label's value is its name, and a check box's value is its checked state.
  const ticks = element.states.includes('checkable') || ['checkbox', 'radio', 'switch'].includes(element.role);
  const tick = ticks ? String(element.states.includes('checked')) : undefined;
  return tick ?? element.value ?? element.name;
}
