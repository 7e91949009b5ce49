import { now } from '../../base/async';
import { fallBackTo } from '../../base/debug';
import { contains, type Point } from '../../base/geometry';
import type { ElementNode } from '../../model/elements/node';
import type { AccessibilityPort } from '../../ports/accessibility';
import { CALL } from './snapshot-cache';

/** The pause between two probes is this long, or as long as the last probe took if that is longer. */
const REST_MS = 15;
const KEPT = 4;

export interface Probe {
  window: number;
  point: Point;
  ancestorPath: ElementNode[];
  started: number;
  ended: number;
}

/**
 * Hit-tests under the pointer as it moves, because a snapshot of a large or fast-changing window can arrive too late.
 */
export class HoverProbe {
  private probes: Probe[] = [];
  private wanted?: { window: number; point: Point };
  private busy = false;
  private stopped = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly port: AccessibilityPort) {}

  moved(window: number, point: Point): void {
    this.wanted = { window, point };
    if (!this.busy) void this.probe();
  }

  /** Returns the last probe made between `since` and `time`, if its result also applies to `point`. */
  before(window: number, point: Point, since: number, time: number): Probe | undefined {
    const probe = this.probes.findLast(({ started, ended }) => started > since && ended <= time);
    const deepest = probe?.ancestorPath.at(-1);
    if (probe?.window !== window || !deepest?.bounds || !contains(deepest.bounds, point)) return undefined;
    // A result that is a container applies only to the exact point, because a child may be at any other point.
    return deepest.childCount === 0 || (probe.point.x === point.x && probe.point.y === point.y) ? probe : undefined;
  }

  stop(): void {
    clearTimeout(this.timer);
    this.stopped = true;
  }

  private async probe(): Promise<void> {
    const { wanted } = this;
    this.wanted = undefined;
    this.busy = wanted !== undefined;
    if (!wanted) return;
    const started = now();
    const ancestorPath = await this.port.at(wanted.point, CALL).catch(fallBackTo([], 'record'));
    this.probes = [...this.probes.slice(1 - KEPT), { ...wanted, ancestorPath, started, ended: now() }];
    if (!this.stopped)
      this.timer = setTimeout(
        () => {
          void this.probe();
        },
        Math.max(REST_MS, now() - started),
      );
  }
}
