import * as z from 'zod';
import { ignoreError } from '../../core/base/debug';
import { insert, stepsAt } from '../../core/macro/edit/structure';
import { InputError, messageOf } from '../../core/base/errors';
import { firstIssue, valueAt } from '../../core/macro/issues';
import { newMacro, stepSchema } from '../../core/macro/schema';
import { serialiseMacro } from '../../core/macro/serialise';
import type { Step } from '../../core/macro/steps/registry';
import { parseJson } from '../../core/base/text/json';
import type { MacroDocument } from '../state/document';
import { api } from '../state/app-state';

/** The copied text and the id of its source macro, whose folder holds the steps' pictures. */
let copied: { text: string; from: string } | undefined;

/** Copies the selected steps to the clipboard as a serialised macro. */
export async function copySteps({ id, state }: MacroDocument): Promise<void> {
  copied = { from: id, text: serialiseMacro(newMacro(stepsAt(state.outline, state.selection))) };
  await api.copyText(copied.text);
}

/** Parses a whole macro, an array of steps, or steps copied from the lines of a macro file. */
function stepsIn(text: string): Step[] {
  try {
    const items = (parseJson(`[${text.trim()}\n]`) as unknown[]).flat();
    const raw = items.flatMap((item) => (valueAt(item, ['format']) === 'pianola' ? valueAt(item, ['steps']) : [item]));
    const steps = z.array(stepSchema).safeParse(raw);
    if (!steps.success) throw new InputError(firstIssue(steps.error, raw, 1).message);
    if (steps.data.length === 0) throw new InputError('it is empty');
    return steps.data;
  } catch (error) {
    throw new InputError(`The clipboard holds no steps: ${messageOf(error)}`);
  }
}

export async function pasteSteps(document: MacroDocument): Promise<void> {
  const text = await api.readClipboard();
  let steps = stepsIn(text);
  if (copied?.text === text && copied.from !== document.id) {
    // If the source macro has been closed since the copy, the picture paths stay unchanged.
    const adopted = await api
      .relocateSteps({ from: copied.from, to: document.id, text: JSON.stringify(steps) })
      .catch(ignoreError('app'));
    if (adopted) steps = JSON.parse(adopted) as Step[];
  }
  document.edit((outline) => insert(outline, document.spot, steps));
}
