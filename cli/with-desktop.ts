import { obtainConsent, requireCapabilities } from '../core/capabilities/require';
import type { Capability } from '../core/model/capabilities';
import type { Desktop } from '../core/ports/desktop';
import { withDesktop } from '../native/platform/desktop';
import { printStderr } from './output';

/** Runs a command's `work` once the desktop allows all that it `needs`, after the user's consent if that takes any. */
export function withDesktopFor<T>(needs: Capability[], work: (desktop: Desktop) => Promise<T>): Promise<T> {
  return withDesktop(async (desktop) => {
    await requireCapabilities(desktop, needs, 'This command', { onPrompt: printStderr });
    // Elements are placed by means of their windows, where the desktop tells of those.
    if (needs.includes('elements')) await obtainConsent(desktop, ['windows.list'], { onPrompt: printStderr });
    return work(desktop);
  });
}
