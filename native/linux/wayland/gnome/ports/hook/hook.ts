import type { HookEvent, HookOptions, HookSubscription, WindowsListener } from '../../../../../../core/ports/hook';
import type { ShellClient } from '../../client/client';
import { Translator } from './translator';

let lastId = 0;

/** Implements `HookPort.listen`. The extension sends input, windows and layouts as one stream, in their true order. */
export async function listen(
  shell: ShellClient,
  onEvent: (event: HookEvent) => void,
  onWindows?: WindowsListener,
  { onLeftOut }: HookOptions = {},
): Promise<HookSubscription> {
  const id = ++lastId;
  const translator = new Translator({ onEvent, onWindows, onLeftOut });
  const stopCalls = shell.on('hook.entries', (batch) => {
    if (batch.id === id) for (const entry of batch.entries) translator.push(entry);
  });
  // A recording must be able to finish after the connection has ended, as it does when the screen locks.
  const call = (name: 'hook.flush' | 'hook.stop'): Promise<void> =>
    shell.call(name, { id }).catch((error: unknown) => {
      if (!shell.lost.aborted) throw error;
    });
  const release = (): void => {
    stopCalls();
    translator.dispose();
  };

  await shell.call('hook.start', { id }).catch((error: unknown) => {
    release();
    throw error;
  });
  return { flush: () => call('hook.flush'), stop: () => call('hook.stop').finally(release) };
}
