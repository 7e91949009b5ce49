import { PianolaError } from '../../../base/errors';
import { intersect, type Rect } from '../../../base/geometry';
import type { Bitmap } from '../../../model/bitmap';
import type { NotificationsPort } from '../../../ports/notifications';
import type { OverlaysPort } from '../../../ports/overlays';
import type { ScreenPort } from '../../../ports/screen';
import type { Colour } from '../machine/element';
import { visiblePartOf } from '../machine/layout';
import type { Connection, Machine, Overlay } from '../machine/machine';
import { SCREEN } from '../machine/window-manager';

const WINDOW_COLOUR: Colour = [0xf0, 0xf0, 0xf0];
const DESKTOP_COLOUR: Colour = [0x20, 0x20, 0x20];
const OVERLAY_COLOUR: Colour = [0x63, 0x66, 0xf1];
const OUTLINE_WIDTH = 2;
const LABEL_AREA: Rect = { x: 560, y: 8, width: 160, height: 28 };

/** The screen shows plain rectangles: the windows, the elements that have a `colour`, and the overlays. */
function paint({ windows, overlays }: Machine, region: Rect): Bitmap {
  const pixels = new Uint32Array(region.width * region.height);
  const fill = (rect: Rect | undefined, colour: Colour): void => {
    const part = rect && intersect(rect, region);
    if (!part) return;
    const pixel = new Uint32Array(Uint8Array.of(...colour, 0xff).buffer)[0]!;
    for (let row = 0; row < part.height; row++) {
      const start = (part.y - region.y + row) * region.width + part.x - region.x;
      pixels.fill(pixel, start, start + part.width);
    }
  };
  fill(region, DESKTOP_COLOUR);
  for (const window of windows.stack.filter(({ minimized }) => !minimized)) {
    fill(window.frame, WINDOW_COLOUR);
    for (const each of window.elements) if (each.properties.colour) fill(visiblePartOf(each), each.properties.colour);
  }
  for (const area of [...overlays].flatMap(({ areas }) => areas)) fill(area, OVERLAY_COLOUR);
  return { width: region.width, height: region.height, data: new Uint8Array(pixels.buffer) };
}

export function screenPort({ machine }: Connection): ScreenPort {
  return {
    async capture(region = SCREEN) {
      const part = intersect(region, SCREEN);
      if (!part) throw new PianolaError('the region lies outside the screen');
      return paint(machine, part);
    },
    async onChange(listener) {
      const stops = [machine.windows.changed.on(listener), machine.windows.elementChanged.on(listener)];
      return () => stops.forEach((stop) => stop());
    },
    changesSince: async (mark = 0) => ({ mark: mark + 1 }),
  };
}

function edgesOf(rect: Rect): Rect[] {
  return [
    { ...rect, height: OUTLINE_WIDTH },
    { ...rect, width: OUTLINE_WIDTH },
    { ...rect, y: rect.y + rect.height - OUTLINE_WIDTH, height: OUTLINE_WIDTH },
    { ...rect, x: rect.x + rect.width - OUTLINE_WIDTH, width: OUTLINE_WIDTH },
  ];
}

export function overlaysPort({ machine: { overlays } }: Connection): OverlaysPort {
  const create = () => {
    const overlay: Overlay = { areas: [] };
    return {
      async draw(look: Overlay): Promise<void> {
        overlays.add(Object.assign(overlay, look));
      },
      async hide(): Promise<void> {
        overlays.delete(overlay);
      },
    };
  };
  return {
    outline() {
      const overlay = create();
      const hide = (): Promise<void> => overlay.hide();
      return { show: (bounds, text) => overlay.draw({ text, areas: edgesOf(bounds) }), hide, close: hide };
    },
    indicator() {
      const overlay = create();
      const show = (text: string): Promise<void> => overlay.draw({ text, areas: [LABEL_AREA] });
      return { bounds: LABEL_AREA, show, close: () => overlay.hide() };
    },
  };
}

/** The fake desktop has no notification service, so a notice is shown as a label. */
export function notificationsPort(connection: Connection): NotificationsPort {
  return {
    async show(notice, signal) {
      const label = overlaysPort(connection).indicator();
      connection.machine.notices.push(notice);
      await label.show(notice.text, 'notice');
      signal.addEventListener(
        'abort',
        () => {
          void label.close();
        },
        { once: true },
      );
      return 'label';
    },
  };
}
