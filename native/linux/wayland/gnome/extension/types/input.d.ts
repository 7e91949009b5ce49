declare namespace Gi.GLib {
  function file_open_tmp(template: string): [fd: number, path: string];
  function close(fd: number): boolean;
  function get_user_cache_dir(): string;
}

declare namespace Gi.Gio {
  interface Settings {
    set_boolean(key: string, value: boolean): boolean;
  }
  class File {
    static new_for_path(path: string): File;
    append_to(
      flags: 0,
      cancellable: null,
    ): { write_all(content: Uint8Array, cancellable: null): unknown; close(cancellable: null): boolean };
  }
}

declare namespace Gi.Clutter {
  const EventFlags: Record<'FLAG_INPUT_METHOD' | 'FLAG_REPEATED', number>;
  const InputDeviceType: Record<'POINTER_DEVICE' | 'KEYBOARD_DEVICE', number>;
  const ScrollDirection: Record<'UP' | 'DOWN' | 'LEFT' | 'RIGHT' | 'SMOOTH', number>;
  const ScrollSource: Record<'WHEEL', number>;
  class Text {}
  interface Stage {
    get_key_focus(): Actor | null;
    get_grab_actor(): Actor | null;
  }
  interface Event {
    get_scroll_direction(): number;
  }
  /** Times are in microseconds, and `state` is 1 for a press and 0 for a release. */
  interface VirtualInputDevice {
    notify_key(time: number, evdevCode: number, state: number): void;
    notify_button(time: number, button: number, state: number): void;
    notify_absolute_motion(time: number, x: number, y: number): void;
    notify_discrete_scroll(time: number, direction: number, source: number): void;
    run_dispose(): void;
  }
  function get_default_backend(): { get_default_seat(): { create_virtual_device(type: number): VirtualInputDevice } };
}

declare namespace Gi.Meta {
  const KeyBindingFlags: Record<'IGNORE_AUTOREPEAT', number>;
  function external_binding_name_for_action(action: number): string;
  interface Display {
    /** Returns 0 if the accelerator is taken, or has no key. */
    grab_accelerator(accelerator: string, flags: number): number;
    ungrab_accelerator(action: number): boolean;
  }

  /** GNOME 50 and later. */
  interface KeymapDescription {
    direct_equal(other: KeymapDescription): boolean;
  }
  const KeymapDescription:
    | {
        new_from_rules(
          model: string | null,
          layouts: string,
          variants: string,
          options: string,
          displayNames: string[] | null,
          shortNames: string[] | null,
        ): KeymapDescription;
      }
    | undefined;
  interface Backend {
    /** Up to GNOME 48. The model is a parameter from GNOME 46 on. */
    set_keymap?(layouts: string, variants: string, options: string, model?: string): void;
    lock_layout_group?(group: number): void;
    /** GNOME 49 only. */
    set_keymap_layout_group_async?(group: number, cancellable: null): Promise<unknown>;
    /** GNOME 49 takes names, and GNOME 50 a description and a group. */
    set_keymap_async(...parameters: unknown[]): Promise<unknown>;
    get_keymap_description?(): KeymapDescription;
  }
}

declare namespace Gi.Shell {
  const ActionMode: Record<'NONE' | 'NORMAL' | 'OVERVIEW' | 'POPUP', number>;
}

declare namespace Gi.Main {
  const wm: { allowKeybinding(name: string, modes: number): void };
  interface InputMethod {
    /** The text field, of the Shell or of a Wayland program, whose keys go through the Shell to IBus. */
    currentFocus: object | null;
    commit(text: string): void;
    vfunc_filter_key_event(event: Clutter.Event): boolean;
    notify_key_event(event: Clutter.Event, isConsumed: boolean): void;
  }
  const inputMethod: InputMethod;
}

declare module 'resource:///org/gnome/shell/misc/keyboardManager.js' {
  export function getKeyboardManager(): {
    /** It is replaced whenever the Shell sets another keymap. */
    _currentKeymap: { layouts: string; variants: string; options: string; model?: string } | null;
    _current: { groupIndex: number } | null;
  };
}

declare module 'resource:///org/gnome/shell/misc/ibusManager.js' {
  export function getIBusManager(): {
    _currentEngineName: string | null;
    setEngine(name: string): Promise<void>;
  };
}

/** GJS's own hooks for overriding a virtual function, which the Shell's InjectionManager uses from GNOME 45 on. */
declare const imports: { _gi: { gobject_prototype_symbol: symbol; hook_up_vfunc_symbol: symbol } };
