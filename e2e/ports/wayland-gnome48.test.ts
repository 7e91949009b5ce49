import { setUpPianola } from '../wayland/support/pianola';
import { waylandContract } from './wayland';

waylandContract({
  kind: 'gnome48',
  beforeLogin: setUpPianola,
  notice: { shownBy: 'service', near: { x: 440, y: 40 } },
  capabilities: ['input.keyboard', 'windows.list', 'windows.geometry', 'hotkeys', 'elements'],
});
