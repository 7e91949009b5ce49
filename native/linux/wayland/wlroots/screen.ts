import { LATE, abortable, sleep, within } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { DesktopError, PianolaError } from '../../../../core/base/errors';
import { enclosing, intersect } from '../../../../core/base/geometry';
import type { ScreenPort } from '../../../../core/ports/screen';
import type { WaylandConnection } from '../wire/connection';
import type { Output, Outputs } from '../wire/outputs';
import { SharedBuffer, type BufferLayout } from '../wire/shared-buffer';
import { drawFrame, type Frame } from './frame';

export const SCREENCOPY = 'zwlr_screencopy_manager_v1';
/** The first version that can wait for a change. */
export const SCREENCOPY_VERSION = 2;
const Manager = { captureOutput: 0, captureRegion: 1 } as const;
const FrameRequest = { copy: 0, destroy: 1, copyOnChange: 2 } as const;
const WITHOUT_CURSOR = 0;
const Y_INVERT = 1;
/** The region that is copied to learn of a change, which counts wherever on the output it is. */
const CORNER = [0, 0, 2, 2];
const CHANGE_INTERVAL_MS = 30;
const CAPTURE_TIMEOUT_MS = 10_000;

const notCaptured = (): DesktopError =>
  new DesktopError('The compositor gave no picture of a monitor.', 'Check that the monitors are switched on.');

/** Copies a whole output at its next frame, or else a corner of it at its next change. */
async function copyFrame(wayland: WaylandConnection, output: Output, when: 'now' | 'onChange', signal: AbortSignal) {
  const manager = wayland.singleton(SCREENCOPY, SCREENCOPY_VERSION);
  let buffer: SharedBuffer | undefined;
  let isUpsideDown = false;
  let isOver = false;
  let settle: (isReady: boolean) => void;
  const settled = new Promise<boolean>((resolve) => (settle = resolve));
  const frame: number = wayland.create([
    (event) => {
      if (isOver) return;
      const layout: BufferLayout = {
        format: event.uint(),
        width: event.uint(),
        height: event.uint(),
        stride: event.uint(),
      };
      buffer = new SharedBuffer(wayland, layout);
      wayland.send(frame, when === 'now' ? FrameRequest.copy : FrameRequest.copyOnChange, [buffer.object]);
    },
    (flags) => (isUpsideDown = (flags.uint() & Y_INVERT) !== 0),
    () => settle(true),
    () => settle(false),
  ]);
  if (when === 'now') wayland.send(manager, Manager.captureOutput, [frame, WITHOUT_CURSOR, output.object]);
  else wayland.send(manager, Manager.captureRegion, [frame, WITHOUT_CURSOR, output.object, ...CORNER]);
  try {
    const answer = abortable(settled, signal);
    const isReady = await (when === 'now' ? within(CAPTURE_TIMEOUT_MS, answer) : answer);
    if (!isReady || isReady === LATE || !buffer) throw notCaptured();
    return { ...buffer.layout, pixels: buffer.read(), isUpsideDown } satisfies Frame;
  } finally {
    isOver = true;
    wayland.send(frame, FrameRequest.destroy);
    buffer?.destroy().catch(ignoreError('desktop'));
  }
}

export function createScreen(wayland: WaylandConnection, outputs: Outputs): ScreenPort {
  return {
    async capture(region) {
      await wayland.sync();
      if (outputs.current.length === 0) throw notCaptured();
      const screen = enclosing(outputs.current.map(({ bounds }) => bounds));
      const area = intersect(region ?? screen, screen);
      if (!area) throw new PianolaError('the region lies outside the screen');
      // What lies between the monitors is black.
      const data = new Uint8Array(new Uint32Array(area.width * area.height).fill(0xff00_0000).buffer);
      const shown = outputs.current.filter(({ bounds }) => intersect(bounds, area));
      await Promise.all(
        shown.map(async (output) =>
          drawFrame(await copyFrame(wayland, output, 'now', wayland.ended), output, area, data),
        ),
      );
      return { width: area.width, height: area.height, data };
    },
    async onChange(listener) {
      const stop = new AbortController();
      async function follow(output: Output): Promise<void> {
        for (;;) {
          await copyFrame(wayland, output, 'onChange', stop.signal);
          listener();
          await sleep(CHANGE_INTERVAL_MS, stop.signal);
        }
      }
      for (const output of outputs.current) follow(output).catch(ignoreError('desktop'));
      return () => stop.abort();
    },
    changesSince: async () => ({ mark: 0 }),
  };
}
