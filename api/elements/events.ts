import { InputError } from '../../core/base/errors';
import { appFilter } from '../../core/elements/apps';
import { EventBuffer, type EventCursor as Cursor, type EventTest } from '../../core/elements/event-buffer';
import { checkKind, describeEvent, eventFits } from '../../core/elements/events';
import type { AccessibilityEvent, EventKind } from '../../core/ports/accessibility';
import { parseSelector } from '../../core/selectors/parse';
import { timeoutOf } from '../runtime/call';
import type { WaitOptions } from '../runtime/options';
import { noteWait } from '../runtime/script-lock';
import { holdSession, type Session } from '../runtime/session';
import { Element } from './element';

export interface DesktopEvent {
  kind: EventKind;
  /** Milliseconds since 1970. */
  time: number;
  app: string;
  pid?: number;
  /** Absent if the element was destroyed before it could be read. */
  element?: Element;
  /** For `state` events, the state's name. For `text` and `children` events, "insert" or "delete". */
  detail?: string;
  /** For `state` events, whether the state is now set. */
  on?: boolean;
  /** For `text` events, the inserted or deleted text. Never set for a password field. */
  text?: string;
  /** Returns a one-line description. */
  toString(): string;
}

/** An event must match every field that is given. */
export interface EventFilter {
  kind?: EventKind | readonly EventKind[];
  /** An application's name or window class. Case is ignored. */
  app?: string;
  selector?: string;
  element?: Element;
  detail?: string;
  on?: boolean;
  where?: (event: DesktopEvent) => boolean | Promise<boolean>;
}

/** An opaque position in the event buffer, for `EventCursor.seek`. */
export interface Bookmark {
  readonly kind: 'bookmark';
}

type Buffer = EventBuffer<AccessibilityEvent>;

const buffers = new WeakMap<Session, Promise<Buffer>>();
const bookmarks = new WeakMap<Bookmark, { buffer: Buffer; position: number }>();

function publicEvent(event: AccessibilityEvent): DesktopEvent {
  const { source, element, ...rest } = event;
  const result = { ...rest, ...(element && { element: new Element(element) }) };
  return Object.defineProperty(result, 'toString', { value: () => describeEvent(event) });
}

async function listen(session: Session): Promise<Buffer> {
  const buffer = new EventBuffer(describeEvent);
  const subscription = await session.desktop.accessibility.listen((event) => buffer.push(event));
  session.onClose(() => subscription.stop());
  return buffer;
}

/**
 * Reads accessibility events from a buffer of the newest 5,000. Each cursor has its own position. An open cursor keeps
 * Node running until it is closed.
 */
export class EventCursor {
  readonly #session: Session;
  readonly #buffer: Buffer;
  readonly #cursor: Cursor<AccessibilityEvent>;
  readonly #release: () => void;
  readonly #first: number;
  #closed = false;

  private constructor(session: Session, buffer: Buffer, release: () => void) {
    const cursor = buffer.cursor();
    const end = (): void => cursor.close(session.ended.reason);
    session.ended.addEventListener('abort', end);
    if (session.ended.aborted) end();
    this.#session = session;
    this.#buffer = buffer;
    this.#cursor = cursor;
    this.#first = buffer.count;
    this.#release = () => {
      session.ended.removeEventListener('abort', end);
      release();
    };
  }

  /** @internal */
  static async open(): Promise<EventCursor> {
    const { session, release } = await holdSession();
    try {
      if (!buffers.has(session)) buffers.set(session, listen(session));
      return new EventCursor(session, await buffers.get(session)!, release);
    } catch (error) {
      buffers.delete(session);
      release();
      throw error;
    }
  }

  /** Whether events were overwritten before this cursor read them. `clear` resets the flag. */
  get overrun(): boolean {
    return this.#cursor.overrun;
  }

  /** The number of unread events. */
  get pending(): number {
    return this.#cursor.pending;
  }

  /** The number of events that have arrived since this cursor was opened. */
  get count(): number {
    return this.#buffer.count - this.#first;
  }

  get paused(): boolean {
    return this.#cursor.paused;
  }

  /** Returns the next event without waiting, or undefined if there is none. */
  take(): DesktopEvent | undefined {
    const event = this.#cursor.take();
    return event && publicEvent(event);
  }

  /** Waits for the next event, and returns it. */
  next(options?: WaitOptions): Promise<DesktopEvent> {
    return this.waitFor({}, options);
  }

  /** Consumes events until one matches, and returns that event. */
  async waitFor(filter: EventFilter, options?: WaitOptions): Promise<DesktopEvent> {
    return (await this.waitForAny([filter], options)).event;
  }

  /** Consumes events until one matches any of the filters. `index` identifies the filter that matched. */
  async waitForAny(
    filters: readonly EventFilter[],
    options: WaitOptions = {},
  ): Promise<{ index: number; event: DesktopEvent }> {
    if (filters.length === 0) throw new InputError('waitForAny needs at least one filter');
    const tests = filters.map((filter) => this.#compile(filter));
    const timeout = timeoutOf(options);
    const endWait = noteWait(timeout === Infinity ? 'openEnded' : 'brief');
    const { index, event } = await this.#cursor.waitForAny(tests, { timeout, signal: options.signal }).finally(endWait);
    return { index, event: publicEvent(event) };
  }

  /** Yields every event until the cursor is closed. Leaving the loop closes the cursor. */
  async *[Symbol.asyncIterator](): AsyncGenerator<DesktopEvent, void> {
    try {
      for (;;) yield await this.next({ timeout: Infinity });
    } catch (error) {
      if (!this.#closed) throw error;
    } finally {
      this.close();
    }
  }

  /** Skips all unread events. */
  clear(): void {
    this.#cursor.clear();
  }

  /** Skips the events that are older than `keep` milliseconds. */
  dropHistory(keep: number): void {
    this.#cursor.dropHistory(keep);
  }

  /** Returns the cursor's position, for `seek`. */
  bookmark(): Bookmark {
    const bookmark = { kind: 'bookmark' } as const;
    bookmarks.set(bookmark, { buffer: this.#buffer, position: this.#cursor.bookmark() });
    return bookmark;
  }

  /** Moves back or forward to a bookmark, which may come from another cursor. */
  seek(bookmark: Bookmark): void {
    const saved = bookmarks.get(bookmark);
    if (saved?.buffer !== this.#buffer) throw new InputError('that is not a bookmark of an open cursor');
    this.#cursor.seek(saved.position);
  }

  /** Makes this cursor discard the events that arrive until `resume` is called. */
  pause(): void {
    this.#cursor.pause();
  }

  /** Ends a `pause`. */
  resume(): void {
    this.#cursor.resume();
  }

  /** Closes the cursor, so that the script can end. */
  close(): void {
    this.#closed = true;
    this.#cursor.close();
    this.#release();
  }

  #compile({ kind, app, selector, element, detail, on, where }: EventFilter): EventTest<AccessibilityEvent> {
    const { desktop } = this.#session;
    const ofApp = app === undefined ? undefined : appFilter(desktop, app);
    const criteria = {
      kinds: kind === undefined ? undefined : [kind].flat().map(checkKind),
      selector: selector === undefined ? undefined : parseSelector(selector),
      source: element && Element.refOf(element),
      detail,
      on,
    };
    return async (event) =>
      (!ofApp || (await ofApp(event))) &&
      (await eventFits(desktop.accessibility, event, criteria)) &&
      (!where || (await where(publicEvent(event))));
  }
}
