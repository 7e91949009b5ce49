import { now, sleep } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import { samePoint, type Point, type Rect } from '../../../core/base/geometry';
import { quote } from '../../../core/base/text/format';
import type { ElementNode } from '../../../core/model/elements/node';
import type { WindowInfo } from '../../../core/model/window';
import { elementInWords } from '../../../core/model/elements/words';
import type { Desktop } from '../../../core/ports/desktop';
import type { Outline } from '../../../core/ports/overlays';
import { ancestorPathAt, windowAt } from './inspect';
import { SHORT_TIMEOUT, elementPath, OWN_PID, readLabels, rootOrProblem, parseNodeKey, windowPath } from './nodes';
import type { Emit, NodeKey, PointerHit, TreePath } from './protocol';

const POINTER_POLL_MS = 15;
/** The outlined element is polled this often, because it may move or change without an event. */
const RECHECK_MS = 250;

interface Highlight {
  bounds: Rect;
  label: string;
}

function elementHighlight(node: ElementNode): Highlight | undefined {
  return node.bounds && node.states.includes('showing')
    ? { bounds: node.bounds, label: elementInWords(node) }
    : undefined;
}

function windowHighlight(window?: WindowInfo): Highlight | undefined {
  return window?.visible ? { bounds: window.bounds, label: `window ${quote(window.title)}` } : undefined;
}

/** Keeps an outline on one node, or on whatever the pointer is over, until `signal` aborts. */
export class Highlighter {
  private readonly outline: Outline;
  private drawn = '';
  private reported = '';

  constructor(
    private readonly desktop: Desktop,
    private readonly signal: AbortSignal,
  ) {
    this.outline = desktop.overlays.outline();
    // Close the outline at once, because the loop may be blocked on an unresponsive program.
    signal.addEventListener('abort', () => {
      void this.outline.close().catch(ignoreError('app'));
    });
  }

  /** `own` says that Pianola's own windows are being explored too. */
  async stayOn(key: NodeKey, own: boolean): Promise<void> {
    const { accessibility, windows } = this.desktop;
    const { ref, windowId } = parseNodeKey(key);
    const locate = async (): Promise<Highlight | undefined> => {
      if (ref === undefined) return windowId === undefined ? undefined : windowHighlight(await windows.get(windowId));
      const node = await accessibility.snapshot(ref, { ...SHORT_TIMEOUT, depth: 0, fields: ['bounds', 'label'] });
      return elementHighlight(node);
    };
    for (;;) {
      const highlight = await locate().catch(ignoreError('app'));
      const isCovered = highlight && !own && (await this.isBehindPianola(highlight.bounds));
      await this.draw(isCovered ? undefined : highlight);
      await sleep(RECHECK_MS, this.signal);
    }
  }

  /** An outline there would seem to mark a part of Pianola's window. */
  private async isBehindPianola({ x, y, width, height }: Rect): Promise<boolean> {
    const middle = { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
    return (await windowAt(this.desktop, middle).catch(ignoreError('app')))?.pid === OWN_PID;
  }

  /** Each hit test uses the current pointer position, so positions never queue up. */
  async follow(own: boolean, emit: Emit): Promise<void> {
    for (let last: { point: Point; time: number } | undefined; ; await sleep(POINTER_POLL_MS, this.signal)) {
      const point = await this.desktop.windows.pointer();
      if (last && samePoint(point, last.point) && now() - last.time < RECHECK_MS) continue;
      const window = await windowAt(this.desktop, point);
      // Over Pianola's own window, keep the last result so that the user can read and use it.
      const result = own || window?.pid !== OWN_PID ? await this.hitTest(point, window) : undefined;
      await this.draw(result?.highlight);
      if (result) this.report({ point, path: result.path }, emit);
      last = { point, time: now() };
    }
  }

  private async hitTest(point: Point, window?: WindowInfo): Promise<{ path: TreePath; highlight?: Highlight }> {
    if (!window) return { path: [] };
    const ancestorPath = await ancestorPathAt(this.desktop, point);
    const hit = ancestorPath.at(-1);
    if (!hit) {
      const { problem } = await rootOrProblem(this.desktop, window);
      return { path: windowPath(window, problem), highlight: windowHighlight(window) };
    }
    await readLabels(this.desktop, [hit]);
    return {
      path: elementPath(ancestorPath),
      highlight: { bounds: hit.bounds ?? window.bounds, label: elementInWords(hit) },
    };
  }

  private report(pointing: PointerHit, emit: Emit): void {
    const next = JSON.stringify(pointing);
    if (next !== this.reported) emit({ kind: 'pointing', pointing });
    this.reported = next;
  }

  private async draw(highlight?: Highlight): Promise<void> {
    this.signal.throwIfAborted();
    const next = JSON.stringify(highlight ?? null);
    if (next === this.drawn) return;
    this.drawn = next;
    await (highlight ? this.outline.show(highlight.bounds, highlight.label) : this.outline.hide());
  }
}
