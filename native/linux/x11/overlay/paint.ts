import { logIgnoredError } from '../../../../core/base/debug';
import type { Rect, Size } from '../../../../core/base/geometry';
import { openLibrary } from '../../../shared/fs/shared-library';

const FONT = 'Sans 13px';
const PADDING = 12;
const DOT_RADIUS = 5;
const HEIGHT = 28;
const CORNER_RADIUS = 8;
const BACKGROUND = 0x1c1f26;
const FOREGROUND = 0xf4f5f7;
const RGB24 = 1;

type Handle = unknown;
type Call = (...args: unknown[]) => Handle;

/** Pixels in the X server's order: blue, green, red, unused. */
export interface Painting extends Size {
  pixels: Buffer;
}

function load() {
  const cairo = openLibrary('libcairo.so.2');
  const pango = openLibrary('libpango-1.0.so.0');
  const both = openLibrary('libpangocairo-1.0.so.0');
  return {
    surface: cairo.func('void *cairo_image_surface_create_for_data(void *, int, int, int, int)') as Call,
    freeSurface: cairo.func('void cairo_surface_destroy(void *)') as Call,
    context: cairo.func('void *cairo_create(void *)') as Call,
    freeContext: cairo.func('void cairo_destroy(void *)') as Call,
    colour: cairo.func('void cairo_set_source_rgb(void *, double, double, double)') as Call,
    paint: cairo.func('void cairo_paint(void *)') as Call,
    arc: cairo.func('void cairo_arc(void *, double, double, double, double, double)') as Call,
    fill: cairo.func('void cairo_fill(void *)') as Call,
    moveTo: cairo.func('void cairo_move_to(void *, double, double)') as Call,
    layout: both.func('void *pango_cairo_create_layout(void *)') as Call,
    show: both.func('void pango_cairo_show_layout(void *, void *)') as Call,
    font: pango.func('void *pango_font_description_from_string(const char *)')(FONT) as Handle,
    setFont: pango.func('void pango_layout_set_font_description(void *, void *)') as Call,
    setText: pango.func('void pango_layout_set_text(void *, const char *, int)') as Call,
    measure: pango.func('void pango_layout_get_pixel_size(void *, _Out_ int *, _Out_ int *)') as Call,
    unref: openLibrary('libgobject-2.0.so.0').func('void g_object_unref(void *)') as Call,
  };
}

let library: ReturnType<typeof load> | undefined;

function draw<T>({ width, height, pixels }: Painting, text: string, use: (context: Handle, layout: Handle) => T): T {
  const lib = (library ??= load());
  const surface = lib.surface(pixels, RGB24, width, height, 4 * width);
  const context = lib.context(surface);
  const layout = lib.layout(context);
  try {
    lib.setFont(layout, lib.font);
    lib.setText(layout, text, -1);
    return use(context, layout);
  } finally {
    lib.unref(layout);
    lib.freeContext(context);
    lib.freeSurface(surface);
  }
}

function blank(width: number, height: number): Painting {
  return { width, height, pixels: Buffer.alloc(4 * width * height) };
}

/** A coloured dot and a line of text. Without cairo and pango it is a patch of the colour alone. */
export function paintLabel(text: string, dotColour: number): Painting {
  let lib: ReturnType<typeof load>;
  try {
    lib = library ??= load();
  } catch (error) {
    logIgnoredError('desktop', error);
    const patch = blank(3 * HEIGHT, HEIGHT);
    for (let at = 0; at < patch.pixels.length; at += 4) patch.pixels.writeUInt32LE(dotColour, at);
    return patch;
  }
  const width: [number] = [0];
  const height: [number] = [0];
  draw(blank(1, 1), text, (_context, layout) => lib.measure(layout, width, height));

  const textLeft = PADDING + 2 * DOT_RADIUS + PADDING * 0.75;
  const label = blank(Math.ceil(textLeft + width[0] + PADDING), HEIGHT);
  draw(label, text, (context, layout) => {
    const use = (rgb: number): unknown =>
      lib.colour(context, ...[16, 8, 0].map((shift) => ((rgb >> shift) & 0xff) / 255));
    use(BACKGROUND);
    lib.paint(context);
    use(dotColour);
    lib.arc(context, PADDING + DOT_RADIUS, HEIGHT / 2, DOT_RADIUS, 0, 2 * Math.PI);
    lib.fill(context);
    use(FOREGROUND);
    lib.moveTo(context, textLeft, Math.round((HEIGHT - height[0]) / 2));
    lib.show(context, layout);
  });
  return label;
}

/** A rectangle with round corners, as one strip per row. */
export function labelShape({ width, height }: Size): Rect[] {
  return Array.from({ length: height }, (_, y) => {
    const intoCorner = Math.max(0, CORNER_RADIUS - 0.5 - Math.min(y, height - 1 - y));
    const inset = Math.round(CORNER_RADIUS - Math.sqrt(CORNER_RADIUS ** 2 - intoCorner ** 2));
    return { x: inset, y, width: width - 2 * inset, height: 1 };
  });
}

export function frameShape({ width, height }: Size, thickness: number): Rect[] {
  const x = Math.max(0, width - thickness);
  const y = Math.max(0, height - thickness);
  return [
    { x: 0, y: 0, width, height: thickness },
    { x: 0, y, width, height: thickness },
    { x: 0, y: 0, width: thickness, height },
    { x, y: 0, width: thickness, height },
  ];
}
