import type { StepOf } from '../../macro/steps/registry';
import { parseChord } from '../../model/keys/chord';
import { planPresses } from '../guard/key-plan';
import type { StepRun } from '../state/run';
import { waitForFocusedProgram } from './conditions';
import { prepareInputMethod } from './input-method';
import { focus, guardKeys, createPacer, moveCaretBack, textToEnter } from './key-actions';

export async function copy(step: StepOf<'copy'>, run: StepRun): Promise<void> {
  // The focused program must handle any earlier paste shortcut first, or it would paste the new text.
  await waitForFocusedProgram(run);
  await run.desktop.clipboard.write(run.variables.content(step));
  // Marking the step as having waited keeps the time that it took from shortening the pauses after it.
  run.progress.waited = true;
}

export async function paste(step: StepOf<'paste'>, run: StepRun): Promise<void> {
  const { desktop, input, progress } = run;
  const { text, stepsBack } = textToEnter(step, run);
  const focusTarget = await focus(run, step.target);
  if (text === '') return;
  await prepareInputMethod(step, run);
  await waitForFocusedProgram(run);
  const guard = guardKeys(step, focusTarget, run);
  // The guard treats the paste shortcut as one key press that enters text.
  const plan = planPresses('text', 1, 0, true);
  const gate = guard.gate(plan, createPacer(run));
  await guard.waitUntilReady();
  const window = await desktop.windows.focused();
  const temporaryClipboard = await desktop.clipboard.setTemporarily(text, progress);
  try {
    const pressPasteShortcut = async (): Promise<void> => {
      await input.press(parseChord(step.keys ?? desktop.shortcuts.paste), 1, gate, progress);
      await input.flush();
    };
    await temporaryClipboard.deliver(pressPasteShortcut, window, progress);
    // The program may request the clipboard again, in another format.
    await waitForFocusedProgram(run);
    await guard.finish();
  } finally {
    await temporaryClipboard.end();
  }
  await moveCaretBack(step, stepsBack, focusTarget, run);
  progress.waited = true;
}

export async function readClipboard(run: StepRun): Promise<string> {
  await waitForFocusedProgram(run);
  return run.desktop.clipboard.read(run.progress);
}
