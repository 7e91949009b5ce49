import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Shell from 'gi://Shell';
import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import { encloses, enclosing, intersect, type Rect } from '../../../../../../core/base/geometry';
import { perCaller, type Feature } from '../frame/feature';
import { fault } from '../frame/problems';
import type { Scope } from '../frame/scope';
import { shell } from '../frame/shell';
import { throttled } from './throttle';
import { plainRect } from './window-list';

/** This limits the events that a video can cause. */
const CHANGE_MS = 50;

/** The picture stays in memory, and the Shell neither flashes nor makes a sound. */
async function capture(area: Rect): Promise<string | undefined> {
  const { x, y, width, height } = area;
  const monitors = Main.layoutManager.monitors.map(plainRect);
  const isValid = [x, y, width, height].every(Number.isInteger) && width > 0 && height > 0;
  // The Shell checks none of this, and would use sizes that it has not computed.
  if (!isValid || !monitors.some((monitor) => intersect(monitor, area))) return undefined;
  if (!encloses(enclosing(monitors), area)) throw fault('the area to capture is not all on the screen');
  const stream = Gio.MemoryOutputStream.new_resizable();
  const screenshot = new Shell.Screenshot();
  const result = await new Promise((resolve) =>
    screenshot.screenshot_area(x, y, width, height, stream, (_, outcome) => resolve(outcome)),
  );
  screenshot.screenshot_area_finish(result);
  stream.close(null);
  return GLib.base64_encode(stream.steal_as_bytes().toArray());
}

export const serveScreen: Feature = (host) => {
  host.serve('screen.monitors', 'play', () =>
    Main.layoutManager.monitors.map((monitor) => ({ ...plainRect(monitor), scale: monitor.geometry_scale })),
  );
  host.serve('screen.capture', 'play', capture);

  const watchOf = perCaller((): { scope?: Scope; frames: number } => ({ frames: 0 }));
  host.serve('screen.watch', 'play', ({ isOn }, caller) => {
    const watch = watchOf(caller);
    watch.scope?.release();
    watch.scope = isOn ? caller.scope.child() : undefined;
    if (!watch.scope) return;
    // Nothing is known about the time before the watch, so that counts as a change.
    watch.frames++;
    const notify = throttled(watch.scope, CHANGE_MS, () => caller.emit('screen.change', {}));
    watch.scope.connect(shell.stage, 'after-paint', () => {
      watch.frames++;
      notify();
    });
  });
  host.serve('screen.frameCount', 'play', (_, caller) => watchOf(caller).scope && watchOf(caller).frames);
};
