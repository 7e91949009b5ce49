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
const RESTING_MS = 400;

type Hit = { app: ElementNode; node: ElementNode };

async function report({ accessibility }: Desktop, { app, node }: Hit, signal?: AbortSignal) {
  await accessibility.fill([node], ['value', 'bounds', 'id', 'label'], { signal });
  return { ...dataOf(node), app: app.name, selector: await selectorFor(accessibility, app.ref, node, { signal }) };
}

async function follow(desktop: Desktop, json?: boolean): Promise<void> {
  const stop = untilStopped();
  const { signal } = stop;
  linkAbort(stop, desktop.lost);
  const outline = desktop.overlays.outline();
  let lastPrinted: string | undefined;

  const inspectPoint = async (point: Point): Promise<void> => {
    try {
      const hit = await elementAt(desktop, point, { signal });
      const { node } = hit;
      await (node.bounds ? outline.show(node.bounds, nameElement(node)) : outline.hide());
      if (lastPrinted === node.ref) return;
      const found = await report(desktop, hit, signal);
      print(json ? JSON.stringify(found) : `${describeElement(node)}\n  ${found.selector}`);
      lastPrinted = node.ref;
    } catch (error) {
      if (!(error instanceof PianolaError) || error instanceof DesktopError) throw error;
      await outline.hide();
      const why = error instanceof NoMatchError ? error.seen.join('\n') : error.message;
      if (lastPrinted !== why) {
        lastPrinted = why;
        printStderr(why);
      }
    }
  };

  try {
    await desktop.accessibility.apps({ signal });
    printStderr('following the pointer; Ctrl+C ends it');
    for (let last: Point | undefined, due = 0; ; await sleep(POLL_MS, signal)) {
      const point = await desktop.windows.pointer();
      if (last && samePoint(point, last) && now() < due) continue;
      await inspectPoint(point);
      last = point;
      due = now() + RESTING_MS;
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
    if (flags.follow) return follow(desktop, flags.json);
    const hit = await elementAt(desktop, x === undefined ? await desktop.windows.pointer() : { x, y: y! });
    const found = await report(desktop, hit);
    return flags.json ? printJson(found) : print(`${describeElement(hit.node)}\n  ${found.selector}`);
  });
  return ExitCode.done;
}
