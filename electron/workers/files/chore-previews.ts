import { sampleOf } from '../../../core/macro/sheet/sample';
import type { Step } from '../../../core/macro/steps/registry';
import { looseKey } from '../../../core/model/table/columns';
import type { TableOptions } from '../../../core/model/table/options';
import { listDocuments } from '../../../core/play/state/list-documents';
import { bearsOnSecrets, secretNamesOf, stepsWithCalls } from '../../../core/play/variables/secret-names';
import type { EnteredRow } from '../../../core/results/entered-row';
import { keepEnteredRow } from '../../../native/shared/results/entered-row';
import { files } from '../../../native/shared/storage/files';
import { readMacroFile } from '../../../native/shared/storage/macro-file';
import { readOrAsk } from './preview-table';

/** A preview needs no more names than this. */
const MAX_NAMES = 20_000;

export async function sampleSheet(file: string, options: TableOptions, values: string[], source?: string) {
  const table = await readOrAsk(file, source, options);
  return 'problem' in table ? table : sampleOf(table, values);
}

export async function listFolder(folder: string) {
  const documents = await listDocuments(files, folder);
  const { names } = await files.list(folder, () => false);
  return {
    documents: documents.slice(0, MAX_NAMES).map(({ name }) => name),
    names: names.slice(0, MAX_NAMES),
    isComplete: documents.length <= MAX_NAMES,
  };
}

/** Keeps the row without the cells that the macro uses as secrets. */
export async function noteEnteredRow(source: string, row: EnteredRow): Promise<void> {
  const { declared, sources } = await secretNamesOf(await readMacroFile(source), files, source);
  const secret = new Set([...declared, ...sources].map(looseKey));
  await keepEnteredRow(source, { ...row, cells: row.cells.filter(([heading]) => !secret.has(looseKey(heading))) });
}

export async function readCalledSecrets(source: string, calls: string[]): Promise<Step[] | null> {
  const calling = calls.map((macro): Step => ({ do: 'call', macro }));
  const { steps, complete } = await stepsWithCalls({ steps: calling }, files, source);
  return complete ? steps.filter(bearsOnSecrets) : null;
}
