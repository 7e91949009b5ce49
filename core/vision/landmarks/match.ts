import { inflate, type Point, type Rect } from '../../base/geometry';
import type { Landmark } from '../../macro/target';
import type { Greymap } from '../grey';
import { EDGE_LEVELS, WORD_GAP } from './segment';

// Finds a phrase or icon by its shape alone. Each pixel is scaled from 0 for the background to 1 for the foreground
// (the "ink"), so hovering and selection do not matter. No single pixel may differ much, so "invoice-12" does not match
// "invoice-13".

const MAX_DIFFERENCE = 0.42;
/** A disabled control is drawn faintly, and must not count. Selected text is light on dark, with less contrast. */
const MIN_CONTRAST = { same: 0.62, inverted: 0.4 };
const PROBES = 12;
const GRADIENT_LEVELS = 8;
/** A row with at least this fraction of ink is an underline, which a link gets on hover. */
const UNDERLINE = 0.85;
const MAX_UNDERLINE_ROWS = 2;
/** A pressed button shifts its label by up to this many pixels. */
export const PLACE_SLACK = 2;
const MAX_MATCHES = 1000;

/** The brightness of the background, and the signed difference between the ink and the background. */
interface InkLevels {
  background: number;
  contrast: number;
}

const levelAt = ({ width, data }: Greymap, x: number, y: number): number => data[y * width + x]!;
const inkAt = (grey: Greymap, { background, contrast }: InkLevels, x: number, y: number): number =>
  (levelAt(grey, x, y) - background) / contrast;

function sampleEvenly<T>(items: T[]): T[] {
  const count = Math.min(PROBES, items.length);
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]!);
}

/** The brightness of the background. A gradient spreads it over neighbouring levels, so those count for it too. */
function commonestLevel(levels: number[]): number {
  const counts = new Uint32Array(256);
  for (const level of levels) counts[level]!++;
  const weight = (level: number): number =>
    counts
      .subarray(Math.max(0, level - GRADIENT_LEVELS), level + GRADIENT_LEVELS + 1)
      .reduce((a, b) => a + b, counts[level]!);
  return [...new Set(levels)].reduce((best, level) => (weight(level) > weight(best) ? level : best));
}

/** Whether a phrase continues within `reach` of one side of its box. A border or the picture's edge ends the phrase. */
function phraseContinues(grey: Greymap, tone: InkLevels, box: Rect, direction: 1 | -1, reach: number): boolean {
  const isInked = (x: number, y: number): boolean =>
    y < 0 || y >= grey.height || Math.abs(inkAt(grey, tone, x, y)) > MAX_DIFFERENCE;
  const bottom = box.y + box.height;
  for (let i = 1; i <= reach; i++) {
    const x = direction > 0 ? box.x + box.width - 1 + i : box.x - i;
    if (x < 0 || x >= grey.width) return false;
    // A border reaches past the text at both ends, even if it is dotted.
    if ((isInked(x, box.y - 2) || isInked(x, box.y - 1)) && (isInked(x, bottom) || isInked(x, bottom + 1)))
      return false;
    for (let y = box.y; y < bottom; y++) if (inkAt(grey, tone, x, y) > MAX_DIFFERENCE) return true;
  }
  return false;
}

/** One box of a picture, ready to be searched for. */
class Template {
  private readonly tone: InkLevels;
  /** Places within the box where the ink is strongest, and where there is none. */
  private readonly inkProbes: Point[];
  private readonly backgroundProbes: Point[];
  /**
   * The known ends of the phrase: the side, the distance beyond the box (which may omit a full stop), and how many
   * pixels after that must be blank.
   */
  private readonly ends: { side: 1 | -1; beyond: number; reach: number }[];

  constructor(
    private readonly picture: Greymap,
    private readonly box: Rect,
  ) {
    const pixels: (Point & { level: number })[] = [];
    for (let x = 0; x < box.width; x++)
      for (let y = 0; y < box.height; y++) pixels.push({ x, y, level: levelAt(picture, box.x + x, box.y + y) });
    const background = commonestLevel(pixels.map(({ level }) => level));
    const extreme = pixels.reduce(
      (far, { level }) => (Math.abs(level - background) > Math.abs(far) ? level - background : far),
      0,
    );
    this.inkProbes = sampleEvenly(pixels.filter(({ level }) => (level - background) / extreme >= 0.8));
    this.backgroundProbes = sampleEvenly(pixels.filter(({ level }) => Math.abs(level - background) <= 2));
    this.tone = this.toneAt(picture, box);
    this.ends = ([1, -1] as const).flatMap((side) => {
      // The edge of the picture may have cut the phrase, so nothing is known of what lies past it.
      const room = side > 0 ? picture.width - box.x - box.width : box.x;
      for (let beyond = 0; beyond < WORD_GAP; beyond++) {
        const reach = Math.min(WORD_GAP - 1, room - beyond);
        if (!phraseContinues(picture, this.tone, inflate(box, beyond, 0), side, reach))
          return [{ side, beyond, reach }];
      }
      return [];
    });
  }

  /** The top left corner of every match on `screen`. */
  find(screen: Greymap): Point[] {
    const { box, tone, inkProbes, backgroundProbes } = this;
    if (inkProbes.length === 0) return [];
    const { width, data } = screen;
    const offsets = (probes: Point[]): number[] => probes.map(({ x, y }) => y * width + x);
    const inks = offsets(inkProbes);
    const backgrounds = offsets(backgroundProbes);
    const least = Math.max(EDGE_LEVELS / 2, (MIN_CONTRAST.inverted * Math.abs(tone.contrast)) / 2);
    const found: Point[] = [];
    for (let y = 0; y + box.height <= screen.height && found.length < MAX_MATCHES; y++) {
      for (let x = 0, at = y * width; x + box.width <= width; x++, at++) {
        const background = data[at + backgrounds[0]!]!;
        const contrast = data[at + inks[0]!]! - background;
        if (Math.abs(contrast) < least) continue;
        let i = 1;
        while (i < inks.length && (data[at + inks[i]!]! - background) / contrast > 0.4) i++;
        if (i === inks.length && this.isAt(screen, { ...box, x, y })) found.push({ x, y });
      }
    }
    return found;
  }

  private toneAt({ width, data }: Greymap, corner: Point): InkLevels {
    const mean = (probes: Point[]): number =>
      probes.reduce((sum, { x, y }) => sum + data[(corner.y + y) * width + corner.x + x]!, 0) / probes.length;
    const background = mean(this.backgroundProbes);
    return { background, contrast: mean(this.inkProbes) - background };
  }

  private isAt(screen: Greymap, place: Rect): boolean {
    const { picture, box } = this;
    const tone = this.toneAt(screen, place);
    const ratio = tone.contrast / this.tone.contrast;
    if (ratio < MIN_CONTRAST.same && ratio > -MIN_CONTRAST.inverted) return false;
    let underlines = 0;
    for (let y = 0; y < box.height; y++) {
      const inked = { recorded: 0, seen: 0 };
      let differs = false;
      for (let x = 0; x < box.width; x++) {
        const recorded = inkAt(picture, this.tone, box.x + x, box.y + y);
        const seen = inkAt(screen, tone, place.x + x, place.y + y);
        // An icon beside the words keeps its colours when their row is highlighted.
        const isUnchanged =
          ratio > 0 && levelAt(picture, box.x + x, box.y + y) === levelAt(screen, place.x + x, place.y + y);
        differs ||= !isUnchanged && Math.abs(recorded - seen) > MAX_DIFFERENCE;
        if (recorded > MAX_DIFFERENCE) inked.recorded++;
        if (seen > MAX_DIFFERENCE) inked.seen++;
      }
      if (!differs) continue;
      const isUnderline = y > box.height / 2 && Math.max(inked.recorded, inked.seen) >= UNDERLINE * box.width;
      if (!isUnderline || box.width < 2 * box.height || ++underlines > MAX_UNDERLINE_ROWS) return false;
    }
    return !this.ends.some(({ side, beyond, reach }) =>
      phraseContinues(screen, tone, inflate(place, beyond, 0), side, reach),
    );
  }
}

/**
 * Every place where `screen` shows the landmarks of `picture` in the same relative positions. Each is returned as the
 * shift from the picture's coordinates to the screen's.
 */
export function findLandmarks(screen: Greymap, picture: Greymap, landmarks: readonly Landmark[]): Point[] {
  const shiftsOf = (landmark: Landmark): Point[] =>
    new Template(picture, landmark).find(screen).map(({ x, y }) => ({ x: x - landmark.x, y: y - landmark.y }));
  const close = (a: number, b: number): boolean => Math.abs(a - b) <= PLACE_SLACK;
  // Remove near duplicates, since a simple shape can also match one pixel further on.
  let shifts = shiftsOf(landmarks[0]!).filter(
    (shift, i, all) => all.findIndex((other) => close(other.x, shift.x) && close(other.y, shift.y)) === i,
  );
  for (const landmark of landmarks.slice(1)) {
    const others = shifts.length > 0 ? shiftsOf(landmark) : [];
    shifts = shifts.filter(({ x, y }) =>
      others.some((other) => close(other.y, y) && (landmark.inRow || close(other.x, x))),
    );
  }
  return shifts;
}
