import { readSync } from 'node:fs';
import { now } from '../../../../core/base/async';
import { DesktopError, PianolaError } from '../../../../core/base/errors';
import type { Point } from '../../../../core/base/geometry';
import { Keymap, type KeyboardState } from './keymap';
import { DeviceCapability, EiEvent, libei, type EiHandle } from './libei';
import { poll } from './poll';

const ANSWER_TIMEOUT_MS = 30_000;
const LOG_ERRORS = 40;
const WHEEL_NOTCH = 120;

export function sessionEndedError(): DesktopError {
  return new DesktopError("The desktop has ended Pianola's remote control session.", 'Play the macro again.');
}

/** A virtual keyboard and pointer in the compositor, which releases their keys and buttons if this process ends. */
export class EiConnection {
  /** The key codes that are held down. */
  readonly heldKeys = new Set<number>();
  /** What the compositor has told of its keyboard. KWin 6.3 and Mutter 48 tell nothing. */
  reportedState: KeyboardState = {};
  isClosed = false;
  readonly closeListeners = new Set<() => void>();
  private readonly ei = libei();
  private readonly context = this.ei.newSender(null);
  /** The devices that take events now. The compositor replaces one when the layout or the monitors change. */
  private readonly devices = new Set<EiHandle>();
  private currentKeymap?: Keymap;
  private readonly heldButtons = new Set<number>();
  private emulations = 0;
  private pings = 0;
  private pongs = 0;

  /** It takes over the descriptor. */
  constructor(
    descriptor: number,
    private readonly hasPointer: boolean,
  ) {
    this.ei.setName(this.context, 'Pianola');
    this.ei.setLogPriority(this.context, LOG_ERRORS);
    if (this.ei.connect(this.context, descriptor) !== 0) this.close();
  }

  get keymap(): Keymap {
    if (this.currentKeymap) return this.currentKeymap;
    throw new DesktopError('The desktop does not tell its keyboard layout.', 'Check the layout in its settings.');
  }

  async waitForDevices(): Promise<void> {
    const { keyboard, absolutePointer } = DeviceCapability;
    const needed = this.hasPointer ? [keyboard, absolutePointer] : [keyboard];
    await this.until(() => needed.every((capability) => this.find(capability) !== undefined));
  }

  /** `code` is a code of linux/input-event-codes.h. */
  key(code: number, down: boolean): void {
    if (down) this.heldKeys.add(code);
    else this.heldKeys.delete(code);
    this.send(DeviceCapability.keyboard, (device) => this.ei.key(device, code, down));
  }

  move({ x, y }: Point): void {
    this.send(DeviceCapability.absolutePointer, (device) => {
      // The library would drop the move, and a click would then land where the pointer was before.
      if (!this.ei.regionAt(device, x, y)) throw new PianolaError(`the point ${x}, ${y} is on no monitor`);
      this.ei.move(device, x, y);
    });
  }

  button(code: number, down: boolean): void {
    if (down) this.heldButtons.add(code);
    else this.heldButtons.delete(code);
    this.send(DeviceCapability.absolutePointer, (device) => this.ei.button(device, code, down));
  }

  wheel(axis: 'x' | 'y', by: number): void {
    const [x, y] = axis === 'x' ? [by * WHEEL_NOTCH, 0] : [0, by * WHEEL_NOTCH];
    this.send(DeviceCapability.absolutePointer, (device) => this.ei.scroll(device, x, y));
  }

  releaseAll(): void {
    if (this.isClosed) return;
    for (const code of this.heldButtons) this.button(code, false);
    for (const code of this.heldKeys) this.key(code, false);
  }

  /** Resolves once the compositor has handled every event sent so far. */
  async flush(): Promise<void> {
    if (this.isClosed) throw sessionEndedError();
    const ping = this.ei.newPing(this.context);
    this.ei.ping(ping);
    this.ei.unrefPing(ping);
    const count = ++this.pings;
    await this.until(() => this.pongs >= count);
  }

  /** Handles the events that have arrived. */
  dispatch(): void {
    if (!this.isClosed) this.ei.dispatch(this.context);
    for (let event; !this.isClosed && (event = this.ei.nextEvent(this.context));) {
      const type = this.ei.eventType(event);
      try {
        this.handle(type, event);
      } finally {
        this.ei.unrefEvent(event);
      }
      if (type === EiEvent.disconnect) this.close();
    }
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    for (const device of this.devices) this.ei.unrefDevice(device);
    this.devices.clear();
    this.ei.unref(this.context);
    for (const listener of this.closeListeners) listener();
  }

  private async until(isDone: () => boolean): Promise<void> {
    const deadline = now() + ANSWER_TIMEOUT_MS;
    await poll(() => {
      this.dispatch();
      if (isDone()) return true;
      if (this.isClosed) throw sessionEndedError();
      if (now() < deadline) return undefined;
      throw new DesktopError('The compositor does not take input from Pianola.', 'Log out and in again.');
    });
  }

  private find(capability: number): EiHandle {
    return [...this.devices].find((device) => this.ei.hasCapability(device, capability));
  }

  private send(capability: number, emit: (device: EiHandle) => void): void {
    const device = this.find(capability);
    if (!device) throw this.isClosed ? sessionEndedError() : new PianolaError('the desktop has paused this input');
    emit(device);
    this.ei.frame(device, this.ei.now(this.context));
  }

  private handle(type: number, event: EiHandle): void {
    const { ei } = this;
    if (type === EiEvent.pong) this.pongs++;
    else if (type === EiEvent.seatAdded) {
      const wanted = this.hasPointer ? Object.values(DeviceCapability) : [DeviceCapability.keyboard];
      ei.bindCapabilities(ei.eventSeat(event), ...wanted.flatMap((capability) => ['int', capability]), 'void *', null);
    } else if (type === EiEvent.deviceAdded) this.readKeymap(ei.eventDevice(event));
    else if (type === EiEvent.deviceResumed) {
      const device = ei.eventDevice(event);
      ei.refDevice(device);
      this.devices.add(device);
      ei.startEmulating(device, ++this.emulations);
    } else if (type === EiEvent.devicePaused || type === EiEvent.deviceRemoved) {
      const device = ei.eventDevice(event);
      if (this.devices.delete(device)) ei.unrefDevice(device);
    } else if (type === EiEvent.modifiers) {
      this.reportedState = this.keymap.stateOf(ei.eventLockedModifiers(event), ei.eventGroup(event));
    }
  }

  private readKeymap(device: EiHandle): void {
    const keymap = this.ei.hasCapability(device, DeviceCapability.keyboard) && this.ei.keymap(device);
    if (!keymap) return;
    const text = Buffer.alloc(this.ei.keymapSize(keymap));
    readSync(this.ei.keymapDescriptor(keymap), text, 0, text.length, 0);
    this.currentKeymap?.dispose();
    this.currentKeymap = new Keymap(text.toString().replace(/\0+$/, ''));
    this.reportedState = {};
  }
}
