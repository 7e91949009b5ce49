import { describe } from 'vitest';
import { CAPABILITIES, type Capability } from '../../core/model/capabilities';
import { waylandContract } from './wayland';

describe.each(['sway', 'sway17'] as const)('the ports on %s', (kind) => {
  waylandContract({
    kind,
    notice: { shownBy: 'label', near: { x: 590, y: 0 } },
    refusedActions: ['rename', 'raise', 'lower', 'keepOnTop'],
    capabilities: (Object.keys(CAPABILITIES) as Capability[]).filter((capability) => capability !== 'input.observe'),
  });
});
