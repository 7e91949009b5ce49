import Clutter from 'gi://Clutter';
import Shell from 'gi://Shell';
import St from 'gi://St';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { intersect } from '../../../../../../core/base/geometry';
import { perCaller, type Caller, type Feature } from '../frame/feature';
import { fault } from '../frame/problems';
import { shell } from '../frame/shell';

const MAX_OVERLAYS = 32;
const MAX_THICKNESS = 4;
const MAX_TEXT_LENGTH = 400;
const LABEL_STYLE =
  'background-color: #1c1f26; color: #f4f5f7; border-radius: 8px; padding: 5px 12px; spacing: 8px; font-size: 13px;';

const css = (colour: number): string => `#${(colour & 0xffffff).toString(16).padStart(6, '0')}`;

function createLabel(text: string, colour: number): St.Widget {
  const box = new St.BoxLayout({ style: LABEL_STYLE });
  const style = `background-color: ${css(colour)}; border-radius: 5px; width: 10px; height: 10px;`;
  box.add_child(new St.Widget({ style, y_align: Clutter.ActorAlign.CENTER }));
  box.add_child(new St.Label({ text: text.slice(0, MAX_TEXT_LENGTH).replace(/\s/g, ' ') }));
  return box;
}

export const serveOverlays: Feature = (host) => {
  // Nothing in it is reactive, so clicks pass through.
  const layer = new St.Widget({ width: 0, height: 0 });
  Shell.util_set_hidden_from_pick(layer, true);
  Main.uiGroup.add_child(layer);
  host.scope.add(() => layer.destroy());
  // No caller may draw over the consent dialog.
  host.onConsentDialogChange((isOpen) => (layer.visible = !isOpen));

  const overlaysOf = perCaller(() => new Map<number, { actor: St.Widget; remove: () => void }>());
  const add = (caller: Caller, id: number, create: () => St.Widget): St.Widget => {
    const overlays = overlaysOf(caller);
    overlays.get(id)?.remove();
    if (overlays.size >= MAX_OVERLAYS) throw fault('there are too many overlays');
    const actor = create();
    actor.opacity = 0;
    layer.add_child(actor);
    const remove = caller.scope.add(() => {
      overlays.delete(id);
      actor.destroy();
    });
    overlays.set(id, { actor, remove });
    return actor;
  };

  host.serve('overlays.setLabel', 'play', ({ id, text, colour }, caller) => {
    const [, , width, height] = add(caller, id, () => createLabel(text, colour)).get_preferred_size();
    return { width: Math.ceil(width), height: Math.ceil(height) };
  });
  host.serve('overlays.setFrame', 'play', ({ id, colour, thickness }, caller) => {
    const style = `border: ${Math.min(thickness, MAX_THICKNESS)}px solid ${css(colour)};`;
    add(caller, id, () => new St.Widget({ style }));
  });
  host.serve('overlays.place', 'play', ({ id, bounds }, caller) => {
    const actor = overlaysOf(caller).get(id)?.actor;
    const visible = intersect(bounds, { x: 0, y: 0, width: shell.stage.width, height: shell.stage.height });
    if (!actor || !visible) return;
    // No overlay may hide the indicator in the top bar.
    const { panelBox } = Main.layoutManager;
    const top = panelBox.visible && intersect(visible, panelBox) ? panelBox.y + panelBox.height : visible.y;
    actor.set_position(visible.x, top);
    if (!(actor instanceof St.BoxLayout)) actor.set_size(visible.width, Math.max(0, visible.y + visible.height - top));
    actor.opacity = 255;
  });
  host.serve('overlays.remove', 'play', ({ id }, caller) => overlaysOf(caller).get(id)?.remove());
};
