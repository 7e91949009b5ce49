import { InputError } from '../../base/errors';
import { withProblem } from '../../base/problem';
import { plural } from '../../base/text/format';
import { nameOfStep } from '../../macro/describe';
import type { Macro } from '../../macro/schema';
import { fileFieldsOf, targetsOf } from '../../macro/steps/inspect';
import { hasTrait, type Step } from '../../macro/steps/registry';
import type { FilesPort } from '../../ports/files';
import type { PlayOptions } from '../state/options';
import { needsPicture } from '../targets/needed-picture';
import { stepsToPlay } from './planned-steps';

const mayWritePicture = (step: Step): boolean =>
  step.do === 'script' ||
  step.do === 'run' ||
  step.do === 'waitForFile' ||
  fileFieldsOf(step).some(({ access }) => access === 'write');

/**
 * Throws before the run starts if a step needs a picture that is missing. Returns a note if the steps can do without
 * the missing pictures.
 */
export async function checkPictures(macro: Macro, files: FilesPort, options: PlayOptions): Promise<string[]> {
  const exists = new Map<string, boolean>();
  const spare = new Set<string>();
  const lists = await stepsToPlay(macro, files, options);
  let mayBeMade: boolean | undefined;
  for (const { planned, called } of lists) {
    for (const { step, index } of planned()) {
      for (const target of targetsOf(step)) {
        if (target.picture === undefined) continue;
        const file = files.resolve(target.picture, called ?? options.source);
        if (!exists.has(file)) exists.set(file, await files.isFile(file));
        if (exists.get(file)) continue;
        mayBeMade ??= lists.some((list) => [...list.planned()].some((each) => mayWritePicture(each.step)));
        const isRecorded = (target.x ?? target.element) !== undefined;
        if (!isRecorded && mayBeMade) continue;
        // Keys go to the element itself, whatever it looks like.
        const isForKeys = target.element !== undefined && hasTrait(step, 'usesFocus');
        if (isForKeys || !needsPicture(target, options.strict ? 'none' : (step.fallback ?? 'renamed'))) {
          spare.add(file);
          continue;
        }
        const error = new InputError(
          `${nameOfStep(step, index)}${called ? ` of ${called}` : ''} needs the picture ${file}, which is missing, ` +
            'so nothing was played.\nPut the picture back, or pick the target again. ' +
            'To send a macro with its pictures, use Share or "pianola pack".',
        );
        throw withProblem(error, { kind: 'pictureMissing', step: called ? undefined : index });
      }
    }
  }
  const [first] = spare;
  if (first === undefined) return [];
  return [
    `the macro plays without ${plural(spare.size, 'missing picture')} that it does not rely on, such as ${first}`,
  ];
}
