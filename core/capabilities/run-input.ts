import { StoppedError } from '../base/errors';
import type { ConsentOptions } from '../ports/capabilities';
import type { Desktop } from '../ports/desktop';
import type { InputSession } from '../ports/input';
import type { StopWatch } from '../ports/stop';
import { USED_IN_PLAYING, obtainConsent } from './require';

/** The input of one run, which the user can stop. */
export interface RunInput {
  input: InputSession;
  /** Aborts, with a StoppedError as its reason, when the user stops the run. */
  stopped: AbortSignal;
  close: () => Promise<void>;
}

export const stoppedBy = ({ stop }: Pick<Desktop, 'stop'>): StoppedError => new StoppedError(`Stopped by ${stop.name}`);

/**
 * Asks for consent to play, if that is needed, and then watches for the user's request to stop. Throws a DesktopError
 * if the user refuses, or would have no way to stop.
 */
export async function watchForStop(
  desktop: Desktop,
  onStop: () => void,
  consent: ConsentOptions = {},
): Promise<StopWatch> {
  await obtainConsent(desktop, USED_IN_PLAYING, consent).catch((error: unknown) => {
    throw consent.signal?.aborted ? new StoppedError() : error;
  });
  return desktop.stop.watch(onStop);
}

/** Every run begins here, so that consent is settled before the schedule starts or any step's timeout runs. */
export async function openRunInput(desktop: Desktop, consent?: ConsentOptions): Promise<RunInput> {
  const stop = new AbortController();
  const watch = await watchForStop(desktop, () => stop.abort(stoppedBy(desktop)), consent);
  const input = await desktop.input.open().catch(async (error: unknown) => {
    await watch.close();
    throw error;
  });
  return { input, stopped: stop.signal, close: () => input.close().finally(() => watch.close()) };
}
