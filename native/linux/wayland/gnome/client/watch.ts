import { ignoreError } from '../../../../../core/base/debug';
import type { ShellClient } from './client';

/** Returns an `onChange` for a port. The extension sends the events only while there is a listener. */
export function watcherOf(
  shell: ShellClient,
  subject: 'windows' | 'screen',
): (listener: () => void) => Promise<() => void> {
  let listeners = 0;
  let started: Promise<void> | undefined;
  return async (listener) => {
    const unlisten = shell.on(`${subject}.change`, () => listener());
    let isListening = true;
    const stop = (): void => {
      if (!isListening) return;
      isListening = false;
      unlisten();
      if (--listeners === 0) shell.call(`${subject}.watch`, { isOn: false }).catch(ignoreError('desktop'));
    };
    if (listeners++ === 0) started = shell.call(`${subject}.watch`, { isOn: true });
    await started!.catch((error: unknown) => {
      stop();
      throw error;
    });
    return stop;
  };
}
