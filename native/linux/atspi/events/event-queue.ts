import { sleep } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import type { AccessibilityEvent, EventKind } from '../../../../core/ports/accessibility';
import { RequestCache } from '../client/request-cache';
import { readSource, showsText } from './event-sources';
import type { AppConnection, Toolkit } from '../client/app-connection';
import type { Session } from '../client/session';
import type { RawEvent } from './signals';

/** The most sources of low-priority events to read in one batch. The other events use cached element data. */
const MAX_READS = 40;
/** Low-priority events are dropped when this many events are queued. */
const MAX_WAITING = 10_000;
/** The pause before a batch that has only low-priority events. */
const BATCH_PAUSE_MS = 25;
const READ_TIMEOUT_MS = 1000;

/** Whether this is a high-priority event, which recording depends on. */
const isHighPriority = ({ kind }: RawEvent): boolean =>
  kind === 'focus' || kind === 'text' || kind.startsWith('window');

/** Queues one program's events, reads the source element of each, and emits them in order. */
export class EventQueue {
  private waiting: RawEvent[] = [];
  private readonly repeats = new Set<string>();
  private readonly windowLog = new WindowLog();
  private received = 0;
  private passed = 0;
  private running = false;
  private pause?: AbortController;
  private focusPath?: string;
  private watchers: { count: number; resolve: () => void }[] = [];

  constructor(
    private readonly session: Session,
    private readonly busName: string,
    private readonly emit: (event: AccessibilityEvent) => void,
  ) {}

  get idle(): boolean {
    return !this.running;
  }

  add(rawEvent: RawEvent): void {
    const { kind, path, detail } = rawEvent;
    // Toolkits report one focus change in up to three ways.
    if (kind === 'focus' && path === this.focusPath) return;
    if (kind === 'focus') this.focusPath = path;
    else if (kind === 'windowDeactivate' || (detail === 'focused' && path === this.focusPath))
      this.focusPath = undefined;

    if (isHighPriority(rawEvent)) this.pause?.abort();
    else if (this.waiting.length >= MAX_WAITING) return;
    else if (kind !== 'state') {
      // These events carry no data, so a duplicate of one that is still queued can be dropped.
      const key = `${kind} ${detail} ${path}`;
      if (this.repeats.has(key)) return;
      this.repeats.add(key);
    }
    this.waiting.push(rawEvent);
    this.received++;
    if (!this.running) void this.run();
  }

  /** Resolves once every event received so far has been emitted. */
  drained(): Promise<void> {
    this.pause?.abort();
    if (this.passed === this.received) return Promise.resolve();
    return new Promise((resolve) => this.watchers.push({ count: this.received, resolve }));
  }

  private async run(): Promise<void> {
    this.running = true;
    const program = await this.session.program(this.busName).catch(ignoreError('accessibility'));
    while (this.waiting.length > 0) {
      const isWanted = !program?.isCompositor;
      if (isWanted) await program?.loadInfo({ timeout: READ_TIMEOUT_MS }).catch(ignoreError('accessibility'));
      const rawEvents = this.waiting;
      this.waiting = [];
      this.repeats.clear();
      for (const event of isWanted ? await this.complete(program, rawEvents) : [])
        this.windowLog.expand(event, program?.toolkit).forEach((each) => this.emit(each));
      this.passed += rawEvents.length;
      for (const { count, resolve } of this.watchers) if (count <= this.passed) resolve();
      this.watchers = this.watchers.filter(({ count }) => count > this.passed);
      if (this.waiting.length === 0 || this.watchers.length > 0 || this.waiting.some(isHighPriority)) continue;
      this.pause = new AbortController();
      await sleep(BATCH_PAUSE_MS, this.pause.signal).catch(ignoreError('accessibility'));
    }
    this.running = false;
  }

  private complete(program: AppConnection | undefined, rawEvents: RawEvent[]): Promise<AccessibilityEvent[]> {
    const options = { timeout: READ_TIMEOUT_MS, background: !rawEvents.some(isHighPriority) };
    const cache = program && new RequestCache(this.session, program, options);
    const sources = [...new Set(rawEvents.map(({ path }) => path))];
    // Read from both ends of the batch, because Qt reports a newly shown window after all of its contents.
    const lowPriority = [...sources.slice(0, MAX_READS / 2), ...sources.slice(-MAX_READS / 2)];
    const toRead = new Set([...rawEvents.filter(isHighPriority).map(({ path }) => path), ...lowPriority]);
    const pid = program?.windowPid ?? program?.pid;
    const events = rawEvents.map(async ({ path, text, ...rest }): Promise<AccessibilityEvent> => {
      const source = this.busName + path;
      const before = program?.memory.recall(source);
      const element = (cache && toRead.has(path) ? await readSource(cache, path) : undefined) ?? before;
      if (rest.kind === 'focus' && program) program.memory.focusedPath = path;
      // Check the earlier role too: "Show password" may have been ticked since the text was typed.
      const open =
        text !== undefined &&
        cache &&
        element &&
        before?.role !== 'password' &&
        (await showsText(cache, path, element));
      return {
        ...rest,
        source: element?.ref ?? source,
        app: program?.name ?? this.busName,
        ...(pid && { pid }),
        ...(element && { element }),
        ...(open && { text }),
      };
    });
    return Promise.all(events);
  }
}

const MAX_WINDOWS = 256;

/** Qt and GTK 4 report some window events only as state changes. */
function impliedKind(
  { kind, detail, on, element }: AccessibilityEvent,
  toolkit: Toolkit | undefined,
): EventKind | undefined {
  if (kind !== 'state' || (element?.role !== 'window' && element?.role !== 'dialog')) return undefined;
  if (detail === 'active') return on ? 'windowActivate' : 'windowDeactivate';
  if (detail === 'defunct' && on) return 'windowClose';
  // GTK 4.8 says that a new window is not showing, when it is.
  if (detail === 'showing' && toolkit !== 'gtk4') return on ? 'windowOpen' : 'windowClose';
  return undefined;
}

/** Adds implied window events and drops duplicates, so that each window event of a program is emitted exactly once. */
class WindowLog {
  private readonly last = new Map<string, EventKind>();

  expand(event: AccessibilityEvent, toolkit: Toolkit | undefined): AccessibilityEvent[] {
    if (event.kind.startsWith('window')) return this.isNewEvent(event) ? [event] : [];
    const kind = impliedKind(event, toolkit);
    const { detail: _detail, on: _on, ...common } = event;
    return kind && this.isNewEvent({ ...common, kind }) ? [event, { ...common, kind }] : [event];
  }

  private isNewEvent({ kind, source }: AccessibilityEvent): boolean {
    const key = `${source} ${kind === 'windowOpen' || kind === 'windowClose' ? 'life' : 'focus'}`;
    if (this.last.get(key) === kind) return false;
    if (this.last.size >= MAX_WINDOWS) this.last.delete(this.last.keys().next().value!);
    this.last.set(key, kind);
    return true;
  }
}
