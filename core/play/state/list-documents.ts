import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import type { FileEntry } from '../../model/files/listing';
import { compareNames, documentsMatching } from '../../model/files/names';
import type { FilesPort } from '../../ports/files';

/** The files that a `forEachFile` step plays, in their order. */
export async function listDocuments(
  port: FilesPort,
  folder: string,
  pattern?: string,
  from?: string,
): Promise<FileEntry[]> {
  const isWanted = documentsMatching(pattern);
  const { files, names } = await port.list(folder, isWanted, from);
  // A name that is not valid Unicode has no path that a step could use, and its file must not be skipped silently.
  const broken = names.find(
    (name) => name.includes('\uFFFD') && isWanted(name) && !files.some((file) => file.name === name),
  );
  if (broken !== undefined) throw new InputError(`the name ${quote(broken, 200)} is not valid UTF-8; rename that file`);
  return files.sort((a, b) => compareNames(a.name, b.name));
}
