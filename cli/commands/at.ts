import { linkAbort, now, sleep } from '../../core/base/async';
import { DesktopError, ExitCode, InputError, PianolaError } from '../../core/base/errors';
import { samePoint, type Point } from '../../core/base/geometry';
import { NoMatchError } from '../../core/elements/errors';
import { elementAt, selectorFor } from '../../core/elements/identify';
import { dataOf } from '../../core/model/elements/data';
import { describeElement, nameElement } from '../../core/model/elements/describe';
import type { ElementNode } from '../../core/model/elements/node';
import type { Desktop } from '../../core/ports/desktop';
import { untilStopped } from '../inspect';
import { print, printJson, printStderr } from '../output';
import { withDesktopFor } from '../with-desktop';

const POLL_MS = 25;
/** How often the hit test is repeated while the pointer is still, since the screen may change under it. */
const REPEAT_HIT_TEST_MS = 400;

type Hit = { app: ElementNode; node: ElementNode };

/** Returns what the command prints about an element: its properties, its application and a selector for it. */
async function readDetails({ accessibility }: Desktop, { app, node }: Hit, signal?: AbortSignal) {
  await accessibility.fill([node], ['value', 'bounds', 'id', 'label'], { signal });
  return { ...dataOf(node), app: app.name, selector: await selectorFor(accessibility, app.ref, node, { signal }) };
}

/** Outlines and prints each element that comes under the pointer, until the user stops the command. */
async function followPointer(desktop: Desktop, json?: boolean): Promise<void> {
  const stop = untilStopped();
  const { signal } = stop;
  linkAbort(stop, desktop.lost);
  const outline = desktop.overlays.outline();
  // The ref of the last element, or the last error text, so that neither is printed twice in a row.
  let lastPrinted: string | undefined;

  const inspectPoint = async (point: Point): Promise<void> => {
    try {
      const hit = await elementAt(desktop, point, { signal });
      const { node } = hit;
      await (node.bounds ? outline.show(node.bounds, nameElement(node)) : outline.hide());
      if (lastPrinted === node.ref) return;
      const details = await readDetails(desktop, hit, signal);
      print(json ? JSON.stringify(details) : `${describeElement(node)}\n  ${details.selector}`);
      lastPrinted = node.ref;
    } catch (error) {
      if (!(error instanceof PianolaError) || error instanceof DesktopError) throw error;
      await outline.hide();
      const reason = error instanceof NoMatchError ? error.seen.join('\n') : error.message;
      if (lastPrinted !== reason) {
        lastPrinted = reason;
        printStderr(reason);
      }
    }
  };

  try {
    await desktop.accessibility.apps({ signal });
    printStderr('following the pointer; Ctrl+C ends it');
    let lastPoint: Point | undefined;
    let nextHitTestAt = 0;
    for (;;) {
      const point = await desktop.windows.pointer();
      const hasMoved = !lastPoint || !samePoint(point, lastPoint);
      if (hasMoved || now() >= nextHitTestAt) {
        await inspectPoint(point);
        lastPoint = point;
        nextHitTestAt = now() + REPEAT_HIT_TEST_MS;
      }
      await sleep(POLL_MS, signal);
    }
  } catch (error) {
    desktop.lost.throwIfAborted();
    if (!signal.aborted) throw error;
  } finally {
    if (!desktop.lost.aborted) await outline.close();
  }
}

export async function run(
  x: number | undefined,
  y: number | undefined,
  flags: { follow?: boolean; json?: boolean },
): Promise<number> {
  if (x !== undefined && y === undefined) throw new InputError('Give both X and Y, or neither.');
  if (x !== undefined && flags.follow) throw new InputError('--follow goes with the pointer, and takes no X and Y.');
  await withDesktopFor(['elements', 'windows.geometry'], async (desktop) => {
    if (flags.follow) return followPointer(desktop, flags.json);
    const hit = await elementAt(desktop, x === undefined ? await desktop.windows.pointer() : { x, y: y! });
    const details = await readDetails(desktop, hit);
    return flags.json ? printJson(details) : print(`${describeElement(hit.node)}\n  ${details.selector}`);
  });
  return ExitCode.done;
}
