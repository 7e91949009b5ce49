import { LATE, abortable, within } from '../../base/async';
import type { Progress } from '../../base/progress';
import type { StepOf } from '../../macro/steps/registry';
import type { HotkeyRegistration } from '../../ports/hotkeys';
import type { StepRun } from '../state/run';

/** Waits for one of `hotkeys` to be pressed, and returns it. The hotkeys are registered only during the wait. */
export async function awaitHotkey(
  hotkeys: readonly string[],
  listen: (hotkey: string, onPress: () => void) => Promise<HotkeyRegistration>,
  progress: Progress,
): Promise<string> {
  const registrations: HotkeyRegistration[] = [];
  let report: (hotkey: string) => void;
  const press = new Promise<string>((resolve) => (report = resolve));
  try {
    for (const hotkey of new Set(hotkeys)) registrations.push(await listen(hotkey, () => report(hotkey)));
    const pressed = await within(progress.timeout, abortable(press, progress.signal));
    if (pressed !== LATE) return pressed;
    progress.note(`nobody pressed ${hotkeys.join(' or ')}`);
    throw progress.timeoutError();
  } finally {
    await Promise.all(registrations.map((registration) => registration.unregister()));
  }
}

export async function waitForHotkey(step: StepOf<'waitForHotkey'>, run: StepRun): Promise<void> {
  const { hotkeys, variable, allowTypingKey: typingKey } = step;
  const { desktop, progress } = run;
  const pressed = await awaitHotkey(
    hotkeys,
    (hotkey, onPress) => desktop.hotkeys.register(hotkey, onPress, { typingKey }),
    progress,
  );
  if (variable) run.variables.set(variable, pressed);
  progress.waited = true;
}
