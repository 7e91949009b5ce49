// An import has two calls, with the user's answer between them. The file is read only once, so what is added is what
// the user was shown.

import { mkdtemp, readdir, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { messageOf } from '../../../core/base/errors';
import { plural, quote } from '../../../core/base/text/format';
import { kindByExtension } from '../../../core/import/extensions';
import type { Imported } from '../../../core/import/import';
import type { ImportSummary, Listed } from '../../../core/import/summary';
import { UnsupportedFormatError } from '../../../core/import/unsupported';
import { MACRO_EXTENSION, type Macro } from '../../../core/macro/schema';
import { triggersOf, withoutTriggers } from '../../../core/macro/triggers';
import { countSteps } from '../../../core/macro/walk';
import { describeTriggersOf, listOf, type Package } from '../../../core/sharing/describe';
import type { Received } from '../../../core/sharing/kinds';
import { adoptSystemKeys } from '../../../native/platform/keys';
import { consentFor, type Consent } from '../../../native/shared/consent/consent';
import { THIS_COMPUTER } from '../../../native/shared/consent/reach';
import { libraryFolder } from '../../../native/shared/fs/paths';
import { consentForImport, findClashes, joinConsents } from '../../../native/shared/sharing/import-summary';
import { isPackageFile } from '../../../native/shared/sharing/package-file';
import { describePackage, readPackage, unpackInto } from '../../../native/shared/sharing/unpack';
import { importFile } from '../../../native/shared/storage/import-file';
import { adjustPaths, saveBelongings } from '../../../native/shared/storage/import-paths';
import { Library } from '../../../native/shared/storage/library';
import { readMacroFile } from '../../../native/shared/storage/macro-file';

// This file is a bundle of its own, so that the worker loads the parsers only for an import.
adoptSystemKeys();

const MAX_LISTED = 200;

export type Examined = { token: number } & (
  { kind: 'package'; consent: Consent; received: Received } | { kind: 'otherTool'; summary: ImportSummary }
);

/** For each examined file, the function that adds its macros to the library and returns their ids. */
const pending = new Map<number, (withTriggers: boolean) => Promise<string[]>>();
let lastToken = 0;

function keep(add: (withTriggers: boolean) => Promise<string[]>): number {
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
      all.push(await consentFor(each, await readMacroFile(each), THIS_COMPUTER));
    return joinConsents(all, inLibrary);
  } catch (cause) {
    throw new Error(`The package cannot be used. ${messageOf(cause).replaceAll(folder + path.sep, '')}`, { cause });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function examinePackage(file: string): Promise<Examined> {
  const read = await readPackage(file);
  const consent = await consentForPackage(read);
  const token = keep(async (triggers) => [path.basename(await unpackInto(read, libraryFolder(), { triggers }))]);
  return { kind: 'package', token, consent, received: describePackage(read) };
}

const listed = (lines: string[]): Listed => ({ count: lines.length, lines: lines.slice(0, MAX_LISTED) });

function describeMacro(macro: Macro): string {
  const triggers = listOf(describeTriggersOf(macro));
  return `${quote(macro.name ?? '')}, with ${plural(countSteps(macro.steps), 'step')}${triggers && `, ${triggers}`}`;
}

async function examineImported(file: string, { macros, problems, notes }: Imported): Promise<Examined> {
  const belongings = await adjustPaths(macros, file, libraryFolder());
  const { commands, inWords, complete } = await consentForImport(file, macros);
  const leftOut = (isHarmless: boolean): Listed =>
    listed(
      problems
        .filter(({ harmless = false }) => harmless === isHarmless)
        .map(({ line, message }) => `Line ${line}: ${message}`),
    );
  const summary = {
    fileName: path.basename(file),
    macros: listed(macros.map(describeMacro)),
    triggered: macros.filter(triggersOf).length,
    clashes: listed(await findClashes(macros, true)),
    gaps: leftOut(false),
    harmless: leftOut(true),
    notes: listed([...belongings.warnings, ...notes]),
    commands,
    inWords,
    incomplete: !complete,
  };
  const token = keep(async (withTriggers) => {
    await saveBelongings(belongings, libraryFolder());
    return new Library().addAll(withTriggers ? macros : macros.map(withoutTriggers));
  });
  return { kind: 'otherTool', token, summary };
}

export const importCalls = {
  /** With `mayBeMacro`, returns undefined for a file that no other tool has written, such as a damaged macro. */
  async examine(file: string, mayBeMacro: boolean): Promise<Examined | undefined> {
    if (await isPackageFile(file)) return examinePackage(file);
    const imported = await importFile(file).catch((error: Error) => {
      const isOtherTools = error.cause instanceof UnsupportedFormatError || kindByExtension(file) !== undefined;
      if (mayBeMacro && !isOtherTools) return undefined;
      throw error;
    });
    return imported && examineImported(file, imported);
  },
  addExamined: (token: number, withTriggers: boolean): Promise<string[]> => pending.get(token)!(withTriggers),
  forgetExamined(token: number): void {
    pending.delete(token);
  },
};
