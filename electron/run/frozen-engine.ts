// The engine watches for Escape itself. The main process watches too, in case the engine is frozen.

import { sleep } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import { messageOf } from '../../core/base/errors';
import { can } from '../../core/capabilities/require';
import { system } from '../../native/platform/system';
import { watchEscape } from '../../native/shared/desktop/escape-watch';

/** Starting the watcher for Escape blocks the X server for 20 ms, so the first step gets this long to run before it. */
const WATCH_DELAY_MS = 40;
/** On Wayland the watcher needs a connection to the desktop, which a short run can do without. */
const WAYLAND_WATCH_DELAY_MS = 500;
const CONSENT_POLL_MS = 500;

type EndWatch = () => unknown;

/** uiohook needs X11 or Windows, so on Wayland the desktop's own way to stop a run is watched. */
async function watchOnWayland(onStop: () => void, playing: Promise<unknown>): Promise<EndWatch> {
  const desktop = await (await import('../../native/platform/desktop')).openDesktop();
  try {
    let hasEnded = false;
    const ended = Promise.allSettled([playing]).then(() => (hasEnded = true));
    // The engine may still be asking the user for consent.
    const awaitsConsent = (): boolean => desktop.capabilities.current().hotkeys.state === 'needsConsent';
    while (awaitsConsent() && !hasEnded) await Promise.race([sleep(CONSENT_POLL_MS), ended]);
    // A desktop without hotkeys stops a run through the engine's own portal session, which this process cannot see.
    const watch = can(desktop, 'hotkeys') && !hasEnded ? await desktop.stop.watch(onStop) : undefined;
    return async () => {
      await watch?.close().catch(ignoreError('app'));
      await desktop.close().catch(ignoreError('app'));
    };
  } catch (error) {
    await desktop.close();
    throw error;
  }
}

/** Calls `onEscape` for each Escape until `playing` settles. If it cannot, it gives `warn` a sentence for the user. */
export async function withEscapeWatcher<T>(
  playing: Promise<T>,
  onEscape: () => void,
  warn: (text: string) => void,
): Promise<T> {
  const isWayland = system.isWayland();
  const delay = sleep(isWayland ? WAYLAND_WATCH_DELAY_MS : WATCH_DELAY_MS).then(() => false);
  if (await Promise.race([delay, playing.then(() => true)])) return playing;
  let endWatch: EndWatch | undefined;
  try {
    endWatch = isWayland ? await watchOnWayland(onEscape, playing) : watchEscape(onEscape);
  } catch (error) {
    warn(`If playback ever freezes, use the Stop button: Escape cannot end it here (${messageOf(error)}).`);
  }
  return playing.finally(endWatch);
}
