declare namespace Gi.Shell {
  interface Global {
    stage: Clutter.Stage;
    workspace_manager: GObject.Emitter & { get_active_workspace(): object };
    get_window_actors(): Meta.WindowActor[];
  }
  class Screenshot {
    screenshot_area(
      x: number,
      y: number,
      width: number,
      height: number,
      output: Gio.MemoryOutputStream,
      callback: Gio.AsyncCallback,
    ): void;
    screenshot_area_finish(result: unknown): unknown;
  }
  function util_set_hidden_from_pick(actor: Clutter.Actor, isHidden: boolean): void;
}

declare namespace Gi.St {
  class Widget extends Clutter.Actor {
    style: string | null;
    accessible_name: string;
    can_focus: boolean;
  }
  class BoxLayout extends Widget {
    pack_start: boolean;
  }
  class Icon extends Widget {
    icon_name: string;
  }
  class Label extends Widget {
    text: string;
  }
}

declare namespace Gi.Main {
  const sessionMode: GObject.Emitter & { isLocked: boolean };
  const overview: GObject.Emitter;
  const uiGroup: St.Widget;
  const panel: {
    statusArea: Partial<Record<string, { hover: boolean; menu: { isOpen: boolean } }>>;
    addToStatusArea(role: string, button: St.Widget): void;
  };
  const layoutManager: GObject.Emitter & {
    monitors: (Meta.Rectangle & { index: number; geometry_scale: number })[];
    primaryIndex: number;
    primaryMonitor: Meta.Rectangle | null;
    panelBox: St.Widget;
    getWorkAreaForMonitor(index: number): Meta.Rectangle;
  };
  function activateWindow(window: Meta.Window, time: number): void;
}

declare module 'resource:///org/gnome/shell/ui/checkBox.js' {
  export class CheckBox extends Gi.St.Widget {
    constructor(label: string);
    checked: boolean;
  }
}

declare module 'resource:///org/gnome/shell/ui/dialog.js' {
  export class MessageDialogContent extends Gi.St.Widget {
    constructor(properties: { title: string; description: string });
  }
}

declare module 'resource:///org/gnome/shell/ui/modalDialog.js' {
  export class ModalDialog extends Gi.St.Widget {
    contentLayout: Gi.St.Widget;
    addButton(button: { label: string; action(): unknown; key?: number }): Gi.St.Widget;
    /** Returns false if it cannot grab the input. */
    open(): boolean;
    close(): void;
  }
}

declare module 'resource:///org/gnome/shell/ui/panelMenu.js' {
  import type { PopupMenuSection } from 'resource:///org/gnome/shell/ui/popupMenu.js';

  export class Button extends Gi.St.Widget {
    constructor(menuAlignment: number, name: string);
    menu: PopupMenuSection;
  }
}

declare module 'resource:///org/gnome/shell/ui/popupMenu.js' {
  export const Ornament: Record<'CHECK', number>;
  export class PopupBaseMenuItem extends Gi.St.Widget {
    setSensitive(isSensitive: boolean): void;
    setOrnament(ornament: number): void;
  }
  export class PopupMenuItem extends PopupBaseMenuItem {
    constructor(label: string);
  }
  export class PopupSeparatorMenuItem extends PopupBaseMenuItem {}
  export class PopupMenuSection {
    addMenuItem(item: PopupBaseMenuItem | PopupMenuSection): void;
    removeAll(): void;
  }
}
