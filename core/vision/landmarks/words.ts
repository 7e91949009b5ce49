import { LATE, within } from '../../base/async';
import { fallBackTo } from '../../base/debug';
import { inflate, intersect, type Rect } from '../../base/geometry';
import type { Landmark, RecordedLook } from '../../macro/target';
import type { Bitmap } from '../../model/bitmap';
import type { OcrPort } from '../../ports/ocr';
import { textOf } from '../ocr/find';
import { crop } from '../pictures/bitmap';
import { SLACK } from './boxes';

/** The OCR timeout is short, because the words are only used in descriptions for the user. */
const READING_MS = 5000;
const MAX_TEXT_LENGTH = 80;
/** Narrower boxes are skipped, because OCR would read an icon as a letter or two. */
const MIN_ASPECT = 1.2;

/** The words in one box of a picture, as OCR reads them. Undefined if it finds none. */
async function wordsIn(
  ocr: OcrPort,
  picture: Bitmap,
  box: Rect,
  signal: AbortSignal,
  timeout: number,
): Promise<string | undefined> {
  if (box.width < MIN_ASPECT * box.height) return undefined;
  const part = intersect(inflate(box, SLACK), { x: 0, y: 0, width: picture.width, height: picture.height })!;
  const words = await within(timeout, ocr.read(crop(picture, part), signal).catch(fallBackTo([], 'play')));
  const text = words === LATE ? '' : textOf(words).replace(/\s+/g, ' ').slice(0, MAX_TEXT_LENGTH);
  return /[\p{L}\p{N}]/u.test(text) ? text : undefined;
}

/** The text of the first landmark, and of the landmark that identifies its row. */
export async function namesOf(
  ocr: OcrPort,
  picture: Bitmap,
  landmarks: readonly Landmark[],
  signal: AbortSignal,
  timeout = READING_MS,
): Promise<Pick<RecordedLook, 'text' | 'row'>> {
  const inRow = landmarks.findLast((landmark) => landmark.inRow);
  return {
    text: await wordsIn(ocr, picture, landmarks[0]!, signal, timeout),
    row: inRow && (await wordsIn(ocr, picture, inRow, signal, timeout)),
  };
}
