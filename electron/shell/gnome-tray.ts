import { ShellTray } from '../../native/linux/wayland/gnome/client/tray';
import type { Store } from './state';
import { watchTray, type TrayCommands } from './tray';

/** GNOME has no tray, so the app's menu goes into the indicator of Pianola's Shell extension. */
export class GnomeTray {
  isShown = false;
  private readonly tray: ShellTray;

  /** `onShellBack` is called when the extension serves again, for example after the screen has been unlocked. */
  constructor(store: Store, commands: TrayCommands, hooks: { onShown(): void; onShellBack(): void }) {
    this.tray = new ShellTray({
      onCommand: (command) => new Map(Object.entries(commands)).get(command)?.(),
      onShown: (isShown) => {
        this.isShown = isShown;
        if (isShown) hooks.onShown();
      },
      onShellBack: () => hooks.onShellBack(),
    });
    watchTray(store, ({ items }) => this.tray.set(items));
  }

  close(): void {
    this.tray.close();
  }
}
