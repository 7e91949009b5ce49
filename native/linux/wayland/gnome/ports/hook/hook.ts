import { ignoreError } from '../../../../../../core/base/debug';
import type { HookEvent, HookOptions, HookSubscription, WindowsListener } from '../../../../../../core/ports/hook';
import type { WindowsPort } from '../../../../../../core/ports/windows';
import type { ShellClient } from '../../client/client';
import { Translator } from './translator';

let lastId = 0;

/** Implements `HookPort.listen`. The extension sends input, windows and layouts as one stream, in their true order. */
export async function listen(
  shell: ShellClient,
  windows: WindowsPort,
  onEvent: (event: HookEvent) => void,
  onWindows?: WindowsListener,
  { onLeftOut }: HookOptions = {},
): Promise<HookSubscription> {
  const id = ++lastId;
  const translator = new Translator({ onEvent, onWindows, onLeftOut });
  let stopWatchingWindows: (() => void) | undefined;
  const stopCalls = shell.on('hook.entries', (batch) => {
    if (batch.id === id) for (const entry of batch.entries) translator.push(entry);
  });
  // A recording must be able to finish after the connection has ended, as it does when the screen locks.
  const call = (name: 'hook.flush' | 'hook.stop'): Promise<void> =>
    shell.call(name, { id }).catch((error: unknown) => {
      if (!shell.lost.aborted) throw error;
    });
  const stop = async (): Promise<void> => {
    stopWatchingWindows?.();
    await call('hook.stop').finally(() => {
      stopCalls();
      translator.dispose();
    });
  };

  try {
    await shell.call('hook.start', { id });
    const checkWindows = (): void => void shell.call('hook.checkWindows', { id }).catch(ignoreError('record'));
    stopWatchingWindows = await windows.onChange(checkWindows);
    await shell.call('hook.flush', { id });
  } catch (error) {
    await stop().catch(ignoreError('record'));
    throw error;
  }
  return { flush: () => call('hook.flush'), stop };
}
