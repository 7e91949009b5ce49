import { ignoreUnlessAborted } from '../../base/debug';
import { PianolaError } from '../../base/errors';
import { quote } from '../../base/text/format';
import type { TextValue } from '../../macro/fields';
import type { StepOf } from '../../macro/steps/registry';
import type { WindowMatch } from '../../macro/target';
import type { WindowInfo } from '../../model/window';
import { WindowChanger, type WindowChange } from '../../targeting/window/window-change';
import type { StepRun } from '../state/run';
import { findWindows } from '../targets/find-windows';
import { wakeOn } from '../targets/wake';

const knownWindows = new WeakMap<WindowMatch, WindowInfo>();

/** Creates a match for a window that a script has already found. It works only in this process. */
export function matchFromWindow(window: WindowInfo): WindowMatch {
  const match = { title: window.title };
  knownWindows.set(match, window);
  return match;
}

/** Waits for a window. Unlike target resolution, this accepts a minimised window and does not restore it. */
function find(match: WindowMatch, run: StepRun): Promise<WindowInfo> {
  const { desktop, progress, targets } = run;
  const attempt = async (): Promise<WindowInfo | undefined> =>
    (await findWindows(desktop, match, run, targets.usedWindowIds))[0];
  return progress.watch(wakeOn(desktop, ['windows']), attempt);
}

/** Waits for the window with a decimal or hexadecimal number. */
function findByNumber(number: TextValue, { desktop, progress, variables }: StepRun): Promise<WindowInfo> {
  const text = variables.fill(number).trim();
  const shown = quote(variables.fillMasked(number));
  if (!/^(0x0*[1-9a-f][\da-f]*|[1-9]\d*)$/i.test(text))
    throw new PianolaError(`${shown} is not the number of exactly one window`);
  return progress.watch(wakeOn(desktop, ['windows']), async () => {
    const window = (await desktop.windows.list()).find(({ id, type }) => id === Number(text) && type !== 'popup');
    if (!window) progress.note(`no window has the number ${shown}`);
    return window;
  });
}

export async function saveWindow(
  { name, number, window = { focused: true } }: StepOf<'saveWindow'>,
  run: StepRun,
): Promise<void> {
  run.savedWindows.set(name, await (number === undefined ? find(window, run) : findByNumber(number, run)));
}

function changeOf({ action, x, y, width, height, outer, title }: StepOf<'window'>, run: StepRun): WindowChange {
  if (action === 'move') return { action, x: x!, y: y! };
  if (action === 'resize') return { action, width: width!, height: height!, outer };
  if (action === 'rename') return { action, title: run.variables.fill(title!) };
  return { action };
}

export async function windowAction(step: StepOf<'window'>, run: StepRun): Promise<void> {
  const { desktop, progress, targets } = run;
  const known = knownWindows.get(step.window);
  if (step.action === 'activate' && !known) {
    const { window } = await targets.resolve({ window: step.window }, 'keyboard', run);
    return new WindowChanger(desktop, window!, progress).front();
  }
  const window = known ?? (await find(step.window, run));
  targets.usedWindowIds.add(window.id);
  // Pending keys must reach the window before it is changed.
  await run.input.flush();
  await desktop.windows
    .waitForInputIdle(window.id, progress.briefly())
    .catch(ignoreUnlessAborted(progress.signal, 'play'));
  progress.waited = true;
  await new WindowChanger(desktop, window, progress).apply(changeOf(step, run));
}
