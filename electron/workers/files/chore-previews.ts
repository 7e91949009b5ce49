import { sampleOf } from '../../../core/macro/sheet/sample';
import type { TableOptions } from '../../../core/model/table/options';
import { listDocuments } from '../../../core/play/state/list-documents';
import { files } from '../../../native/shared/storage/files';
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
