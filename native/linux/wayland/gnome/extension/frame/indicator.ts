import Clutter from 'gi://Clutter';
import St from 'gi://St';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { Button } from 'resource:///org/gnome/shell/ui/panelMenu.js';
import * as PopupMenu from 'resource:///org/gnome/shell/ui/popupMenu.js';
import type { TrayItem } from '../../protocol/tray';
import type { Activity } from './feature';
import { guarded, type Scope } from './scope';

const LOOKS = {
  recording: { text: 'Recording', icon: 'media-record-symbolic', colour: '#c01c28' },
  playing: { text: 'Playing', icon: 'media-playback-start-symbolic', colour: '#4f46e5' },
};
const IDLE_ICON = 'input-keyboard-symbolic';
const BADGE_STYLE = 'color: white; border-radius: 99px; margin: 3px 0; padding: 0 12px;';
const MARGIN = 6;

export interface Tray {
  items: TrayItem[];
  onCommand(command: string): void;
}

export interface Access {
  isGranted(): boolean;
  revoke(): void;
}

/** The item in the top bar. It shows what callers are doing, holds the app's menu, and lets the user revoke access. */
export class Indicator {
  private readonly button = new Button(0.5, 'Pianola');
  private readonly box = new St.BoxLayout();
  private readonly icon = new St.Icon({ style_class: 'system-status-icon' });
  private readonly label = new St.Label({ y_align: Clutter.ActorAlign.CENTER });
  /** Takes the place of the top bar's item while a full-screen window hides that. */
  private readonly badge = new St.Label({ visible: false });
  private readonly traySection = new PopupMenu.PopupMenuSection();
  private readonly activities = new Set<{ activity: Activity }>();
  private trays: Tray[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly access: Access,
  ) {
    const { button, box } = this;
    scope.add(() => [button, this.badge].forEach((actor) => actor.destroy()));
    box.add_child(this.icon);
    box.add_child(this.label);
    button.add_child(box);
    button.menu.addMenuItem(this.traySection);
    button.menu.addMenuItem(new PopupMenu.PopupSeparatorMenuItem());
    button.menu.addMenuItem(menuItem('Stop and Revoke Pianola’s Access', () => access.revoke()));
    Main.panel.addToStatusArea('pianola', button);
    Main.uiGroup.add_child(this.badge);
    scope.connect(Main.layoutManager.panelBox, 'notify::visible', () => this.update());
    scope.connect(Main.sessionMode, 'updated', () => this.update());
    this.update();
  }

  /** Returns the function that ends it. */
  showActivity(activity: Activity): () => void {
    const entry = { activity };
    this.activities.add(entry);
    this.update();
    return () => {
      this.activities.delete(entry);
      this.update();
    };
  }

  /** The newest tray is the one shown. Returns the function that removes it. */
  showTray(tray: Tray): () => void {
    this.setTrays([...this.trays, tray]);
    return () => this.setTrays(this.trays.filter((other) => other !== tray));
  }

  update(): void {
    if (this.scope.isReleased) return;
    const current = [...this.activities].map(({ activity }) => activity);
    const activity = (['recording', 'playing'] as const).find((each) => current.includes(each));
    const look = activity && LOOKS[activity];
    const style = look ? `${BADGE_STYLE} background-color: ${look.colour};` : null;
    this.button.visible = !Main.sessionMode.isLocked && (!!look || this.trays.length > 0 || this.access.isGranted());
    this.button.accessible_name = look ? `Pianola: ${look.text}` : 'Pianola';
    this.icon.icon_name = look?.icon ?? IDLE_ICON;
    this.label.text = look?.text ?? '';
    this.label.visible = !!look;
    this.box.style = this.badge.style = style;

    const { panelBox, primaryMonitor } = Main.layoutManager;
    this.badge.visible = !!look && !panelBox.visible;
    if (!this.badge.visible || !primaryMonitor) return;
    this.badge.text = this.button.accessible_name;
    // Callers' overlays are in the same group.
    Main.uiGroup.set_child_above_sibling(this.badge, null);
    const [, width] = this.badge.get_preferred_width(-1);
    this.badge.set_position(primaryMonitor.x + primaryMonitor.width - width - MARGIN, primaryMonitor.y + MARGIN);
  }

  private setTrays(trays: Tray[]): void {
    if (this.scope.isReleased) return;
    const tray = trays.at(-1);
    // A tray with a bad item throws here, before anything has changed.
    const items = tray?.items.map((item) => trayItem(item, tray)) ?? [];
    this.trays = trays;
    this.traySection.removeAll();
    for (const item of items) this.traySection.addMenuItem(item);
    this.update();
  }
}

function menuItem(label: string, action: () => void): PopupMenu.PopupMenuItem {
  const item = new PopupMenu.PopupMenuItem(label);
  // The action may destroy the item, so it waits until the menu has handled the activation too.
  item.connect('activate', () => void Promise.resolve().then(guarded(action)));
  return item;
}

function trayItem(item: TrayItem, tray: Tray): PopupMenu.PopupBaseMenuItem {
  if (item === 'separator') return new PopupMenu.PopupSeparatorMenuItem();
  const shown = menuItem(item.label, () => tray.onCommand(item.command));
  shown.setSensitive(item.enabled ?? true);
  if (item.checked) shown.setOrnament(PopupMenu.Ornament.CHECK);
  return shown;
}
