import { PianolaError } from '../../base/errors';
import type { Point, Size } from '../../base/geometry';
import { addExactly } from '../../base/text/decimal';
import type { StepOf } from '../../macro/steps/registry';
import { howToGive } from '../../model/secrets';
import type { WindowInfo } from '../../model/window';
import type { StepRun } from '../state/run';
import { findWindows } from '../targets/find-windows';
import { colourAt, findOnScreen } from '../targets/screen-search';
import { wakeOn } from '../targets/wake';
import { readClipboard } from './clipboard-actions';
import { readElement } from './element-actions';
import { readScreenText } from './screen-actions';

export function set(step: StepOf<'set'>, { variables }: StepRun): void {
  const { variable, add } = step;
  if (add === undefined) return variables.set(variable, variables.content(step));
  const sum = addExactly(variables.values.get(variable) ?? '', add);
  if (sum === undefined) throw new PianolaError(`${variable} is ${variables.show(variable)}, which is not a number`);
  variables.set(variable, sum, variables.isSecret(variable));
}

/** A question takes the focus from the program that the macro works in, so this gives it back afterwards. */
export async function withFocusRestored<Answer>(run: StepRun, question: () => Promise<Answer>): Promise<Answer> {
  const { desktop, targets, progress } = run;
  const hasWindows = desktop.capabilities.current()['windows.list'].state === 'ready';
  const before = hasWindows ? await desktop.windows.focused() : undefined;
  const answer = await question();
  if (before !== undefined) await targets.giveKeyboard(before, progress);
  progress.waited = true;
  return answer;
}

/**
 * Plays an `ask` step. A value given for the run is used as the answer, so that a macro with prompts can run
 * unattended. A value stored in the macro is only the suggested answer.
 */
export async function ask(step: StepOf<'ask'>, run: StepRun): Promise<void> {
  const { variables, options, progress } = run;
  const { variable, secret = false } = step;
  if (secret) variables.declareSecrets({ declared: [variable] });
  const suggested = options.stored?.get(variable) ?? step.default ?? run.scope.stored?.get(variable);
  let answer = options.variables?.get(variable);
  if (answer === undefined && options.ask) {
    const prompt = variables.fillMasked(step.prompt ?? variable);
    const question = { prompt, default: suggested, secret, variable };
    answer = await withFocusRestored(run, () => options.ask!(question, progress.signal));
  }
  answer ??= suggested;
  if (answer === undefined)
    throw new PianolaError(`there is nobody to ask; give the value with ${howToGive(variable, secret)}`);
  variables.set(variable, answer);
}

async function pointerOf({ desktop, input, progress }: StepRun): Promise<Point> {
  await input.prepare(progress);
  return desktop.windows.pointer();
}

async function primaryScreenOf({ desktop }: StepRun): Promise<Size> {
  const [primary] = await desktop.displays.monitors();
  if (!primary) throw new PianolaError('no monitor is connected');
  return primary;
}

function detailsOf({ id, pid, class: windowClass, title }: WindowInfo): string {
  return [id, pid ?? '', windowClass, title].map((detail) => String(detail).replace(/[\t\r\n]/g, ' ')).join('\t');
}

export async function read(step: StepOf<'read'>, run: StepRun): Promise<void> {
  const { from = 'value', target } = step;
  const { targets, desktop, progress } = run;
  const readers: Record<typeof from, () => Promise<string>> = {
    value: () => readElement(target!, 'value', run),
    name: () => readElement(target!, 'name', run),
    title: async () => (await targets.resolve({ window: target!.window }, 'exist', run)).window!.title,
    async frame() {
      const { x, y, width, height } = (await targets.resolve({ window: target!.window }, 'exist', run)).window!.frame;
      return [x, y, width, height].join(',');
    },
    async windows() {
      const found = await findWindows(desktop, target!.window!, run);
      return found.map(({ id }) => id).join(' ');
    },
    async windowDetails() {
      const found = await findWindows(desktop, target!.window!, run, targets.usedWindowIds);
      return found.map(detailsOf).join('\n');
    },
    color: () => progress.watch(wakeOn(desktop, ['windows']), () => colourAt(desktop, target!, run)),
    screen: () => readScreenText(step, run),
    clipboard: () => readClipboard(run),
    async match() {
      const [best] = await findOnScreen(desktop, target!, run);
      return best ? [best.x, best.y, best.width, best.height].join(',') : '';
    },
    system: async () => desktop.system,
    pointerX: async () => String((await pointerOf(run)).x),
    pointerY: async () => String((await pointerOf(run)).y),
    screenWidth: async () => String((await primaryScreenOf(run)).width),
    screenHeight: async () => String((await primaryScreenOf(run)).height),
  };
  run.variables.set(step.variable, await readers[from]());
}
