import { waylandContract } from './wayland';

waylandContract({
  kind: 'sway',
  notice: { shownBy: 'label', near: { x: 590, y: 0 } },
  capabilities: ['input.keyboard', 'windows.list', 'windows.geometry', 'hotkeys', 'elements'],
});
