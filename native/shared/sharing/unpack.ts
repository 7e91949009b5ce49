// Turns a package into files. Every file and folder is created new, so nothing is replaced and no link is followed.

import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';
import { parseMacro } from '../../../core/macro/parse';
import { MACRO_EXTENSION, type Macro } from '../../../core/macro/schema';
import { serialiseMacro } from '../../../core/macro/serialise';
import { withoutTriggers } from '../../../core/macro/triggers';
import { contentsOf, describeTriggersOf, mainOf, needsOf, type Package } from '../../../core/sharing/describe';
import type { Received } from '../../../core/sharing/kinds';
import { keyOfName, kindOfPart, takeFreeName } from '../../../core/sharing/part-names';
import { mapTexts, withPerson, type Person } from '../../../core/sharing/personal';
import { referencesOf } from '../../../core/sharing/references';
import { withFileErrors } from '../fs/file-errors';
import { createFile } from '../fs/new-file';
import { readLimited } from '../fs/text-file';
import { Library } from '../storage/library';
import { MAX_PACKAGE_BYTES, decodePackage } from './package-file';
import { currentPerson } from './person';

const stemOf = (name: string): string => path.basename(name, MACRO_EXTENSION);

/** Reads a package, with the receiver's home folder and name in place of the sender's. */
export function readPackage(file: string, person: Person = currentPerson()): Promise<Package> {
  return withFileErrors(file, async () => {
    const read = decodePackage(await readLimited(file, MAX_PACKAGE_BYTES));
    for (const [part, macro] of read.macros) {
      const own = mapTexts(macro, (text, field) => withPerson(text, field, person));
      // The names of parts have been checked, so they must stay as they are.
      const parts = referencesOf(macro);
      for (const [i, reference] of referencesOf(own).entries())
        if (kindOfPart(parts[i]!.path)) reference.set(parts[i]!.path);
      read.macros.set(part, parseMacro(serialiseMacro({ ...own, name: stemOf(part) })));
    }
    for (const [part, bytes] of read.files) {
      if (kindOfPart(part) === 'script')
        read.files.set(part, Buffer.from(withPerson(Buffer.from(bytes).toString(), 'code', person)));
    }
    return read;
  });
}

export function describePackage(read: Package): Received {
  return { contents: contentsOf(read), needs: needsOf(read), triggers: describeTriggersOf(mainOf(read)) };
}

/** Other macros call a macro by its file or by its name, so a new one may have neither. */
async function namesTakenIn(folder: string): Promise<Set<string>> {
  const macros = await new Library(folder).list();
  const names = (await readdir(folder)).map((name) => name.replace(/\.pianola\.json$/i, ''));
  return new Set([...names, ...macros.map(({ name }) => name)].map(keyOfName));
}

export interface UnpackOptions {
  /** The name of the shared macro's file. Without it, a free name is chosen. */
  fileName?: string;
  /** Whether the shared macro keeps its triggers. The macros that it calls never do. */
  triggers?: boolean;
}

/**
 * Writes the macros into `folder`, and all else into a new folder within it. Returns the shared macro's file. After a
 * failure, nothing is left behind.
 */
export function unpackInto(read: Package, folder: string, { fileName, triggers }: UnpackOptions = {}): Promise<string> {
  return withFileErrors(`Cannot unpack into ${folder}`, async () => {
    await mkdir(folder, { recursive: true });
    if (fileName !== undefined && (await readdir(folder)).includes(fileName))
      throw new InputError(`${fileName} exists already, and a package replaces nothing. Choose another name.`);
    const taken = await namesTakenIn(folder);
    const main = [...read.macros.keys()][0]!;
    const names = new Map<string, string>();
    if (fileName !== undefined) {
      names.set(main, fileName);
      taken.add(keyOfName(stemOf(fileName)));
    }
    const fileOf = (part: string): string => {
      if (!names.has(part)) names.set(part, takeFreeName(stemOf(part), taken) + MACRO_EXTENSION);
      return names.get(part)!;
    };
    const own = takeFreeName(`${stemOf(fileOf(main))} files`, taken);

    const placed = (part: string, stored: Macro): Macro => {
      const macro = structuredClone(part === main && triggers ? stored : withoutTriggers(stored));
      for (const reference of referencesOf(macro)) {
        // Without its "./", a name could also mean a macro in the library.
        if (reference.kind === 'macro') reference.set(`./${fileOf(reference.path)}`);
        else if (reference.kind !== 'table' || read.files.has(reference.path))
          reference.set(`${own}/${reference.path}`);
      }
      return { ...macro, name: stemOf(fileOf(part)) };
    };

    const created: string[] = [];
    try {
      if (read.files.size > 0) {
        await mkdir(path.join(folder, own));
        created.push(own);
      }
      for (const [part, bytes] of read.files) {
        await mkdir(path.dirname(path.join(folder, own, part)), { recursive: true });
        await writeFile(path.join(folder, own, part), bytes, { flag: 'wx' });
      }
      // The shared macro comes last, so that it is never listed without what it needs.
      for (const [part, macro] of [...read.macros].reverse()) {
        await createFile(path.join(folder, fileOf(part)), Buffer.from(serialiseMacro(placed(part, macro))));
        created.push(fileOf(part));
      }
    } catch (error) {
      for (const name of created) await rm(path.join(folder, name), { recursive: true }).catch(ignoreError('files'));
      throw error;
    }
    return path.join(folder, fileOf(main));
  });
}
