/** The margins in pixels: `LEAD` before the first step, and `TAIL` after the last step for its label. */
const LEAD = 10;
const TAIL = 160;
const MAX_ZOOM = 10;
const LEAST_SPAN_MS = 1000;
const MIN_TICK_PIXELS = 80;
const TICKS_MS = [
  10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 30_000, 60_000, 120_000, 300_000, 600_000, 1_800_000, 3_600_000,
];

/** The time at the left edge, and pixels per millisecond. */
export interface Viewport {
  from: number;
  zoom: number;
}

/** Maps between time and pixels for the visible part of the time axis. By default the whole macro is visible. */
export class Scale implements Viewport {
  readonly from: number;
  readonly zoom: number;
  readonly fits: boolean;
  /** The greatest `from`. */
  readonly last: number;

  constructor(
    readonly width: number,
    readonly duration: number,
    wanted?: Viewport,
  ) {
    const room = Math.max(1, width - LEAD - TAIL);
    const fit = room / Math.max(duration, LEAST_SPAN_MS);
    this.zoom = Math.max(fit, Math.min(MAX_ZOOM, wanted?.zoom ?? 0));
    this.fits = this.zoom === fit;
    this.last = Math.max(0, duration - room / this.zoom);
    this.from = Math.max(0, Math.min(this.last, wanted?.from ?? 0));
  }

  x(time: number): number {
    return LEAD + (time - this.from) * this.zoom;
  }

  time(x: number): number {
    return this.from + (x - LEAD) / this.zoom;
  }

  /** Zooms so that the time at `x` stays in place. */
  zoomed(factor: number, x = this.width / 2): Viewport {
    const zoom = Math.min(MAX_ZOOM, this.zoom * factor);
    return { zoom, from: this.time(x) - (x - LEAD) / zoom };
  }

  panned(pixels: number): Viewport {
    return { zoom: this.zoom, from: this.from + pixels / this.zoom };
  }

  /** Returns a viewport that shows `time`, or undefined if that time is already visible. */
  showing(time: number): Viewport | undefined {
    const x = this.x(time);
    return x >= 0 && x < this.width - LEAD ? undefined : this.panned(x - this.width / 4);
  }

  ticks(): { time: number; label: string }[] {
    const least = MIN_TICK_PIXELS / this.zoom;
    const hour = TICKS_MS.at(-1)!;
    const apart = TICKS_MS.find((ms) => ms >= least) ?? Math.ceil(least / hour) * hour;
    const first = Math.max(0, Math.floor(this.time(0) / apart));
    return Array.from({ length: Math.ceil(this.width / this.zoom / apart) + 1 }, (_, i) => {
      const time = (first + i) * apart;
      return { time, label: clock(time, apart < 100 ? 2 : apart < 1000 ? 1 : 0) };
    });
  }
}

function clock(ms: number, decimals: number): string {
  const seconds = ((ms % 60_000) / 1000).toFixed(decimals);
  if (ms < 60_000) return `${seconds} s`;
  const hours = Math.floor(ms / 3_600_000);
  const minutes = Math.floor(ms / 60_000) % 60;
  const rest = seconds.padStart(decimals ? decimals + 3 : 2, '0');
  return hours ? `${hours}:${String(minutes).padStart(2, '0')}:${rest}` : `${minutes}:${rest}`;
}
