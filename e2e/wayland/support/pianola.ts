import { Pianola } from '../../support/pianola';
import type { Session } from './session';

/** For `beforeLogin`: installs and enables Pianola's built extension for GNOME Shell. */
export async function setUpPianola(session: Session): Promise<void> {
  await new Pianola(session).start(['setup']).succeeded();
}
