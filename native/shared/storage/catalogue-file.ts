import { mkdir, rename } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError } from '../../../core/base/debug';
import { NewerFileError, upgradeFile } from '../../../core/base/file-format';
import { parseJson } from '../../../core/base/text/json';
import { CATALOGUE_FORMAT, EMPTY_CATALOGUE, catalogueSchema, type Catalogue } from '../../../core/library/catalogue';
import { firstIssue } from '../../../core/macro/issues';
import { writeAtomically } from '../fs/atomic-file';
import { errorCode, explainFileError, withFileErrors } from '../fs/file-errors';
import { dataFolder } from '../fs/paths';
import { readTextFile } from '../fs/text-file';

const MAX_CATALOGUE_BYTES = 64 * 2 ** 20;

const cataloguePath = (): string => path.join(dataFolder(), 'library.json');
const sparePath = (): string => path.join(dataFolder(), 'library.spare.json');
export const damagedCataloguePath = (): string => `${cataloguePath()}.bak`;

async function read(file: string): Promise<Catalogue> {
  const data = upgradeFile(parseJson(await readTextFile(file, MAX_CATALOGUE_BYTES)), CATALOGUE_FORMAT);
  const parsed = catalogueSchema.safeParse(data);
  if (!parsed.success) throw new Error(firstIssue(parsed.error, data).message);
  return parsed.data;
}

/**
 * Reads the catalogue, or its spare copy if it is missing or damaged. A damaged file is set aside. A file from a newer
 * release is left alone, and must not be written.
 */
export async function readCatalogue(): Promise<{ catalogue: Catalogue; warning?: string; isNewer?: true }> {
  try {
    return { catalogue: await read(cataloguePath()) };
  } catch (error) {
    const cause = `${cataloguePath()}: ${explainFileError(error)}.`;
    if (error instanceof NewerFileError)
      return { catalogue: EMPTY_CATALOGUE, warning: `${cause} Folders and breakpoints are not saved.`, isNewer: true };
    const spare = await read(sparePath()).catch(ignoreError('files'));
    const catalogue = spare ?? EMPTY_CATALOGUE;
    if (errorCode(error) === 'ENOENT') return { catalogue };
    await rename(cataloguePath(), damagedCataloguePath()).catch(ignoreError('files'));
    const outcome = spare
      ? 'Your folders have been restored from its spare copy.'
      : 'Your macros are unharmed, but their folders and breakpoints are lost.';
    return { catalogue, warning: `${cause} ${outcome}` };
  }
}

/** It is written without backups, which would keep the old names of macros that were named after a secret. */
export function writeCatalogue(catalogue: Catalogue): Promise<void> {
  return withFileErrors(`Cannot save ${cataloguePath()}`, async () => {
    await mkdir(dataFolder(), { recursive: true });
    const text = `${JSON.stringify(catalogue, null, 2)}\n`;
    await writeAtomically(cataloguePath(), text);
    await writeAtomically(sparePath(), text, { fsync: false });
  });
}
