// An import has two calls, with the user's answer between them. The file is read only once, so what is added is what
// the user was shown.

import { mkdtemp, readdir, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { messageOf } from '../../../core/base/errors';
import type { Imported } from '../../../core/import/import';
import { UnsupportedFormatError } from '../../../core/import/unsupported';
import { MACRO_EXTENSION } from '../../../core/macro/schema';
import type { Package } from '../../../core/sharing/describe';
import type { Received } from '../../../core/sharing/kinds';
import { consentFor, type Consent } from '../../../native/shared/consent/consent';
import { libraryFolder } from '../../../native/shared/fs/paths';
import { isPackageFile } from '../../../native/shared/sharing/package-file';
import { describePackage, readPackage, unpackInto } from '../../../native/shared/sharing/unpack';
import { importFile } from '../../../native/shared/storage/import-file';
import { Library } from '../../../native/shared/storage/library';
import { readMacroFile } from '../../../native/shared/storage/macro-file';

const MAX_LISTED_PROBLEMS = 8;

export type Examined = { token: number; consent: Consent } & (
  | { kind: 'package'; received: Received }
  | ({ kind: 'otherTool'; problemCount: number } & Pick<Imported, 'problems' | 'notes'>)
);

/** For each examined file, the function that adds it to the library and returns its id. */
const pending = new Map<number, (withTriggers: boolean) => Promise<string>>();
let lastToken = 0;

function keep(add: (withTriggers: boolean) => Promise<string>): number {
  pending.set(++lastToken, add);
  return lastToken;
}

/** Finding out what a macro runs takes its files, so they are unpacked into a temporary folder for that long. */
async function consentForPackage(read: Package): Promise<Consent> {
  const folder = await realpath(await mkdtemp(path.join(tmpdir(), 'pianola-package-')));
  const inLibrary = (text: string): string => text.replaceAll(folder, () => libraryFolder());
  try {
    const file = await unpackInto(read, folder);
    // Every macro is added to the library, even one that no enabled step calls, so the user must see what each runs.
    const names = (await readdir(folder)).filter((name) => name.endsWith(MACRO_EXTENSION));
    const all: Consent[] = [];
    for (const each of new Set([file, ...names.map((name) => path.join(folder, name))]))
      all.push(await consentFor(each, await readMacroFile(each)));
    const joined = (of: (consent: Consent) => string[]): string[] => [...new Set(all.flatMap(of))].map(inLibrary);
    const commands = joined((consent) => consent.commands);
    const sentences = joined((consent) => consent.inWords?.sentences ?? []);
    const rest = joined((consent) => consent.inWords?.rest ?? consent.commands);
    const inWords = sentences.length > 0 ? { sentences, rest } : undefined;
    return { commands, inWords, fingerprint: [], complete: all.every(({ complete }) => complete) };
  } catch (cause) {
    throw new Error(`The package cannot be used. ${messageOf(cause).replaceAll(folder + path.sep, '')}`, { cause });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function examinePackage(file: string): Promise<Examined> {
  const read = await readPackage(file);
  const consent = await consentForPackage(read);
  const token = keep(async (triggers) => path.basename(await unpackInto(read, libraryFolder(), { triggers })));
  return { kind: 'package', token, consent, received: describePackage(read) };
}

export const importCalls = {
  /** With `mayBeMacro`, returns undefined for a file that no other tool has written, such as a damaged macro. */
  async examine(file: string, mayBeMacro: boolean): Promise<Examined | undefined> {
    if (await isPackageFile(file)) return examinePackage(file);
    const imported = await importFile(file).catch((error: Error) => {
      if (mayBeMacro && !(error.cause instanceof UnsupportedFormatError)) return undefined;
      throw error;
    });
    if (!imported) return undefined;
    const { macro, problems, notes } = imported;
    const consent = await consentFor(file, macro);
    const token = keep(async () => (await new Library().add(macro, macro.name || path.parse(file).name)).id);
    const listed = problems.slice(0, MAX_LISTED_PROBLEMS);
    return { kind: 'otherTool', token, consent, notes, problems: listed, problemCount: problems.length };
  },
  addExamined: (token: number, withTriggers: boolean): Promise<string> => pending.get(token)!(withTriggers),
  forgetExamined(token: number): void {
    pending.delete(token);
  },
};
