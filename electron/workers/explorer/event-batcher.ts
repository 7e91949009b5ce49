import { JobQueue, within } from '../../../core/base/async';
import type { AccessibilityEvent } from '../../../core/ports/accessibility';
import type { Desktop } from '../../../core/ports/desktop';
import { throttle } from '../engine/throttle';
import { elementKey, OWN_PID, readLabels } from './nodes';
import type { Emit, NodeKey, Watch } from './protocol';

/** The limits of one batch. Further events are counted as missed, and further changes refresh the whole tree. */
const MAX_EVENTS = 500;
const MAX_KEYS = 500;
const BATCH_MS = 100;
/** The timeout for reading labels. It is shorter than `BATCH_MS`, so that batches never pile up. */
const LABELS_MS = 80;

/** Turns a stream of events, however fast, into a few bounded batches a second. */
export class EventBatcher {
  private events: AccessibilityEvent[] = [];
  private missed = 0;
  private readonly keys = new Set<NodeKey>();
  private everything = false;
  private readonly logging = new JobQueue();
  private readonly batch = throttle(() => this.send(), BATCH_MS);

  constructor(
    private readonly desktop: Desktop,
    private readonly emit: Emit,
  ) {}

  push(event: AccessibilityEvent, { changes, log, own }: Watch): void {
    if (!own && event.pid === OWN_PID) return;
    if (changes) {
      if (this.keys.size < MAX_KEYS) this.keys.add(elementKey(event.source));
      // Some toolkits send no children-changed event for the application when a window opens or closes.
      this.everything ||= this.keys.size >= MAX_KEYS || event.kind === 'windowOpen' || event.kind === 'windowClose';
    }
    if (log && this.events.length < MAX_EVENTS) this.events.push(event);
    else if (log) this.missed++;
    this.batch.request();
  }

  private send(): void {
    const { events, missed, keys, everything } = this;
    if (keys.size > 0) this.emit({ kind: 'changed', keys: [...keys], everything });
    if (events.length > 0) void this.logging.run(() => this.log(events, missed));
    keys.clear();
    this.events = [];
    this.missed = 0;
    this.everything = false;
  }

  private async log(events: AccessibilityEvent[], missed: number): Promise<void> {
    const sources = new Map(events.flatMap(({ element }) => (element ? [[element.ref, { ...element }] as const] : [])));
    await within(LABELS_MS, readLabels(this.desktop, [...sources.values()]));
    const labelled = events.map(({ element, ...event }) => ({
      ...event,
      element: element && { ...element, label: sources.get(element.ref)?.label },
    }));
    this.emit({ kind: 'logged', events: labelled, missed });
  }
}
