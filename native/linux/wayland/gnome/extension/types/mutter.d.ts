declare namespace Gi.Clutter {
  const KEY_Escape: number;
  const ActorAlign: Record<'CENTER', number>;
  const PickMode: Record<'REACTIVE', number>;
  class Actor implements GObject.Emitter {
    constructor(properties?: object);
    x: number;
    y: number;
    width: number;
    height: number;
    opacity: number;
    visible: boolean;
    reactive: boolean;
    connect(signal: string, handler: (...args: never[]) => unknown): number;
    disconnect(id: number): void;
    add_child(child: Actor): void;
    set_child_above_sibling(child: Actor, sibling: Actor | null): void;
    get_parent(): Actor | null;
    get_preferred_width(height: -1): [least: number, natural: number];
    get_preferred_size(): [leastWidth: number, leastHeight: number, width: number, height: number];
    set_position(x: number, y: number): void;
    set_size(width: number, height: number): void;
    destroy(): void;
  }
  interface Stage extends Actor {
    get_actor_at_pos(mode: number, x: number, y: number): Actor | null;
    schedule_update(): void;
  }
}

declare namespace Gi.Meta {
  const WindowType: Record<
    | 'DESKTOP'
    | 'DOCK'
    | 'DIALOG'
    | 'MODAL_DIALOG'
    | 'DROPDOWN_MENU'
    | 'POPUP_MENU'
    | 'COMBO'
    | 'TOOLTIP'
    | 'NOTIFICATION'
    | 'DND',
    number
  >;
  const MaximizeFlags: Record<'BOTH', number>;
  class WindowActor extends Clutter.Actor {
    meta_window: Window | null;
  }
  interface Window {
    minimized: boolean;
    maximized_horizontally: boolean;
    maximized_vertically: boolean;
    /** GNOME 49 and later. */
    is_maximized?: () => boolean;
    get_title(): string | null;
    get_wm_class(): string | null;
    get_window_type(): number;
    get_pid(): number;
    get_transient_for(): Window | null;
    get_frame_rect(): Rectangle;
    get_buffer_rect(): Rectangle;
    frame_rect_to_client_rect(frame: Rectangle): Rectangle;
    is_override_redirect(): boolean;
    is_fullscreen(): boolean;
    is_above(): boolean;
    showing_on_its_workspace(): boolean;
    located_on_workspace(workspace: object): boolean;
    raise(): void;
    lower(): void;
    minimize(): void;
    maximize(...directions: number[]): void;
    unmaximize(...directions: number[]): void;
    unmake_fullscreen(): void;
    make_above(): void;
    unmake_above(): void;
    delete(time: number): void;
    move_frame(isByUser: boolean, x: number, y: number): void;
    move_resize_frame(isByUser: boolean, x: number, y: number, width: number, height: number): void;
  }
  interface Display {
    get_current_time_roundtrip(): number;
    get_selection(): Selection;
    list_all_windows(): Window[];
    sort_windows_by_stacking(windows: Window[]): Window[];
  }

  const SelectionType: Record<'SELECTION_CLIPBOARD', number>;
  class SelectionSource {
    is_active(): boolean;
  }
  class SelectionSourceMemory extends SelectionSource {
    static new(mimeType: string, content: GLib.Bytes): SelectionSource;
  }
  interface Selection extends GObject.Emitter {
    get_mimetypes(type: number): string[];
    set_owner(type: number, owner: SelectionSource): void;
    transfer_async(
      type: number,
      mimeType: string,
      size: -1,
      output: Gio.MemoryOutputStream,
      cancellable: Gio.Cancellable,
      callback: Gio.AsyncCallback,
    ): void;
    transfer_finish(result: unknown): boolean;
  }
}
