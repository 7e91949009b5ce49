import { JobQueue, now, within } from '../base/async';
import { fallBackTo } from '../base/debug';
import type { Bitmap } from '../model/bitmap';
import { modifierOf } from '../model/keys/names';
import type { WindowInfo } from '../model/window';
import type { Desktop } from '../ports/desktop';
import type { HookEvent } from '../ports/hook';
import { withContentBounds } from '../ports/window-content';
import type { Page } from '../targeting/context/read';
import { twinsOf } from '../targeting/window/match';
import type { Notes, PackedPicture, RecordedEvent } from './events';
import { PointerAnnotator } from './inspect/pointer-annotator';
import { pageAndDialogIn } from './inspect/scene';
import { WindowTracker } from './inspect/window-tracker';
import { Compositions, type ClassifiedEvent } from './typing/compositions';
import { KeyRuns } from './typing/key-runs';
import type { Classification } from './typing/password-detector';
import { SecretMask } from './typing/secret-mask';

const START_TIMEOUT_MS = 1500;
const LAST_READING_MS = 1500;

export interface AnnotatorOptions {
  /** A raw recording needs no elements or pictures, but its passwords are still masked. */
  raw: boolean;
  ownPids: readonly number[];
  packPicture: (bitmap: Bitmap) => PackedPicture;
  onEvent: (event: RecordedEvent) => void;
  onWarning?: (text: string) => void;
}

/**
 * Returns the window and scene of a typed key. The field's scene is read after the key, which may have changed the
 * page, so the page from before the key is preferred.
 */
function notesOfTyping(
  { window, scene }: Classification,
  event: HookEvent,
  known: Notes | undefined,
): Notes & { window?: WindowInfo } {
  const isElsewhere = window !== undefined && event.window !== undefined && window.id !== event.window.id;
  const before = isElsewhere ? undefined : known?.scene;
  const page = before?.page?.ref === scene?.page?.ref ? before?.page : scene?.page;
  return {
    ...(window && { window }),
    ...(isElsewhere && { twin: undefined }),
    scene: scene ? { ...scene, page } : before,
  };
}

/**
 * Takes input events from the hook, adds the element, picture and page of each (`inspect/`), and masks passwords
 * (`typing/`). The results go to `onEvent` in their original order. Lookups start as each event arrives, and never
 * block the user's input.
 */
export class Annotator {
  private readonly tracker: WindowTracker;
  private readonly keyRuns: KeyRuns;
  private readonly compositions?: Compositions;
  private readonly pointer?: PointerAnnotator;
  private readonly mask = new SecretMask();
  private readonly output = new JobQueue();
  private windows?: WindowInfo[];
  /** The last event's time on the recording's clock (`time`), and on the clock of `now` (`happened`). */
  private lastEvent?: { time: number; happened: number };
  private clockOffset = Infinity;
  /** When the current event happened, on the clock of `now`. */
  private happened = now();
  private lastAction = -Infinity;
  /** The time of the last action that was not typing. */
  private lastCommand = -Infinity;
  private lastScroll = -Infinity;

  constructor(
    private readonly desktop: Desktop,
    private readonly options: AnnotatorOptions,
  ) {
    const { raw, ownPids, onWarning, packPicture } = options;
    this.tracker = new WindowTracker(desktop, {
      fields: raw ? ['id', 'label'] : ['bounds', 'id', 'label', 'url'],
      ownPids,
      onWarning,
    });
    this.tracker.onPage = (window, page) => this.insertPage(window, page);
    this.keyRuns = new KeyRuns(
      desktop,
      this.tracker,
      ({ started, ended }) => this.compositions?.log.composedBetween(started, ended),
      onWarning,
    );
    this.compositions = raw ? undefined : new Compositions(desktop, onWarning);
    this.tracker.onEvent = (event) => {
      this.keyRuns.see(event);
      this.compositions?.see(event);
    };
    this.pointer = raw ? undefined : new PointerAnnotator(desktop, this.tracker, packPicture);
  }

  async ready(): Promise<void> {
    await within(START_TIMEOUT_MS, Promise.all([this.tracker.settled(), this.compositions?.log.subscription]));
  }

  /**
   * Call this with each event's system time, before `push`. The fastest delivery gives the offset between the clocks.
   */
  clock(systemTime: number): void {
    const offset = now() - systemTime;
    // A jump of weeks means that the system's 32-bit clock has wrapped around.
    if (offset < this.clockOffset || offset - this.clockOffset > 2 ** 31) this.clockOffset = offset;
    this.happened = systemTime + this.clockOffset;
  }

  windowsChanged(windows: WindowInfo[], focused?: WindowInfo): void {
    const windowIds = this.windows && new Set(this.windows.map(({ id }) => id));
    this.tracker.windowsChanged(windows, focused);
    this.windows = windows;
    const newest = windowIds ? windows.findLast(({ id }) => !windowIds.has(id)) : focused;
    if (newest) this.pointer?.frames.expect(newest);
    // A dialog may be gone by the time that a click in it is reported.
    if (newest) void this.contentOf(newest);
  }

  push(event: HookEvent): void {
    const { happened, lastAction, lastScroll } = this;
    const typing = event.kind === 'keyDown' ? this.keyRuns.add(event, happened) : undefined;
    this.lastEvent = { time: event.time, happened };
    const known = this.notesOfWindow(event);
    const isKey = event.kind === 'keyDown' || event.kind === 'keyUp';
    const notes = isKey
      ? undefined
      : this.pointer?.notesFor(event, { happened, lastAction, lastScroll })?.catch(fallBackTo<Notes>({}, 'record'));

    const acts = !typing && ['keyDown', 'buttonDown', 'buttonUp', 'wheel'].includes(event.kind);
    if (acts || typing) this.lastAction = happened;
    if (acts && !(event.kind === 'keyDown' && modifierOf(event.key))) this.lastCommand = happened;
    if (acts && (event.kind === 'wheel' || event.kind === 'keyDown')) this.lastScroll = happened;
    if (acts && event.kind !== 'wheel') this.keyRuns.interrupt(happened);
    // A press rarely changes the elements, and its release must be resolved against the same snapshot.
    const cache = acts && event.window ? this.tracker.of(event.window) : undefined;
    cache?.invalidate(event.kind !== 'buttonDown', happened);
    if (event.kind === 'buttonUp') cache?.hurry();

    const resolve = this.compositions?.expect(event, happened);
    const content = 'x' in event && event.window ? this.contentOf(event.window) : undefined;
    void this.output.run(async () => {
      const [classification, noted] = typing || notes ? await Promise.all([typing, notes]) : [];
      const found = classification ? notesOfTyping(classification, event, known) : noted;
      const placed = content ? { ...event, window: await content } : event;
      const classified: ClassifiedEvent = {
        event: known || found ? { ...placed, ...known, ...found } : placed,
        classification,
      };
      this.emit(resolve ? await resolve(classified) : [classified]);
    });
  }

  /** The window with the bounds that a step's points are relative to. Undefined if those are its own. */
  private contentOf(window: WindowInfo): Promise<WindowInfo> | undefined {
    const { raw, ownPids } = this.options;
    if (!this.desktop.windowContent || raw || ownPids.includes(window.pid ?? -1)) return undefined;
    return withContentBounds(this.desktop, window).catch(fallBackTo(window, 'record'));
  }

  private emit(events: ClassifiedEvent[]): void {
    for (const { event, classification } of events)
      for (const passed of this.mask.pass(event, classification)) this.options.onEvent(passed);
  }

  /** Returns what is already known about the window that receives a key, button or wheel event. */
  private notesOfWindow({ kind, window }: HookEvent): Notes | undefined {
    if (this.options.raw || !window || window.type === 'popup' || !['keyDown', 'buttonDown', 'wheel'].includes(kind))
      return undefined;
    const twins = twinsOf(this.windows ?? [], window);
    const index = twins.findIndex(({ id }) => id === window.id);
    const cache = this.tracker.of(window);
    // Typing changes a field but not its page or dialog, so a snapshot from before the typing is still valid.
    const snapshot = kind === 'keyDown' ? cache?.currentAt(this.happened, this.lastCommand) : undefined;
    return {
      twin: twins.length > 1 && index >= 0 ? { index, of: twins.length } : undefined,
      scene: snapshot && pageAndDialogIn(snapshot.tree),
      pageAddress: this.tracker.pageOf(window)?.address,
    };
  }

  private insertPage(window: WindowInfo, page: Page): void {
    const { lastEvent } = this;
    const time = lastEvent ? Math.ceil(lastEvent.time + now() - lastEvent.happened) : 0;
    void this.output.run(() => this.options.onEvent({ kind: 'page', time, window, page }));
  }

  /** Queues an event that is still being computed, so that it keeps its position in the output. */
  insert(coming: Promise<RecordedEvent | undefined>): void {
    this.keyRuns.interrupt(this.happened);
    void this.output.run(() => coming.then((event) => event && this.options.onEvent(event)));
  }

  /** Call this when recording pauses or resumes, because the user's actions during a pause are not seen. */
  interrupt(): void {
    this.keyRuns.interrupt(now());
    void this.output.run(() => this.compositions?.interrupt());
  }

  /** Resolves once every event has been emitted. */
  async finish(): Promise<void> {
    this.keyRuns.close();
    this.pointer?.stop();
    // The last step may have led to another page.
    await within(LAST_READING_MS, this.tracker.rereadPages());
    await this.output.run(async () => this.emit((await this.compositions?.finish()) ?? []));
    await this.tracker.stop();
  }
}
