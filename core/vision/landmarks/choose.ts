import { centre, contains, inflate, type Point, type Rect } from '../../base/geometry';
import type { Landmark } from '../../macro/target';
import type { Greymap } from '../grey';
import { SLACK, TEXT_HEIGHT, gapAcross, gapDown, isInOpenSpace, isText, patchAround, sharesBackground } from './boxes';
import { captionUnder, wholeCaption } from './captions';
import { cellOf, columnsLeftOf } from './columns';
import { findLandmarks } from './match';
import { segment } from './segment';

// Chooses the landmarks of a clicked point: the phrases or icons by which a person would recognise the place.

/** How far above and below the point landmarks are looked for. */
const BAND = 110;
/** A point this far above or below a phrase is still on its line or its button. */
const LINE_SLACK = 8;
/** The text of a button or row starts at most this far right of the point. Text beyond belongs to something else. */
const MAX_PADDING = 80;
/** If no text is on the point's line, a box within this distance serves as its landmark. */
const NEARBY = 30;
/** How many of the first columns of a table, and how many other phrases, may be added to the nearest landmark. */
const MAX_KEYS = 2;
const MAX_ADDED = 3;
/** A narrower box may be the number of a row, which passes to another row when one is inserted. */
const MIN_ANCHOR_WIDTH = 18;

export interface LandmarkChoice {
  landmarks: Landmark[];
  /** Whether the point is on the first landmark, or on the icon, row or button that it labels. */
  direct: boolean;
  /** If the point is in a table: the cells to the left of its cell, nearest first. */
  leftColumns?: Rect[];
}

function firstChoice(grey: Greymap, point: Point, boxes: Rect[]): LandmarkChoice | undefined {
  const caption = captionUnder(grey, point, boxes);
  if (caption) return { landmarks: wholeCaption(grey, caption, boxes), direct: true };

  const nearest = (among: Rect[]): Rect | undefined =>
    among.sort((a, b) => gapDown(point, a) - gapDown(point, b) || gapAcross(point, a) - gapAcross(point, b))[0];
  const onLine = boxes.filter((box) => isText(box) && gapDown(point, box) <= LINE_SLACK);
  const own =
    nearest(boxes.filter((box) => contains(inflate(box, SLACK), point))) ??
    nearest(onLine.filter((box) => box.x - point.x <= MAX_PADDING && sharesBackground(grey, point, box)));
  if (own) {
    const cell = isText(own) ? cellOf(grey, own, point, boxes) : own;
    const lines = cell.width < own.width ? [cell] : wholeCaption(grey, own, boxes);
    // The left columns are the part of this box to the left of the cell, followed by other boxes.
    const rest = cell.x > own.x ? [{ ...own, width: cell.x - own.x }] : [];
    return {
      landmarks: lines,
      direct: true,
      leftColumns: isText(own) ? [...rest, ...columnsLeftOf(grey, own, boxes)] : [],
    };
  }

  const patch = isInOpenSpace(grey, point) ? undefined : patchAround(grey, point);
  if (patch) return { landmarks: [patch], direct: true };

  // An empty field is identified by its label, and keeps its offset from the label when the window is resized.
  const label = nearest(onLine.filter((box) => box.x < point.x));
  const away = (box: Rect): number => Math.hypot(gapAcross(point, box), gapDown(point, box));
  const other =
    label ??
    boxes.filter((box) => box.height >= TEXT_HEIGHT.least && away(box) <= NEARBY).sort((a, b) => away(a) - away(b))[0];
  return other && { landmarks: [other], direct: false };
}

/**
 * The landmarks of a point in a picture of its window. In a table, or if the nearest landmark repeats (such as a Delete
 * button), more landmarks are added to identify the row. Undefined if nothing is drawn near the point.
 */
export function chooseLandmarks(grey: Greymap, point: Point, container?: Rect): LandmarkChoice | undefined {
  const all = segment(grey, { x: 0, y: point.y - BAND, width: grey.width, height: 2 * BAND });
  const boxes = container ? all.filter((box) => contains(container, centre(box))) : all;
  const choice = firstChoice(grey, point, boxes);
  if (!choice) return undefined;
  const { landmarks } = choice;
  const isUnique = (...added: Landmark[]): boolean => findLandmarks(grey, grey, [...landmarks, ...added]).length === 1;
  const isKey = (box: Rect): boolean => box.width >= MIN_ANCHOR_WIDTH && findLandmarks(grey, grey, [box]).length === 1;
  const keys = (choice.leftColumns ?? []).filter(isKey).slice(-MAX_KEYS);
  landmarks.push(...keys.map((box) => ({ ...box, inRow: true as const })));
  if (isUnique()) return choice;

  const first = landmarks[0]!;
  const away = (box: Rect): number => Math.hypot(gapAcross(point, box), 4 * gapDown(point, box));
  const others = boxes
    .filter((box) => !landmarks.includes(box) && isText(box) && box.width >= MIN_ANCHOR_WIDTH)
    .sort((a, b) => away(a) - away(b))
    .slice(0, 4 * MAX_ADDED);
  const inRow = others
    .filter((box) => gapDown(centre(first), box) === 0)
    .map((box) => ({ ...box, inRow: true as const }));
  const anchors = inRow.filter((box) => isUnique(box)).slice(0, MAX_ADDED);
  const added = anchors.length > 0 ? anchors : others.filter((box) => isUnique(box)).slice(0, 1);
  return { ...choice, landmarks: [...landmarks, ...added] };
}
