import { InputError } from '../../../core/base/errors';
import type { Macro } from '../../../core/macro/schema';
import { api } from '../../state/app-state';
import type { MacroDocument } from '../../state/document';

async function saveAsVersion({ id, file }: MacroDocument): Promise<void> {
  await file.save();
  if (file.dirty) throw new InputError('There are changes that could not be saved. Deal with those first.');
  await api.keepVersion(id);
}

/**
 * Restores a version as an ordinary edit. So Undo works, and a macro from outside the library is checked for trust as
 * after any other change. The macro keeps its present name. `listedName` serves for a file that is damaged.
 */
export async function restoreVersion(document: MacroDocument, version: number, listedName: string): Promise<void> {
  const { id } = document;
  const old = JSON.parse(await api.readVersion({ id, version })) as Macro;
  await saveAsVersion(document);
  if (document.ready) document.replace({ ...old, name: document.state.macro.name });
  else await api.saveMacro({ id, text: JSON.stringify({ ...old, name: listedName }), modified: null });
  await saveAsVersion(document);
}
