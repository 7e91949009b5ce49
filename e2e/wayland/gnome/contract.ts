import { beforeAll } from 'vitest';
import { ALL_CAPABILITIES } from '../../../core/capabilities/availability';
import { waylandContract } from '../../ports/wayland';
import { setUpPianola } from '../support/pianola';

/** Declares the port contract on GNOME, after the set-up and with every permission. */
export function gnomeContract(kind: 'gnome43' | 'gnome48'): void {
  waylandContract(
    {
      kind,
      beforeLogin: setUpPianola,
      // The test desktop of GNOME 43 does not run the notification service.
      notice: { shownBy: kind === 'gnome43' ? 'label' : 'service', near: { x: 590, y: 32 } },
      refusedActions: ['rename'],
      capabilities: ALL_CAPABILITIES,
    },
    (rig) => {
      beforeAll(() => rig.run(({ capabilities }) => capabilities.requestConsent(['input.observe'], {})));
    },
  );
}
