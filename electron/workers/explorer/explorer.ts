import { JobQueue, linkAbort } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import { messageOf, PianolaError, StoppedError } from '../../../core/base/errors';
import type { Point } from '../../../core/base/geometry';
import type { Target } from '../../../core/macro/target';
import type { AccessibilitySubscription } from '../../../core/ports/accessibility';
import type { Desktop } from '../../../core/ports/desktop';
import { openDesktop } from '../../../native/platform/desktop';
import { attempt } from './attempt';
import { EventBatcher } from './event-batcher';
import { inspect, inspectPoint } from './inspect';
import { childrenOf, parseNodeKey } from './nodes';
import { awaitEscape, probe, snapshot } from './probe';
import type {
  ElementAction,
  Emit,
  ExplorerCalls,
  Inspection,
  Matches,
  NodeKey,
  PickedReading,
  ProbeResult,
  Query,
  Readable,
  Snapshot,
  TreeNode,
  Watch,
} from './protocol';
import { pickToRead, readingOfElement } from './reading';
import { search } from './search';
import { Highlighter } from './highlighter';

/** The top-level lists are polled, because no event reports a hung program or a window without accessibility. */
const RELIST_MS = 1000;

/**
 * The service in the explorer process. It answers `ExplorerCalls` with data about elements and windows, and emits
 * `ExplorerEvent`s for the things that are being watched.
 */
export class Explorer implements ExplorerCalls {
  private opened?: Promise<Desktop>;
  private wanted: Watch | null = null;
  private readonly subscribing = new JobQueue();
  private subscription?: AccessibilitySubscription;
  private relisting?: NodeJS.Timeout;
  private highlighter?: AbortController;
  private attempts = new AbortController();

  constructor(private readonly emit: Emit) {}

  async watch(wanted: Watch | null): Promise<void> {
    const desktop = await this.desktop;
    const before = this.wanted;
    this.wanted = wanted;
    if (wanted?.outline !== before?.outline || wanted?.own !== before?.own) this.updateHighlighter(desktop);
    if (!wanted) {
      this.attempts.abort(new StoppedError());
      this.attempts = new AbortController();
    }
    if (wanted?.changes !== before?.changes) {
      clearInterval(this.relisting);
      const relist = (): void => this.emit({ kind: 'changed', keys: ['applications', 'windows'], everything: false });
      if (wanted?.changes) this.relisting = setInterval(relist, RELIST_MS);
    }
    await this.subscribing.run(() => this.subscribe(desktop));
  }

  async children(key: NodeKey): Promise<TreeNode[]> {
    return childrenOf(await this.desktop, key);
  }

  async inspect(key: NodeKey): Promise<Inspection | null> {
    return inspect(await this.desktop, key);
  }

  async inspectReading(key: NodeKey, what: Readable): Promise<PickedReading> {
    const { ref } = parseNodeKey(key);
    if (ref === undefined) throw new PianolaError('Only an element can be read');
    return readingOfElement(await this.desktop, ref, what);
  }

  async pick(point: Point): Promise<Inspection> {
    return inspectPoint(await this.desktop, point);
  }

  async pickToRead(point: Point, what: Readable): Promise<PickedReading> {
    return pickToRead(await this.desktop, point, what);
  }

  async guidePick(hint: string, signal: AbortSignal): Promise<undefined> {
    const desktop = await this.desktop;
    if (signal.aborted) return;
    const finished = new AbortController();
    linkAbort(finished, signal);
    new Highlighter(desktop, finished.signal).follow(false, () => undefined).catch(ignoreError('app'));
    await awaitEscape(desktop, hint, signal).finally(() => finished.abort());
  }

  async probe(target: Target, source: string, highlight: boolean): Promise<ProbeResult> {
    return probe(await this.desktop, target, source, highlight);
  }

  async snapshot(delay: number): Promise<Snapshot> {
    return snapshot(await this.desktop, delay);
  }

  async search(query: Query): Promise<Matches> {
    return search(await this.desktop, query);
  }

  async attempt(key: NodeKey, wanted: ElementAction): Promise<void> {
    const { ref } = parseNodeKey(key);
    if (ref === undefined) throw new PianolaError('Only an element can be acted on');
    await attempt(await this.desktop, ref, wanted, this.attempts.signal);
  }

  private get desktop(): Promise<Desktop> {
    return (this.opened ??= openDesktop());
  }

  private updateHighlighter(desktop: Desktop): void {
    this.highlighter?.abort();
    if (!this.wanted?.outline) return;
    const { outline, own } = this.wanted;
    const { signal } = (this.highlighter = new AbortController());
    const highlighter = new Highlighter(desktop, signal);
    (outline === 'pointer' ? highlighter.follow(own, this.emit) : highlighter.stayOn(outline, own)).catch(
      (error: unknown) => {
        if (!signal.aborted) this.emit({ kind: 'watchError', message: messageOf(error) });
      },
    );
  }

  private async subscribe(desktop: Desktop): Promise<void> {
    const needed = !!this.wanted && (this.wanted.changes || this.wanted.log);
    const { subscription } = this;
    if (needed === !!subscription) return;
    this.subscription = undefined;
    if (subscription) return subscription.stop();
    const batcher = new EventBatcher(desktop, this.emit);
    this.subscription = await desktop.accessibility.listen((event) => {
      if (this.wanted) batcher.push(event, this.wanted);
    });
    // Anything may have changed while there was no subscription.
    this.emit({ kind: 'changed', keys: [], everything: true });
  }
}
