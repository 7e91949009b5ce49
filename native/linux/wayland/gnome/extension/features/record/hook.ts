import type Clutter from 'gi://Clutter';
import { DesktopError } from '../../../../../../../core/base/errors';
import type { HookEntry } from '../../../protocol/record';
import { perCaller, type Caller, type Host } from '../../frame/feature';
import type { Scope } from '../../frame/scope';
import { shell } from '../../frame/shell';
import { userKeymap } from '../input/backend-keymap';
import { PlayFailure, isKeyEvent } from '../input/played-events';
import { seatOf } from '../input/seat';
import { throttled } from '../throttle';
import { listWindows } from '../window-list';
import { watchWindows } from '../windows';
import { EntryQueue } from './entry-queue';
import { isAtOwnIndicator, readKey, readPointer, shellHasKeyboard } from './read-event';

/** The Shell reacts to a chord within this time, even if the chord goes through IBus first. */
const CHORD_EFFECT_MS = 120;
const WINDOW_CHANGE_MS = 10;

/** Sends the user's input to one caller, under the recording indicator, until `scope` is released. */
class HookStream {
  private readonly queue = new EntryQueue();
  /** The last entry of each kind of change, as JSON. */
  private readonly sent = new Map<HookEntry['kind'], string>();
  private hovered?: number;
  private isSendScheduled = false;
  private cancelChordTimer?: () => void;

  constructor(
    host: Host,
    private readonly caller: Caller,
    readonly scope: Scope,
    private readonly id: number,
  ) {
    scope.add(caller.showActivity('recording'));
    seatOf(host).observer.listen(scope, (event, isPlayed) => isPlayed || this.add(event));
    scope.connect(shell.display, 'accelerator-activated', () => this.queue.admitHotkey());
    watchWindows(
      scope,
      throttled(scope, WINDOW_CHANGE_MS, () => this.checkWindows()),
    );
    this.flush();
  }

  flush(): void {
    this.checkWindows();
    this.queue.settleChord(shellHasKeyboard());
    this.send();
  }

  /** This runs before the event takes effect, so the windows are still those that the user saw. */
  private add(event: Clutter.Event): void {
    if (isKeyEvent(event)) {
      const key = readKey(event);
      if (key.kind === 'keyDown') {
        this.checkWindows();
        this.addIfChanged({ kind: 'layout', ...userKeymap() });
      }
      this.queue.addKey(key, shellHasKeyboard());
    } else {
      const pointer = readPointer(event);
      if (!pointer) return;
      // The user expects that stopping from the top bar is left out, and needs no note about it.
      if (pointer.kind === 'buttonDown' && pointer.window === undefined && isAtOwnIndicator()) return;
      if (pointer.kind !== 'move' || pointer.window !== this.hovered) this.checkWindows();
      this.hovered = pointer.window;
      this.queue.addPointer(pointer, pointer.window === undefined);
    }
    this.timeChord();
    this.scheduleSend();
  }

  private checkWindows(): void {
    this.addIfChanged({ kind: 'windows', windows: listWindows() });
    this.scheduleSend();
  }

  private addIfChanged(entry: HookEntry): void {
    const json = JSON.stringify(entry);
    if (this.sent.get(entry.kind) !== json) this.queue.addChange(entry);
    this.sent.set(entry.kind, json);
  }

  private timeChord(): void {
    if (!this.queue.isChordComplete) {
      this.cancelChordTimer?.();
      this.cancelChordTimer = undefined;
      return;
    }
    this.cancelChordTimer ??= this.scope.timeout(CHORD_EFFECT_MS, () => {
      this.cancelChordTimer = undefined;
      this.flush();
    });
  }

  /** Sends once Mutter has handled the current event, so that sending never delays it. */
  private scheduleSend(): void {
    if (this.isSendScheduled) return;
    this.isSendScheduled = true;
    this.scope.timeout(0, () => {
      this.isSendScheduled = false;
      this.send();
    });
  }

  private send(): void {
    const entries = this.queue.take();
    if (entries.length > 0) this.caller.emit('hook.entries', { id: this.id, entries });
  }
}

/** Presses a key that programs ignore, and throws a DesktopError unless the observer sees it. */
async function selfTest(host: Host): Promise<void> {
  const { devices } = seatOf(host);
  try {
    await devices.run(() => devices.probe());
  } catch (error) {
    if (!(error instanceof PlayFailure)) throw error;
    throw new DesktopError(
      "Pianola's GNOME Shell extension did not see its own test key, so it would not see your input either.",
      'Switch off Slow Keys and Bounce Keys in Settings, under Accessibility. If they are off, this version of GNOME ' +
        'no longer lets extensions observe input: update Pianola, or record on an X11 desktop.',
    );
  }
}

export function serveHook(host: Host): void {
  const streamsOf = perCaller(() => new Map<number, HookStream>());

  host.serve('hook.start', 'record', async ({ id }, caller) => {
    await selfTest(host);
    streamsOf(caller).get(id)?.scope.release();
    const scope = caller.scope.child();
    if (scope.isReleased) return;
    streamsOf(caller).set(id, new HookStream(host, caller, scope, id));
    scope.add(() => streamsOf(caller).delete(id));
  });
  host.serve('hook.flush', 'record', ({ id }, caller) => streamsOf(caller).get(id)?.flush());
  host.serve('hook.stop', 'record', ({ id }, caller) => {
    const stream = streamsOf(caller).get(id);
    try {
      stream?.flush();
    } finally {
      stream?.scope.release();
    }
  });
}
