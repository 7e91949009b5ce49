import { linkAbort, sleep } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import { DesktopError, ExitCode } from '../../core/base/errors';
import { formatDuration, plural } from '../../core/base/text/format';
import { appFilter, findApps } from '../../core/elements/apps';
import { NoMatchError } from '../../core/elements/errors';
import { EventBuffer } from '../../core/elements/event-buffer';
import { checkKind, describeEvent, eventFits, type EventCriteria } from '../../core/elements/events';
import { dataOf } from '../../core/model/elements/data';
import type { AccessibilityEvent } from '../../core/ports/accessibility';
import type { Desktop } from '../../core/ports/desktop';
import { parseSelector } from '../../core/selectors/parse';
import { untilStopped } from '../inspect';
import { print, printStderr } from '../output';
import { withDesktopFor } from '../with-desktop';

export interface EventsFlags {
  app?: string;
  kind?: string[];
  selector?: string;
  count?: number;
  timeout?: number;
  json?: boolean;
}

const TIME_UP = Symbol('time up');

function line(event: AccessibilityEvent, json?: boolean): string {
  const { kind, time, app, pid, detail, on, text, element } = event;
  if (json) return JSON.stringify({ kind, time, app, pid, detail, on, text, element: element && dataOf(element) });
  const clock = `${new Date(time).toTimeString().slice(0, 8)}.${String(Math.floor(time) % 1000).padStart(3, '0')}`;
  return `${clock} ${describeEvent(event)}`;
}

/** Only warns if the application is not running, because it may be about to start. */
async function warnIfAbsent(desktop: Desktop, app: string): Promise<void> {
  try {
    await findApps(desktop, app);
  } catch (error) {
    if (!(error instanceof NoMatchError)) throw error;
    printStderr(`So far, ${error.message}`);
  }
}

async function stream(desktop: Desktop, criteria: EventCriteria, flags: EventsFlags): Promise<number> {
  const { app, count = Infinity, timeout, json } = flags;
  const stop = untilStopped();
  const { signal } = stop;
  linkAbort(stop, desktop.lost);
  const ofApp = app === undefined ? async () => true : appFilter(desktop, app);
  const fits = async (event: AccessibilityEvent): Promise<boolean> =>
    (await ofApp(event)) && eventFits(desktop.accessibility, event, criteria);

  if (app !== undefined) await warnIfAbsent(desktop, app);
  const buffer = new EventBuffer(describeEvent);
  const cursor = buffer.cursor();
  const subscription = await desktop.accessibility.listen((event) => buffer.push(event));
  void subscription.lost?.then((error) => stop.abort(error));
  printStderr('listening for events; Ctrl+C ends it');
  if (timeout !== undefined) sleep(timeout, signal).then(() => stop.abort(TIME_UP), ignoreError('cli'));
  let printed = 0;
  try {
    for (let warned = false; printed < count; printed++) {
      print(line(await cursor.waitFor(fits, { timeout: Infinity, signal }), json));
      if (cursor.overrun && !warned) printStderr('Events came faster than they could be read, and some were lost.');
      warned = cursor.overrun;
    }
  } catch (error) {
    desktop.lost.throwIfAborted();
    if (!signal.aborted || signal.reason instanceof DesktopError) throw error;
  } finally {
    stop.abort();
    await subscription.stop();
  }
  if (signal.reason !== TIME_UP || printed >= (flags.count ?? 1)) return ExitCode.done;
  printStderr(`${plural(printed, 'event')} came in ${formatDuration(timeout!)}`);
  return ExitCode.failed;
}

export async function run(flags: EventsFlags): Promise<number> {
  const kinds = flags.kind?.map((word) => checkKind(word.trim()));
  const selector = flags.selector === undefined ? undefined : parseSelector(flags.selector);
  return withDesktopFor(['elements'], (desktop) => stream(desktop, { kinds, selector }, flags));
}
