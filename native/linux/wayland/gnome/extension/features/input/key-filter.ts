import type Clutter from 'gi://Clutter';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { guarded, type Scope } from '../../frame/scope';

export interface KeyFilterHooks {
  /** Called before a key is offered to IBus. If it returns true, the key goes straight to its program. */
  skips(event: Clutter.Event): boolean;
  /** The key has gone to IBus. Unless IBus consumes it, a copy with the input method's flag follows. */
  onOffered(event: Clutter.Event): void;
  onAnswered(): void;
}

type Filter = Main.InputMethod['vfunc_filter_key_event'];
type Prototype = Main.InputMethod & Record<symbol, Record<symbol, (name: string, filter: Filter) => void>>;

/** Wraps the function by which the Shell offers the keys of a text field to IBus, until `scope` is released. */
export function hookKeyFilter(scope: Scope, hooks: KeyFilterHooks): void {
  const { inputMethod } = Main;
  const prototype = Object.getPrototypeOf(inputMethod) as Prototype;
  const { gobject_prototype_symbol: native, hook_up_vfunc_symbol: hookUp } = imports._gi;
  const install = (filter: Filter): void => prototype[native]![hookUp]!('filter_key_event', filter);

  install((event) => {
    if (guarded(() => hooks.skips(event))()) return false;
    const isOffered = inputMethod.vfunc_filter_key_event(event);
    if (isOffered) guarded(() => hooks.onOffered(event))();
    return isOffered;
  });
  // GJS cannot take a virtual function out again, so one that only calls the Shell's own takes its place.
  scope.add(() => install((event) => inputMethod.vfunc_filter_key_event(event)));

  inputMethod.notify_key_event = (event, isConsumed) => {
    prototype.notify_key_event.call(inputMethod, event, isConsumed);
    guarded(() => hooks.onAnswered())();
  };
  scope.add(() => Reflect.deleteProperty(inputMethod, 'notify_key_event'));
}
