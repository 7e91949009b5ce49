// Fills in the paths and patterns of the file steps. A value from a table or from the screen must not change which
// folder or which kind of file the macro's author meant.

import { PianolaError } from '../../base/errors';
import { quote } from '../../base/text/format';
import type { TextValue } from '../../macro/fields';
import { sourceOf } from '../../macro/steps/wording';
import { partsOf } from '../../macro/value-parts';
import { escapePattern } from '../../model/files/pattern';
import type { Variables } from './variables';

const PARENT_FOLDER = /(^|[\\/])\.\.([\\/]|$)/;

export function fillPath(value: TextValue, variables: Variables): string {
  const path = variables.fill(value);
  if (path.trim() === '') throw new PianolaError('the path is empty');
  if (/[\0\r\n]/.test(path))
    throw new PianolaError(`the path ${quote(path, 200)} holds a line break or a null character`);
  const parts = partsOf(value);
  const texts = parts.map((part) => variables.fill(part));
  // "${folder}/a.txt" would otherwise name a file at the root of the disk.
  if (texts[0] === '' && typeof parts[0] === 'object' && /^[\\/]/.test(path))
    throw new PianolaError(`the path has no folder, because ${quote(sourceOf(parts[0]))} is empty`);
  const leaving = texts.find((text, i) => i > 0 && typeof parts[i] === 'object' && PARENT_FOLDER.test(text));
  if (leaving !== undefined) throw new PianolaError(`the value ${quote(leaving)} would lead out of the folder`);
  return path;
}

export function fillPattern(value: TextValue | undefined, variables: Variables): string | undefined {
  if (value === undefined) return undefined;
  const texts = partsOf(value).map((part) => {
    if (typeof part === 'string') return part;
    const text = variables.fill(part);
    if (text === '')
      throw new PianolaError(`${quote(sourceOf(part))} is empty, so the pattern could match other files`);
    return escapePattern(text);
  });
  return texts.join('');
}

/** Throws if one of the texts, which are about to reach the disk, holds a secret. */
export function refuseSecrets(variables: Pick<Variables, 'holdsSecret'>, ...texts: string[]): void {
  if (texts.some((text) => variables.holdsSecret(text)))
    throw new PianolaError('a secret is never written to a file, or used in the name of one');
}
