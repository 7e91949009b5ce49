import type { Rect } from '../../../base/geometry';
import type { Notice } from '../../../ports/notifications';
import { Devices } from './devices';
import { Emitter } from './emitter';
import { FakeClipboard } from './clipboard';
import { FakeFiles } from './files';
import { FakeProcesses } from './processes';
import { WindowManager } from './window-manager';

/** An outline or a label. */
export interface Overlay {
  text?: string;
  areas: Rect[];
}

/** The state of the fake computer, which all connections to its desktop share. */
export class Machine {
  readonly windows = new WindowManager();
  readonly clipboard = new FakeClipboard();
  readonly devices = new Devices(this.windows, this.clipboard);
  readonly files = new FakeFiles();
  readonly processes = new FakeProcesses(this.windows);
  /** The notifications that have been shown. */
  readonly notices: Notice[] = [];
  /** The outlines and labels that are on the screen. */
  readonly overlays = new Set<Overlay>();
  /** Fires when the user presses the Stop button that the restricted desktop shows during a run. */
  readonly stopButton = new Emitter();
  /** The text that each connection has published for the run lock. */
  readonly lockRecords = new Map<number, string>();
  /** Carries the process id of the connection that wakes the others. */
  readonly lockWakes = new Emitter<number>();
  /**
   * Fires before each played key and before each reading of the input state. A test counts these moments to disturb a
   * run at each of them in turn.
   */
  readonly moments = new Emitter();
}

/** One process's connection to the desktop. */
export interface Connection {
  machine: Machine;
  pid: number;
  /** Fires when the connection closes, so that the ports release what it holds. */
  closed: Emitter;
}
