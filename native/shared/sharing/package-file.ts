// A package is a ZIP archive. Reading one trusts nothing in it, and touches no other file.

import { open, stat } from 'node:fs/promises';
import * as z from 'zod';
import { fallBackTo } from '../../../core/base/debug';
import { InputError, messageOf } from '../../../core/base/errors';
import { NewerFileError } from '../../../core/base/file-format';
import { plural, quote } from '../../../core/base/text/format';
import { parseJson } from '../../../core/base/text/json';
import { parseMacro } from '../../../core/macro/parse';
import type { Macro } from '../../../core/macro/schema';
import { serialiseMacro } from '../../../core/macro/serialise';
import type { Package } from '../../../core/sharing/describe';
import { PACKAGE_EXTENSION } from '../../../core/sharing/kinds';
import { MANIFEST_PART, keyOfName, kindOfPart } from '../../../core/sharing/part-names';
import { referencesOf } from '../../../core/sharing/references';
import { checkPngHeader } from '../fs/png';
import { packEntry, writeZip } from '../workbook/write/write-zip';
import { Zip, isZip } from '../workbook/zip';

const VERSION = 1;
const MIB = 2 ** 20;
/** The limit for the file, and also for all of its parts together once they are unpacked. */
export const MAX_PACKAGE_BYTES = 256 * MIB;
const MAX_PARTS = 20_000;
const MAX_MACROS = 200;
const ARCHIVE = { noun: 'package', remedy: 'Ask the sender to share it again.' };

const headSchema = z.object({ format: z.literal('pianola-package'), version: z.int().min(1) });
const manifestSchema = headSchema.extend({ main: z.string(), omitted: z.array(z.string()) });

/** Whether a file is meant as a package, by its name or its first bytes. */
export async function isPackageFile(file: string): Promise<boolean> {
  if (file.toLowerCase().endsWith(PACKAGE_EXTENSION)) return true;
  const startsAsPackage = async (): Promise<boolean> => {
    // Reading from a pipe would take away the bytes that an importer needs.
    if (!(await stat(file)).isFile()) return false;
    const handle = await open(file);
    const { buffer } = await handle.read(Buffer.alloc(64), 0, 64, 0).finally(() => handle.close());
    return isZip(buffer) && buffer.includes(MANIFEST_PART);
  };
  return startsAsPackage().catch(fallBackTo(false, 'files'));
}

function checkParts(parts: readonly { name: string; size: number }[]): void {
  if (parts.length > MAX_PARTS) throw new InputError(`a package can have ${plural(MAX_PARTS, 'part')} at most`);
  if (parts.reduce((sum, { size }) => sum + size, 0) > MAX_PACKAGE_BYTES)
    throw new InputError(`a package can hold ${MAX_PACKAGE_BYTES / MIB} MiB at most`);
  if (parts.filter(({ name }) => kindOfPart(name) === 'macro').length > MAX_MACROS)
    throw new InputError(`a package can hold ${plural(MAX_MACROS, 'macro')} at most`);
  const keys = new Set<string>();
  for (const { name } of parts) {
    if (name !== MANIFEST_PART && !kindOfPart(name))
      throw new InputError(`a package may not hold a file called ${quote(name, 200)}`);
    if (keys.has(keyOfName(name))) throw new InputError(`two of its files are called ${quote(name, 200)}`);
    keys.add(keyOfName(name));
  }
}

export function encodePackage({ macros, files, omitted }: Package): Buffer {
  const manifest = { format: 'pianola-package', version: VERSION, main: [...macros.keys()][0], omitted };
  const entries = [
    packEntry(MANIFEST_PART, Buffer.from(JSON.stringify(manifest))),
    ...[...macros].map(([name, macro]) => packEntry(name, Buffer.from(serialiseMacro(macro)))),
    ...[...files].map(([name, bytes]) => packEntry(name, Buffer.from(bytes))),
  ];
  checkParts(entries);
  return writeZip(entries);
}

function readManifest(zip: Zip): z.infer<typeof manifestSchema> {
  const stored = zip.find(MANIFEST_PART) && parseJson(zip.read(MANIFEST_PART).toString());
  const head = headSchema.safeParse(stored);
  if (!head.success) throw new InputError('this is not a Pianola package');
  if (head.data.version > VERSION) throw new NewerFileError('it was shared from a newer Pianola. Update Pianola.');
  const manifest = manifestSchema.safeParse(stored);
  if (!manifest.success) throw new InputError(`the package is damaged: ${MANIFEST_PART} is incomplete`);
  return manifest.data;
}

/** A macro in a package finds its pictures, macros, scripts and own sheet only in the package. */
function checkReferences(macro: Macro): Macro {
  for (const { kind, path } of referencesOf(macro)) {
    if (kind !== 'table' && kindOfPart(path) !== (kind === 'data' ? 'sheet' : kind))
      throw new InputError(`it refers to ${quote(path, 200)}, which is outside the package`);
  }
  return macro;
}

export function decodePackage(bytes: Buffer): Package {
  if (!isZip(bytes)) throw new InputError('this is not a Pianola package');
  const zip = new Zip(bytes, ARCHIVE);
  if (!zip.find(MANIFEST_PART)) throw new InputError('this is not a Pianola package');
  if (zip.find(MANIFEST_PART)!.size > MIB) throw new InputError(`${MANIFEST_PART} is larger than 1 MiB`);
  const { main, omitted } = readManifest(zip);
  checkParts(zip.entries);
  const names = zip.entries.map(({ name }) => name).filter((name) => name !== MANIFEST_PART);
  if (kindOfPart(main) !== 'macro' || !names.includes(main)) throw new InputError('the package holds no macro');
  const read: Package = { macros: new Map(), files: new Map(), omitted };
  for (const name of new Set([main, ...names])) {
    const content = zip.read(name);
    try {
      if (kindOfPart(name) === 'picture') checkPngHeader(content);
      if (kindOfPart(name) === 'macro') read.macros.set(name, checkReferences(parseMacro(content.toString())));
      else read.files.set(name, content);
    } catch (error) {
      throw new InputError(`${name}: ${messageOf(error)}`, { cause: error });
    }
  }
  return read;
}
