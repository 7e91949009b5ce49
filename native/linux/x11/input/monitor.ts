import { abortable, within } from '../../../../core/base/async';
import type { Progress } from '../../../../core/base/progress';
import type { Device, InputMonitor, InputState } from '../../../../core/ports/input-monitor';
import type { XConnection } from '../protocol/connection';
import { isKeyboardGrabbed, isPointerGrabbed } from '../protocol/grabs';
import { readNumbers } from '../protocol/properties';
import { openRecordStream } from '../protocol/record';
import { EventCode, EventMask, Op, WindowClass, eventCode, longs, wire } from '../protocol/wire';
import { keysDown, queryPointer, type XTest } from '../protocol/xtest';
import type { AppSync } from '../wm/app-sync';
import type { WindowList } from '../wm/window-list';
import { UNUSED_CODE } from './key-driver';
import type { UserPresses } from './user-presses';

/** The timeout for the window manager's reply. */
const MANAGER_TIMEOUT_MS = 1000;
const POINTER_ROOT = 1;
const CONFIGURE_X = 1;
/** XInput 2 numbers these events as the core protocol does. */
const PROBE_EVENT = { keyboard: EventCode.KeyPress, pointer: EventCode.MotionNotify } as const;

/**
 * Reads the focus, grabs and user input. Queries use the connection that sends the input, so they stay in order with
 * it.
 */
export class X11InputMonitor implements InputMonitor {
  /** The server's last focus window (`inner`), and the top-level window that contains it. */
  private lastFocus?: { inner: number; window: number | undefined };
  private marker?: number;
  private markerX = 0;

  constructor(
    private readonly x: XConnection,
    private readonly xtest: XTest,
    private readonly windows: WindowList,
    private readonly apps: AppSync,
    private readonly user: UserPresses,
  ) {}

  async read(): Promise<InputState> {
    const { x } = this;
    const [inner, keyboard, pointer, position, windows] = await Promise.all([
      x.ask(Op.GetInputFocus, 0).then(({ body }) => body.readUInt32LE(0)),
      isKeyboardGrabbed(x),
      isPointerGrabbed(x),
      queryPointer(x),
      readNumbers(x, x.root, '_NET_CLIENT_LIST'),
      this.dropReleasedModifiers(),
    ]);
    const user = this.user.counter.state;
    const known = this.lastFocus?.inner === inner && inner !== POINTER_ROOT ? this.lastFocus.window : undefined;
    const focus = known !== undefined && windows.includes(known) ? known : await this.windows.holding(inner);
    this.lastFocus = { inner, window: focus };
    return {
      focus,
      windows,
      pointer: { x: position.x, y: position.y },
      grabbed: { keyboard, pointer },
      user,
    };
  }

  async confirm(window: number | undefined, progress: Progress): Promise<void> {
    if (window !== undefined) await this.apps.inputHandled(window, progress);
    await abortable(this.waitForWindowManager(), progress.signal);
  }

  waitForProcessIdle(window: number, progress: Progress): Promise<void> {
    return this.apps.waitUntilIdle(window, progress);
  }

  /**
   * X11 does not report who holds a grab, so this sends a harmless event and checks whether the program receives it.
   */
  async holdsGrab(device: Device, window: number): Promise<boolean> {
    const { x, xtest } = this;
    const wanted = PROBE_EVENT[device];
    let received = false;
    const stream = await openRecordStream(x, {
      device: [0, 0],
      delivered: [EventCode.KeyPress, EventCode.GenericEvent],
      deliveredTo: window,
      onEvent(event) {
        received ||=
          (eventCode(event) === EventCode.GenericEvent ? event.readUInt16LE(8) : eventCode(event)) === wanted;
      },
    });
    try {
      if (device === 'keyboard') {
        this.user.expectKey(UNUSED_CODE);
        for (const down of [true, false]) xtest.key(UNUSED_CODE, down);
      } else {
        const at = await queryPointer(x);
        for (const point of [{ x: Math.abs(at.x - 1), y: at.y }, at]) xtest.move(point);
      }
    } finally {
      await stream.stop();
    }
    return received;
  }

  close(): void {
    if (this.marker !== undefined) this.x.send(Op.DestroyWindow, 0, longs(this.marker));
  }

  /**
   * Corrects for missed releases: the server sends no raw events to a connection while one of its own hotkeys is down.
   */
  private async dropReleasedModifiers(): Promise<void> {
    const { counter } = this.user;
    const before = counter.heldModifiers;
    const down = before.length > 0 ? await keysDown(this.x) : [];
    for (const code of before) if (!down.includes(code)) counter.keyUp(code);
  }

  /** Waits for the window manager by moving a marker window. It handles that request after all earlier map requests. */
  private async waitForWindowManager(): Promise<void> {
    const { x } = this;
    if (this.marker === undefined) {
      this.marker = x.newId();
      x.send(Op.CreateWindow, 0, wire('llwwwwwwll', this.marker, x.root, 0, 0, 1, 1, 0, WindowClass.InputOnly, 0, 0));
      x.selectEvents(this.marker, EventMask.StructureNotify);
    }
    let stopListening!: () => void;
    const moved = new Promise<void>((resolve) => {
      stopListening = x.onEvent((event) => {
        if (eventCode(event) === EventCode.ConfigureNotify && event.readUInt32LE(4) === this.marker) resolve();
      });
    });
    this.markerX = 1 - this.markerX;
    x.send(Op.ConfigureWindow, 0, wire('lw__l', this.marker, CONFIGURE_X, this.markerX));
    await Promise.all([x.sync(), within(MANAGER_TIMEOUT_MS, moved)]).finally(stopListening);
  }
}
