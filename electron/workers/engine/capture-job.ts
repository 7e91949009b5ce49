import { can } from '../../../core/capabilities/require';
import { formatChord } from '../../../core/model/keys/chord';
import { modifierOf } from '../../../core/model/keys/names';
import type { Desktop } from '../../../core/ports/desktop';
import type { KeyDownEvent } from '../../../core/ports/hook';
import type { Job } from './job';
import type { Emit } from './protocol';

/** Alone or with Shift, these keys operate the settings dialog, so they are not captured. */
const DIALOG_KEYS = ['Escape', 'Tab', 'Enter', 'Space'];

export function endsChord({ key, modifiers, repeat }: Pick<KeyDownEvent, 'key' | 'modifiers' | 'repeat'>): boolean {
  if (repeat || modifierOf(key)) return false;
  return !DIALOG_KEYS.includes(key) || modifiers.some((modifier) => modifier !== 'Shift');
}

/**
 * Reads a chord through the input hook, because a key that another program has grabbed never reaches our window. Where
 * the hook is missing or would need consent, the main process reads the chord, and the job only lasts until `stop`.
 */
export function captureJob(desktop: Desktop, emit: Emit): Job<string | undefined> {
  let pressed: KeyDownEvent | undefined;
  let finish!: () => void;
  const finished = new Promise<void>((resolve) => (finish = resolve));

  async function run(): Promise<string | undefined> {
    if (!can(desktop, 'input.observe')) {
      emit({ kind: 'capturingChord', inWindow: true });
      await finished;
      return undefined;
    }
    const subscription = await desktop.hook.listen((event) => {
      if (event.kind === 'keyDown' && endsChord(event)) pressed ??= event;
      // Wait for the release. Otherwise the held key's auto-repeat would trigger the new hotkey.
      if (event.kind === 'keyUp' && event.code === pressed?.code) finish();
    });
    emit({ kind: 'capturingChord', inWindow: false });
    await finished;
    await subscription.stop();
    return pressed && formatChord({ modifiers: pressed.modifiers, key: pressed.latin ?? pressed.key });
  }

  return { done: run(), stop: finish };
}
