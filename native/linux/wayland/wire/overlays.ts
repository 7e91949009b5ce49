// Outlines and labels as surfaces of the layer shell, which lie above all windows and are not among them.
import { abortable } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { enclosing, intersect, type Rect } from '../../../../core/base/geometry';
import type { OverlaysPort } from '../../../../core/ports/overlays';
import { overlaysOn, type Overlay } from '../../../shared/desktop/overlays';
import { frameShape, labelShape, paintLabel } from '../../x11/overlay/paint';
import type { WaylandConnection } from './connection';
import { leftToRight, type Output, type Outputs } from './outputs';
import { SharedBuffer } from './shared-buffer';

export const LAYER_SHELL = 'zwlr_layer_shell_v1';
const Compositor = { createSurface: 0, createRegion: 1 } as const;
const Surface = { destroy: 0, attach: 1, damage: 2, setInputRegion: 5, commit: 6 } as const;
const Layer = { setSize: 0, setAnchor: 1, setExclusiveZone: 2, setMargin: 3, ackConfigure: 6, destroy: 7 } as const;
const GET_LAYER_SURFACE = 0;
const REGION_DESTROY = 0;
const OVERLAY_LAYER = 3;
const TOP_LEFT = 1 | 4;
/** An exclusive zone that keeps panels from moving the surface. */
const IGNORE_PANELS = -1;
const ARGB8888 = 0;
const OPAQUE = 0xff00_0000;

/** What to show at `bounds`. Only `shape` is drawn. It and the arguments of `colourAt` are relative to `bounds`. */
interface Picture {
  bounds: Rect;
  shape: Rect[];
  colourAt: (x: number, y: number) => number;
}

/** The pixels of a picture that lie in `area`, which is on the screen. */
function render({ bounds, shape, colourAt }: Picture, area: Rect): Buffer {
  const pixels = new Uint32Array(area.width * area.height);
  const view = { ...area, x: area.x - bounds.x, y: area.y - bounds.y };
  for (const part of shape.flatMap((each) => intersect(each, view) ?? [])) {
    for (let y = part.y; y < part.y + part.height; y++) {
      for (let x = part.x; x < part.x + part.width; x++)
        pixels[(y - view.y) * view.width + x - view.x] = colourAt(x, y) | OPAQUE;
    }
  }
  return Buffer.from(pixels.buffer);
}

/** Shows the part of a picture that lies on one output. Returns the function that removes it. */
async function showOn(wayland: WaylandConnection, output: Output, picture: Picture, name: string) {
  const area = intersect(picture.bounds, output.bounds);
  if (!area) return undefined;
  const { width, height } = area;
  const [compositor, shell] = [wayland.singleton('wl_compositor'), wayland.singleton(LAYER_SHELL)];
  const surface = wayland.create();
  wayland.send(compositor, Compositor.createSurface, [surface]);
  const nowhere = wayland.create();
  wayland.send(compositor, Compositor.createRegion, [nowhere]);
  wayland.send(surface, Surface.setInputRegion, [nowhere]);
  wayland.send(nowhere, REGION_DESTROY);

  let answer: (isConfigured: boolean) => void;
  const answered = new Promise<boolean>((resolve) => (answer = resolve));
  let isRemoved = false;
  const layer: number = wayland.create([
    (configure) => {
      if (!isRemoved) wayland.send(layer, Layer.ackConfigure, [configure.uint()]);
      answer(true);
    },
    () => answer(false),
  ]);
  wayland.send(shell, GET_LAYER_SURFACE, [layer, surface, output.object, OVERLAY_LAYER, name]);
  wayland.send(layer, Layer.setSize, [width, height]);
  wayland.send(layer, Layer.setAnchor, [TOP_LEFT]);
  wayland.send(layer, Layer.setExclusiveZone, [IGNORE_PANELS]);
  wayland.send(layer, Layer.setMargin, [area.y - output.bounds.y, 0, 0, area.x - output.bounds.x]);
  wayland.send(surface, Surface.commit);
  const isConfigured = await abortable(answered, wayland.ended);

  const buffer = new SharedBuffer(
    wayland,
    { width, height, stride: 4 * width, format: ARGB8888 },
    render(picture, area),
  );
  if (isConfigured) {
    wayland.send(surface, Surface.attach, [buffer.object, 0, 0]);
    wayland.send(surface, Surface.damage, [0, 0, width, height]);
    wayland.send(surface, Surface.commit);
  }
  return (): Promise<void> => {
    isRemoved = true;
    wayland.send(layer, Layer.destroy);
    wayland.send(surface, Surface.destroy);
    return buffer.destroy();
  };
}

function createOverlay(wayland: WaylandConnection, outputs: Outputs, name: string): Overlay {
  let removers: ((() => Promise<void>) | undefined)[] = [];
  async function replace(picture?: Picture): Promise<void> {
    const old = removers;
    removers = picture ? await Promise.all(outputs.current.map((each) => showOn(wayland, each, picture, name))) : [];
    await Promise.all([...old.map(async (remove) => remove?.()), wayland.sync()]);
  }
  return {
    showLabel(text, colour, place) {
      const label = paintLabel(text, colour);
      const colourAt = (x: number, y: number): number => label.pixels.readUInt32LE(4 * (y * label.width + x));
      return replace({ bounds: place(label), shape: labelShape(label), colourAt });
    },
    showFrame: (bounds, colour, thickness) =>
      replace({ bounds, shape: frameShape(bounds, thickness), colourAt: () => colour }),
    hide: () => replace(),
    // Its surfaces have gone with the connection, if that has ended.
    destroy: () => replace().catch(ignoreError('desktop')),
  };
}

/** `namespace` tells the compositor what the surfaces are for. By default it is each overlay's title. */
export function createOverlays(wayland: WaylandConnection, outputs: Outputs, namespace?: string): OverlaysPort {
  const monitors = (): Rect[] => outputs.current.map(({ bounds }) => bounds).sort(leftToRight);
  return overlaysOn({
    createOverlay: (title) => createOverlay(wayland, outputs, namespace ?? title),
    primaryMonitor: async () => monitors()[0] ?? { x: 0, y: 0, width: 0, height: 0 },
    bounds: async () => enclosing(monitors()),
  });
}
