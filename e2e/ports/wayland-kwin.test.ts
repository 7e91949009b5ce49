import { beforeAll } from 'vitest';
import { waylandContract } from './wayland';

waylandContract(
  {
    kind: 'kwin',
    notice: { shownBy: 'label', near: { x: 590, y: 0 } },
    refusedActions: ['rename'],
    capabilities: [
      'input.keyboard',
      'input.pointer',
      'windows.list',
      'windows.geometry',
      'hotkeys',
      'elements',
      'clipboard',
    ],
  },
  (rig) => {
    beforeAll(() => rig.run(({ capabilities }) => capabilities.requestConsent(['input.keyboard'], {})));
  },
);
