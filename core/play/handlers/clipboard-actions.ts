import type { StepOf } from '../../macro/steps/registry';
import { parseChord } from '../../model/keys/chord';
import { planPresses } from '../guard/key-plan';
import type { StepRun } from '../state/run';
import { waitForFocusedProgram } from './conditions';
import { prepareInputMethod } from './input-method';
import { focus, guardKeys, paceOf } from './key-actions';

export async function copy(step: StepOf<'copy'>, run: StepRun): Promise<void> {
  // An earlier paste shortcut must be handled before the clipboard changes.
  await waitForFocusedProgram(run);
  await run.desktop.clipboard.write(run.variables.content(step));
  run.progress.waited = true;
}

export async function paste(step: StepOf<'paste'>, run: StepRun): Promise<void> {
  const { desktop, input, progress } = run;
  const text = run.variables.content(step);
  const place = await focus(run, step.target);
  if (text === '') return;
  await prepareInputMethod(step, run);
  await waitForFocusedProgram(run);
  const guard = guardKeys(step, place, run);
  const gate = guard.gate(planPresses('text', 1, 0, true), paceOf(run));
  await guard.awaitClear();
  const window = await desktop.windows.focused();
  const temporary = await desktop.clipboard.setTemporarily(text, progress);
  try {
    const press = async (): Promise<void> => {
      await input.press(parseChord(step.keys ?? desktop.shortcuts.paste), 1, gate, progress);
      await input.flush();
    };
    await temporary.deliver(press, window, progress);
    // The program may request the clipboard again, in another format.
    await waitForFocusedProgram(run);
    await guard.finish();
  } finally {
    await temporary.end();
  }
  progress.waited = true;
}

export async function readClipboard(run: StepRun): Promise<string> {
  await waitForFocusedProgram(run);
  return run.desktop.clipboard.read(run.progress);
}
