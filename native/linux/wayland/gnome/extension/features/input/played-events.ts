import Clutter from 'gi://Clutter';
import { PianolaError } from '../../../../../../../core/base/errors';

const { KEY_PRESS, KEY_RELEASE, BUTTON_PRESS, BUTTON_RELEASE, SCROLL } = Clutter.EventType;

export const isKeyEvent = (event: Clutter.Event): boolean => [KEY_PRESS, KEY_RELEASE].includes(event.type());

export interface ExpectedEvent {
  type: number;
  /** The key code, button or scroll direction. It is 0 for a motion. */
  code: number;
  /** In milliseconds, as Clutter counts them. */
  time: number;
  keysym?: number;
}

function codeOf(event: Clutter.Event): number {
  if (isKeyEvent(event)) return event.get_key_code();
  if (event.type() === SCROLL) return event.get_scroll_direction();
  return [BUTTON_PRESS, BUTTON_RELEASE].includes(event.type()) ? event.get_button() : 0;
}

/** Played input that did not have the intended effect. It fails the step, and says nothing against the desktop. */
export class PlayFailure extends PianolaError {}

export const LOST_EVENT =
  'GNOME dropped a played key or click. It does that while you hold the same key or button, and with Slow Keys or Bounce Keys on';
const CHANGED_KEY = 'a key gave another character than was meant, because the layout or a modifier key had changed';

/**
 * Matches observed events with those that the extension has sent. Clutter does not tell which input device belongs to a
 * virtual one, so each is recognised by its first event, whose time the extension chose.
 */
export class PlayedEvents {
  private pending: ExpectedEvent[] = [];
  private readonly devices: { keyboard?: Clutter.InputDevice; pointer?: Clutter.InputDevice } = {};
  private failure?: string;

  get isSettled(): boolean {
    return this.pending.length === 0;
  }

  expect(expected: ExpectedEvent): void {
    this.pending.push(expected);
  }

  /** Call it once for each event. Returns whether the event is a played one. */
  take(event: Clutter.Event): boolean {
    const source = event.get_source_device();
    const kind = isKeyEvent(event) ? 'keyboard' : 'pointer';
    const known = this.devices[kind];
    if (!source || (known ? source !== known : source.get_device_node() !== null)) return false;
    const [type, code, time] = [event.type(), codeOf(event), event.get_time()];
    const index = this.pending.findIndex((each) => each.type === type && each.code === code && each.time === time);
    if (index < 0) return known !== undefined;
    this.devices[kind] = source;
    const { keysym } = this.pending.splice(0, index + 1).pop()!;
    if (index > 0) this.failure ??= LOST_EVENT;
    if (keysym !== undefined && keysym !== event.get_key_symbol()) this.failure ??= CHANGED_KEY;
    return true;
  }

  isPlayedKey(event: Clutter.Event): boolean {
    return event.get_source_device() === this.devices.keyboard;
  }

  /** Throws if an event since the last call was changed, lost, or has not arrived yet. */
  check(): void {
    const failure = this.isSettled ? this.failure : LOST_EVENT;
    this.pending = [];
    this.failure = undefined;
    if (failure) throw new PlayFailure(failure);
  }
}
