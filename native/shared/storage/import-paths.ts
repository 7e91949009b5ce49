// The files that a script names count from the script's folder, and those of a macro from the macro's.

import { realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo, ignoreError } from '../../../core/base/debug';
import { messageOf } from '../../../core/base/errors';
import { printable } from '../../../core/base/text/format';
import type { TextValue } from '../../../core/macro/fields';
import type { Macro } from '../../../core/macro/schema';
import type { StepOf } from '../../../core/macro/steps/registry';
import { flattenSteps, targetsOf } from '../../../core/macro/walk';
import { isWholeAddress } from '../../../core/model/address';
import { isNetworkPath } from '../fs/network-path';
import { resolveFrom } from './files';
import { nameOfPicture, readPicture, storePicture } from './macro-pictures';
import { makePathsAbsolute } from './relocate';

/** Windows looks for these in the working folder, even without a folder in their name. */
const WINDOWS_PROGRAM = /\.(exe|com|bat|cmd)$/i;

export interface Belongings {
  /** The pictures to save beside the macros. */
  pictures: Buffer[];
  /** The files that are missing or cannot be used, and the paths that could not be adjusted. */
  warnings: string[];
}

const isFile = async (file: string): Promise<boolean> => !!(await stat(file).catch(ignoreError('files')))?.isFile();

const mayBeRelativePath = (word: TextValue): boolean =>
  typeof word !== 'string' || !(path.isAbsolute(word) || isWholeAddress(word) || /^-[^=]*$/.test(word));

/** A program that names no file keeps its usual working folder, so that the script's folder may be deleted. */
async function runFromFolder(step: StepOf<'launch' | 'run'>, folder: string): Promise<void> {
  const [program, ...words] = step.command ?? [];
  if (step.cwd !== undefined) return;
  const isBeside =
    typeof program !== 'string' ||
    (path.basename(program) !== program && mayBeRelativePath(program)) ||
    (WINDOWS_PROGRAM.test(program) && (await isFile(path.join(folder, program))));
  if (isBeside || words.some(mayBeRelativePath)) step.cwd = folder;
}

/** A script from Windows separates folders with backslashes. */
async function findPicture(picture: string, script: string): Promise<string> {
  const file = resolveFrom(picture, script);
  return (await isFile(file)) ? file : resolveFrom(picture.replaceAll('\\', '/'), script);
}

/**
 * Changes the macros from the file `script` so that they work from the folder `to`. Without that folder, nothing can be
 * copied, so pictures get absolute paths as well.
 */
export async function adjustPaths(macros: readonly Macro[], script: string, to?: string): Promise<Belongings> {
  const source = path.resolve(script);
  const from = path.dirname(source);
  // A script may name one file in many ways.
  const pictures = new Map<string, Buffer>();
  const warnings = new Set<string>();
  const places = new Map<string, string>();

  async function placeOf(picture: string): Promise<string> {
    if (isNetworkPath(picture)) {
      warnings.add(`The picture ${picture} is on another computer, and was not copied.`);
      return picture;
    }
    const file = await findPicture(picture, source);
    const real = await realpath(file).catch(fallBackTo(file, 'files'));
    try {
      const png = await readPicture(path.dirname(real), path.basename(real));
      if (to === undefined) return file;
      const name = nameOfPicture(png);
      pictures.set(name, png);
      return name;
    } catch (error) {
      warnings.add(`${messageOf(error)}. The macro needs a PNG file at ${file}.`);
      return file;
    }
  }

  for (const macro of macros) {
    for (const warning of makePathsAbsolute(macro, from, to ?? "the macro's folder")) warnings.add(warning);
    // A reader may use one target in several steps, and it must be changed only once.
    const steps = flattenSteps(macro.steps).map(({ step }) => step);
    for (const step of steps) if (step.do === 'launch' || step.do === 'run') await runFromFolder(step, from);
    for (const target of new Set(steps.flatMap(targetsOf))) {
      if (target.picture === undefined) continue;
      if (!places.has(target.picture)) {
        const place = await placeOf(target.picture);
        places.set(target.picture, place).set(place, place);
      }
      target.picture = places.get(target.picture);
    }
  }
  return { pictures: [...pictures.values()], warnings: [...warnings].map(printable) };
}

export async function saveBelongings({ pictures }: Belongings, folder: string): Promise<void> {
  for (const png of pictures) await storePicture(folder, png);
}
