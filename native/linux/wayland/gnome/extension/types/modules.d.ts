// The parts of GNOME's libraries that the extension uses, as far as GNOME 43 and later agree on them. The published
// type packages describe one version each, and would double the time of the type check. The libraries are namespaces
// in `Gi`, so that any declaration file can add to them.

declare module 'gi://Clutter' {
  export default Gi.Clutter;
}

declare module 'gi://Gio' {
  export default Gi.Gio;
}

declare module 'gi://GLib' {
  export default Gi.GLib;
}

declare module 'gi://GObject' {
  export default Gi.GObject;
}

declare module 'gi://Meta' {
  export default Gi.Meta;
}

declare module 'gi://Shell' {
  export default Gi.Shell;
}

declare module 'gi://St' {
  export default Gi.St;
}

declare module 'resource:///org/gnome/shell/ui/main.js' {
  export = Gi.Main;
}
