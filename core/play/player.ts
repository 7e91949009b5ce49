import type { Macro } from '../macro/schema';
import { enabledSteps } from '../macro/walk';
import type { Desktop } from '../ports/desktop';
import { inputMethodUseOf } from './handlers/input-method';
import { checkDesktop } from './preflight/check-desktop';
import { checkKeys } from './preflight/check-keys';
import { checkRun } from './preflight/check-run';
import { storedValuesOf } from './preflight/flow-reader';
import { Expansion } from './state/expansion';
import type { PlayOptions } from './state/options';
import { StepRunner } from './step-runner';
import { secretNamesOf } from './variables/secret-names';

const TEXT_STEPS = ['type', 'paste', 'sendKeys', 'key', 'call', 'script'];
const mayEnterText = ({ steps }: Macro): boolean =>
  [...enabledSteps(steps)].some((step) => TEXT_STEPS.includes(step.do));

/**
 * The entry point of playback. It checks the macro (`preflight/`), then plays each step (`sequence.ts`) by resolving
 * its target (`targets/`) and sending input to the desktop (`handlers/`, `guard/`). Progress goes to `options.onEvent`.
 * Rejects with a StoppedError if the user stops the run, with a StepError if a step fails, and with a
 * DesktopError if the desktop lacks something.
 */
export async function play(macro: Macro, desktop: Desktop, options: PlayOptions = {}): Promise<void> {
  const { notes } = await checkRun(macro, desktop, options);
  for (const text of notes) options.onEvent?.({ kind: 'tableNote', text });
  if (macro.steps.length === 0 && !options.hotstring?.ending) return;
  await checkKeys(macro, desktop.files, options);
  await checkDesktop(macro, desktop, options);
  const secretNames = await secretNamesOf(macro, desktop.files, options.source);
  const runner = await StepRunner.open(desktop, undefined, {
    signal: options.signal,
    onPrompt: options.onConsentPrompt,
  });
  try {
    runner.variables.declareSecrets(secretNames);
    for (const secret of options.secrets ?? []) runner.variables.filter.add(secret);
    options.onStart?.(runner.variables, { pointers: runner.pointers, savedWindows: runner.savedWindows });
    const startPrograms = options.startPrograms !== false && macro.startPrograms !== false;
    const inputMethod = inputMethodUseOf(macro);
    const { signal, pause, turn } = options;
    const hotstring =
      options.hotstring && macro.hotstringOptions?.dropEnding
        ? { ...options.hotstring, ending: '' }
        : options.hotstring;
    const expansion = new Expansion(macro.hotstringOptions?.caretMark, hotstring);
    const typeEnding = async (): Promise<void> => {
      const text = expansion.takeEnding();
      if (!text) return;
      // The character belongs in the window of the hotstring, and could do harm in another.
      const isThere = hotstring?.window === undefined || hotstring.window === (await desktop.windows.focused());
      if (isThere) await runner.play([{ do: 'type', text }], { signal, pause, turn, inputMethod });
    };
    if (hotstring?.ending && !mayEnterText(macro)) await typeEnding();
    await runner.play(macro.steps, {
      ...options,
      stored: storedValuesOf(macro),
      programs: macro.programs,
      startPrograms,
      inputMethod,
      expansion,
    });
    await typeEnding();
  } finally {
    await runner.close();
  }
}
