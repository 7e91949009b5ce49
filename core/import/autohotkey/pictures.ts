// ImageSearch. The place that it finds has no numbers here, but the pointer can move there.

import type { Builtin } from '../script/language';
import { isKind, isObject, knownText, object, unknown } from '../script/values';
import { SkippedLineError } from '../unread';
import { setting } from './settings';
import { fill, numberIn, outcome, wholeOr } from './values';

export const imageSearch: Builtin = ([foundX, foundY, left, top, right, bottom, file], lowering) => {
  lowering.set('errorlevel', unknown('the search for the picture is not imported'));
  const picture = knownText(isObject(file, 'path') ? file.fields.get('value') : file)
    .trim()
    .replace(/^\*\d+\s+/, '');
  if (!/^[^*].*\.png$/i.test(picture))
    throw new SkippedLineError('only a PNG file without options can be searched for');
  const isToEdge = [right, bottom].every(
    (edge) => isKind(edge, 'computed') && /^\[screen (width|height)[^\]]*\]$/.test(edge.formula),
  );
  const isAll = isToEdge && numberIn(left) === 0 && numberIn(top) === 0;
  const [x, y] = [wholeOr(left, 0), wholeOr(top, 0)];
  const region = isAll
    ? {}
    : { region: { x, y, width: wholeOr(right, 0) - x + 1, height: wholeOr(bottom, 0) - y + 1 } };
  const mode = setting(lowering, 'pixelOrigin');
  if (!isAll && mode === 'window' && x === 0 && y === 0)
    lowering.note("The region for a picture now starts at the corner of the window's content, and not of its frame.");
  else if (!isAll && mode === 'window')
    throw new SkippedLineError("a region that counts from a window's frame is not imported");
  const window = isAll || mode === 'screen' ? {} : { window: { focused: true as const } };
  const target = { picture: picture.replaceAll('\\', '/'), ...window, ...region };
  const isFound = lowering.observe('picture found', { present: target });
  lowering.note('Pianola compares pictures with its own tolerance.');
  const place = { value: 0, mode, picture: JSON.stringify(target) };
  fill(foundX, object('position', { ...place, axis: 'x' }), lowering);
  fill(foundY, object('position', { ...place, axis: 'y' }), lowering);
  return outcome(isFound, lowering);
};

/** Pulover's Macro Creator calls this to go from the corner of the picture that was found to its centre. */
export const centreOnPicture: Builtin = (names, lowering) => {
  for (const name of names.map(knownText)) {
    const place = lowering.get(name);
    if (!isObject(place, 'position') || !place.fields.has('picture'))
      throw new SkippedLineError('the search for the picture is not imported');
    lowering.set(name, object('position', { ...Object.fromEntries(place.fields), isCentred: true }));
  }
};
