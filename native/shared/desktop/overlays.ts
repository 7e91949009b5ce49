// The look and placement of the indicator and of outlines. A back end only draws the windows.
import { JobQueue } from '../../../core/base/async';
import { intersect, type Rect, type Size } from '../../../core/base/geometry';
import { printable } from '../../../core/base/text/format';
import type { Indicator, IndicatorTone, Outline, OverlaysPort } from '../../../core/ports/overlays';

const TONES: Record<IndicatorTone, number> = { recording: 0xef4444, paused: 0xf59e0b, notice: 0x6366f1 };
const OUTLINE_COLOUR = 0x6366f1;
const OUTLINE_WIDTH = 2;
const TOP_MARGIN = 6;
const LABEL_GAP = 4;
const MAX_LABEL_LENGTH = 100;

/** A window that stays on top, never takes the focus, and lets clicks through. Its methods are called one at a time. */
export interface Overlay {
  /** `place` gets the size that the text needs, and returns the label's bounds. */
  showLabel(text: string, colour: number, place: (size: Size) => Rect): Promise<void>;
  showFrame(bounds: Rect, colour: number, thickness: number): Promise<void>;
  hide(): Promise<void>;
  destroy(): Promise<void>;
}

export interface OverlayScreen {
  /** The window itself should not exist until it is first shown. */
  createOverlay(title: string): Overlay;
  primaryMonitor(): Promise<Rect>;
  bounds(): Promise<Rect>;
}

/** Below the outline, or else above it, or else inside it; always on the screen. */
function placeLabel(label: Size, around: Rect, screen: Rect): Rect {
  const tops = [around.y + around.height + LABEL_GAP, around.y - label.height - LABEL_GAP];
  const y = tops.find((top) => top >= screen.y && top + label.height <= screen.y + screen.height);
  const x = Math.max(screen.x, Math.min(around.x, screen.x + screen.width - label.width));
  return { width: label.width, height: label.height, x, y: y ?? around.y + LABEL_GAP };
}

function placeIndicator({ width, height }: Size, monitor: Rect): Rect {
  return { width, height, x: monitor.x + Math.round((monitor.width - width) / 2), y: monitor.y + TOP_MARGIN };
}

/** Each further line of the text is a label of its own, below the first. */
function createIndicator(screen: OverlayScreen): Indicator {
  const lines = [screen.createOverlay('Pianola indicator')];
  const queue = new JobQueue();
  let bounds: Rect | undefined;
  return {
    get bounds() {
      return bounds;
    },
    show: (text, tone) =>
      queue.run(async () => {
        const monitor = await screen.primaryMonitor();
        const [first, ...others] = text.split('\n');
        await lines[0]!.showLabel(first!, TONES[tone], (size) => (bounds = placeIndicator(size, monitor)));
        let above = bounds!;
        const below = (size: Size): Rect =>
          (above = { ...placeIndicator(size, monitor), y: above.y + above.height + LABEL_GAP });
        for (const [i, line] of others.entries())
          await (lines[i + 1] ??= screen.createOverlay('Pianola guide')).showLabel(line, TONES.notice, below);
        for (const unused of lines.splice(others.length + 1)) await unused.destroy();
      }),
    close: () =>
      queue.run(async () => {
        await Promise.all(lines.map((line) => line.destroy()));
      }),
  };
}

function createOutline(screen: OverlayScreen): Outline {
  const frame = screen.createOverlay('Pianola outline');
  const label = screen.createOverlay('Pianola label');
  const queue = new JobQueue();
  const forBoth = async (action: 'hide' | 'destroy'): Promise<void> => {
    await Promise.all([frame[action](), label[action]()]);
  };
  async function show(bounds: Rect, text?: string): Promise<void> {
    const screenBounds = await screen.bounds();
    const visible = intersect(bounds, screenBounds);
    if (!visible) return forBoth('hide');
    await frame.showFrame(visible, OUTLINE_COLOUR, OUTLINE_WIDTH);
    if (!text) return label.hide();
    const shortened = [...printable(text)].slice(0, MAX_LABEL_LENGTH).join('');
    await label.showLabel(shortened, OUTLINE_COLOUR, (size) => placeLabel(size, visible, screenBounds));
  }
  return {
    show: (bounds, text) => queue.run(() => show(bounds, text)),
    hide: () => queue.run(() => forBoth('hide')),
    close: () => queue.run(() => forBoth('destroy')),
  };
}

export function overlaysOn(screen: OverlayScreen): OverlaysPort {
  return { indicator: () => createIndicator(screen), outline: () => createOutline(screen) };
}
