declare namespace Gi.GObject {
  /** A GObject, or one of the Shell's JavaScript objects that have signals. */
  interface Emitter {
    connect(signal: string, handler: (...args: never[]) => unknown): number;
    disconnect(id: number): void;
  }
  function signal_lookup(name: string, type: unknown): number;
}

declare namespace Gi.GLib {
  const PRIORITY_DEFAULT: number;
  const PRIORITY_DEFAULT_IDLE: number;
  const SOURCE_REMOVE: false;
  function timeout_add(priority: number, ms: number, callback: () => boolean): number;
  function idle_add(priority: number, callback: () => boolean): number;
  function source_remove(id: number): boolean;
  /** In microseconds. */
  function get_monotonic_time(): number;
}

declare namespace Gi.Gio {
  class Settings {
    constructor(properties: { schema_id: string });
    get_boolean(key: string): boolean;
  }
}

declare namespace Gi.Clutter {
  const EventType: Record<
    'KEY_PRESS' | 'KEY_RELEASE' | 'MOTION' | 'BUTTON_PRESS' | 'BUTTON_RELEASE' | 'SCROLL',
    number
  >;
  interface InputDevice {
    get_device_name(): string;
    get_device_node(): string | null;
  }
  interface Event {
    type(): number;
    get_time(): number;
    get_flags(): number;
    get_state(): number;
    get_coords(): [x: number, y: number];
    get_button(): number;
    get_key_symbol(): number;
    get_key_code(): number;
    get_source_device(): InputDevice | null;
  }
  function get_current_event(): Event | null;
}

declare namespace Gi.Meta {
  interface Rectangle {
    x: number;
    y: number;
    width: number;
    height: number;
  }
  interface Window extends GObject.Emitter {
    /** This is the `id` of a WindowInfo. */
    get_stable_sequence(): number;
    get_client_type(): number;
  }
  const WindowClientType: Record<'WAYLAND' | 'X11', number>;
  interface Display extends GObject.Emitter {
    focus_window: Window | null;
  }
  interface IdleMonitor {
    add_user_active_watch(callback: () => void): number;
    remove_watch(id: number): void;
  }
  interface Backend extends GObject.Emitter {
    get_core_idle_monitor(): IdleMonitor;
  }
}

declare namespace Gi.Shell {
  class Global {
    static get(): Global;
    display: Meta.Display;
    backend: Meta.Backend;
    get_pointer(): [x: number, y: number, modifiers: number];
    get_current_time(): number;
  }
}

declare namespace Gi.St {
  const ClipboardType: Record<'CLIPBOARD', number>;
}

declare namespace Gi.Main {
  /** How many of the Shell's own dialogs, menus and views have grabbed the input. */
  const modalCount: number;
}
