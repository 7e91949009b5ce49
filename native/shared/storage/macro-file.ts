import { fallBackTo } from '../../../core/base/debug';
import { withCommentsOf } from '../../../core/macro/comments';
import { parseMacro } from '../../../core/macro/parse';
import { MAX_MACRO_BYTES, type Macro } from '../../../core/macro/schema';
import { macroLines, serialiseMacro } from '../../../core/macro/serialise';
import type { StepSource } from '../../../core/record/build/step-builder';
import { explaining } from '../fs/file-errors';
import { readTextFile } from '../fs/text-file';
import { replaceFile, type ReplaceOptions } from './replace-file';

/** A recording is written this many steps at a time, so that it is never in memory as a whole. */
const BATCH_STEPS = 1000;

/** Reads and validates a macro. An error message has `name`, then the line or step, then the cause. */
export function readMacroFile(file: string, name = file): Promise<Macro> {
  return explaining(name, async () => parseMacro(await readTextFile(file, MAX_MACRO_BYTES)));
}

/** Saves a macro atomically, even across a power cut. Returns the path of the old version's backup, if any. */
export function writeMacroFile(file: string, macro: Macro, options?: ReplaceOptions): Promise<string | undefined> {
  return explaining(`Cannot save ${file}`, () => replaceFile(file, serialiseMacro(macro), options));
}

/** Saves a new version of the macro that is in `file`, and keeps the comments that were written in it. */
export function updateMacroFile(file: string, macro: Macro, options?: ReplaceOptions): Promise<string | undefined> {
  return explaining(`Cannot save ${file}`, async () => {
    const text = serialiseMacro(macro);
    // Comments cannot be carried over from a missing or damaged file.
    const commented = await readTextFile(file, MAX_MACRO_BYTES)
      .then((old) => withCommentsOf(old, text))
      .catch(fallBackTo(text, 'files'));
    return replaceFile(file, commented, options);
  });
}

function* batches(lines: Iterable<string>): Generator<string> {
  const batch: string[] = [];
  for (const line of lines) if (batch.push(line) === BATCH_STEPS) yield batch.splice(0).join('');
  yield batch.join('');
}

/** Like `writeMacroFile`, for a recording of any length. `head` is the macro without its steps. */
export function writeRecordingFile(file: string, head: Macro, steps: StepSource): Promise<string | undefined> {
  return explaining(`Cannot save ${file}`, () => replaceFile(file, batches(macroLines(head, steps))));
}
