// The calls of libei, the library through which a program sends input to a compositor.

import { openLibrary } from '../../../shared/fs/shared-library';

export const DeviceCapability = { absolutePointer: 2, keyboard: 4, scroll: 16, button: 32 } as const;
export const EiEvent = {
  disconnect: 2,
  seatAdded: 3,
  deviceAdded: 5,
  deviceRemoved: 6,
  devicePaused: 7,
  deviceResumed: 8,
  modifiers: 9,
  pong: 90,
} as const;

/** A pointer to one of the library's objects. */
export type EiHandle = unknown;

function load() {
  const library = openLibrary('libei.so.1');
  const bind = <Result = void>(prototype: string) => library.func(prototype) as (...args: unknown[]) => Result;
  return {
    newSender: bind<EiHandle>('void *ei_new_sender(void *)'),
    setName: bind('void ei_configure_name(void *, str)'),
    setLogPriority: bind('void ei_log_set_priority(void *, int)'),
    connect: bind<number>('int ei_setup_backend_fd(void *, int)'),
    unref: bind('void *ei_unref(void *)'),
    dispatch: bind('void ei_dispatch(void *)'),
    now: bind<number>('uint64_t ei_now(void *)'),
    newPing: bind<EiHandle>('void *ei_new_ping(void *)'),
    ping: bind('void ei_ping(void *)'),
    unrefPing: bind('void *ei_ping_unref(void *)'),
    nextEvent: bind<EiHandle>('void *ei_get_event(void *)'),
    unrefEvent: bind('void *ei_event_unref(void *)'),
    eventType: bind<number>('int ei_event_get_type(void *)'),
    eventSeat: bind<EiHandle>('void *ei_event_get_seat(void *)'),
    eventDevice: bind<EiHandle>('void *ei_event_get_device(void *)'),
    eventLockedModifiers: bind<number>('uint32_t ei_event_keyboard_get_xkb_mods_locked(void *)'),
    eventGroup: bind<number>('uint32_t ei_event_keyboard_get_xkb_group(void *)'),
    bindCapabilities: bind('void ei_seat_bind_capabilities(void *, ...)'),
    refDevice: bind('void *ei_device_ref(void *)'),
    unrefDevice: bind('void *ei_device_unref(void *)'),
    hasCapability: bind<boolean>('bool ei_device_has_capability(void *, int)'),
    regionAt: bind<EiHandle>('void *ei_device_get_region_at(void *, double, double)'),
    keymap: bind<EiHandle>('void *ei_device_keyboard_get_keymap(void *)'),
    keymapDescriptor: bind<number>('int ei_keymap_get_fd(void *)'),
    keymapSize: bind<number>('size_t ei_keymap_get_size(void *)'),
    startEmulating: bind('void ei_device_start_emulating(void *, uint32_t)'),
    frame: bind('void ei_device_frame(void *, uint64_t)'),
    key: bind('void ei_device_keyboard_key(void *, uint32_t, bool)'),
    move: bind('void ei_device_pointer_motion_absolute(void *, double, double)'),
    button: bind('void ei_device_button_button(void *, uint32_t, bool)'),
    scroll: bind('void ei_device_scroll_discrete(void *, int32_t, int32_t)'),
  };
}

let loaded: ReturnType<typeof load> | undefined;
/** Throws if the library is missing, or is older than version 1.4, which added the ping. */
export const libei = (): ReturnType<typeof load> => (loaded ??= load());
