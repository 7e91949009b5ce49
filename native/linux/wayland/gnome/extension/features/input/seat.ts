import type { Host } from '../../frame/feature';
import { Devices } from './devices';
import { InputObserver } from './observer';

export interface Seat {
  observer: InputObserver;
  devices: Devices;
}

const seats = new WeakMap<Host, Seat>();

/** The observer and the virtual devices, which all features share until the extension is disabled. */
export function seatOf(host: Host): Seat {
  if (!seats.has(host)) {
    const observer = new InputObserver(host.scope);
    seats.set(host, { observer, devices: new Devices(host, observer) });
  }
  return seats.get(host)!;
}
