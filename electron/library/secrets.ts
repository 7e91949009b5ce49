import { readFile, readdir, rename, rm, stat, utimes } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo, ignoreError } from '../../core/base/debug';
import { InputError } from '../../core/base/errors';
import { fileStem, recordingName } from '../../core/macro/library';
import { nameFromSteps, nameQuotes } from '../../core/macro/recording-name';
import { MACRO_EXTENSION, type Macro } from '../../core/macro/schema';
import { markSecret, secretName } from '../../core/macro/secret';
import { serialiseMacro } from '../../core/macro/serialise';
import type { Step } from '../../core/macro/steps/registry';
import { flattenSteps } from '../../core/macro/walk';
import { requiredSecrets } from '../../core/play/variables/variables';
import { writeAtomically } from '../../native/shared/fs/atomic-file';
import { libraryFolder, runsFolder } from '../../native/shared/fs/paths';
import { forgetErrors } from '../../native/shared/results/library-records';
import { listBackups, removeBackup } from '../../native/shared/storage/backups';
import { damagedCataloguePath } from '../../native/shared/storage/catalogue-file';
import { TRASH } from '../../native/shared/storage/library';
import { readMacroFile } from '../../native/shared/storage/macro-file';
import type { Payload } from '../ipc/contract';
import type { Macros } from './macros';

/** A shorter text would be found by chance in backups that have nothing to do with it. */
const MIN_SEARCHED_LENGTH = 4;

const textOf = (step?: Step): string | undefined =>
  step?.do === 'type' ? (step.text ?? step.template ?? step.formula) : undefined;

/** Turns each step that types `text` into a secret. Returns the same object if there is no such step. */
function withoutText(macro: Macro, text: string, name?: string): Macro {
  const secret = name ?? secretName('', requiredSecrets(macro));
  return flattenSteps(macro.steps).reduce(
    (result, { step }, i) => (textOf(step) === text ? markSecret(result, i, secret) : result),
    macro,
  );
}

/** Returns a new name if the macro's name quotes `text`, otherwise undefined. The steps must already be cleaned. */
function newNameOf({ name = '', steps }: Macro, text: string): string | undefined {
  return nameQuotes(name, text) ? (nameFromSteps(steps) ?? recordingName(new Date())) : undefined;
}

async function hideInTrash(text: string): Promise<void> {
  const listFolder = (folder: string): Promise<string[]> =>
    readdir(folder).then((names) => names.map((name) => path.join(folder, name)), fallBackTo([], 'app'));
  for (const bin of await listFolder(path.join(libraryFolder(), TRASH))) {
    for (const file of await listFolder(bin)) {
      const macro = await readMacroFile(file).catch(ignoreError('app'));
      const cleaned = macro && withoutText(macro, text);
      if (!cleaned || cleaned === macro) continue;
      const name = newNameOf(cleaned, text);
      await writeAtomically(file, serialiseMacro({ ...cleaned, name: name ?? cleaned.name }));
      if (name) await rename(file, path.join(bin, fileStem(name) + MACRO_EXTENSION));
    }
  }
}

/**
 * Cleans an earlier version of the macro in which `text` was marked. It gets the same secret, so that it finds the
 * remembered value if it is restored. It may have been saved while the text was half typed, so beginnings count too.
 */
function cleanVersion(version: Macro, present: Macro, text: string, name: string): Macro {
  const typedIn = ({ steps }: Macro): string[] => flattenSteps(steps).flatMap(({ step }) => textOf(step) ?? []);
  const stillTyped = new Set(typedIn(present));
  const beginnings = typedIn(version).filter(
    (each) => each.length >= MIN_SEARCHED_LENGTH && text.startsWith(each) && !stillTyped.has(each),
  );
  return [text, ...beginnings].reduce((result, each) => withoutText(result, each, name), version);
}

/**
 * Replaces the text with a secret in backups of macros. Any backup that still contains the text is deleted, such as
 * that of a script, or of a macro in which the text was part of a longer string.
 */
async function hideInBackups(text: string, file: string, name: string): Promise<void> {
  const present = await readMacroFile(file);
  const own = new Set((await listBackups(file)).map(({ copy }) => copy));
  const encodings = [text, JSON.stringify(text).slice(1, -1)];
  for (const backup of await listBackups()) {
    const macro = await readMacroFile(backup.copy).catch(ignoreError('app'));
    const cleaned =
      macro && (own.has(backup.copy) ? cleanVersion(macro, present, text, name) : withoutText(macro, text));
    if (cleaned && cleaned !== macro) {
      const { atime, mtime } = await stat(backup.copy);
      await writeAtomically(backup.copy, serialiseMacro(cleaned));
      await utimes(backup.copy, atime, mtime);
    }
    const bytes = await readFile(backup.copy);
    const holdsText = text.length >= MIN_SEARCHED_LENGTH && encodings.some((each) => bytes.includes(each));
    if (holdsText || nameQuotes(macro?.name ?? '', text)) await removeBackup(backup);
  }
}

/**
 * Turns a `type` step, and every step that types the same text, into a secret. Also removes the text from the only
 * other copies that Pianola keeps: deleted macros, backups (which are the history), run logs and the errors of rows.
 */
export async function hideText(macros: Macros, { id, modified, index, name }: Payload<'markSecret'>): Promise<void> {
  let text = '';
  await macros.update(id, (macro, modifiedNow) => {
    if (modifiedNow !== modified) throw new InputError('The file has changed meanwhile. Look at the step again.');
    text = textOf(flattenSteps(macro.steps)[index]?.step) ?? '';
    return withoutText(markSecret(macro, index, name), text, name);
  });
  const newName = newNameOf(await macros.read(id), text);
  if (newName && path.isAbsolute(id)) await macros.update(id, (macro) => ({ ...macro, name: newName }));
  const newId = newName && !path.isAbsolute(id) ? await macros.rename(id, newName) : id;
  await Promise.all([macros.copies.idle(), macros.organiser.saveQuietly()]);
  if (newName) await rm(damagedCataloguePath(), { force: true });
  await hideInTrash(text);
  await hideInBackups(text, macros.fileOf(newId), name);
  await rm(runsFolder(), { recursive: true, force: true });
  await forgetErrors();
}
