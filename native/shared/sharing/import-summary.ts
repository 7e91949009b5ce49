import path from 'node:path';
import { clashesOf } from '../../../core/import/summary';
import type { Macro } from '../../../core/macro/schema';
import { triggersOf } from '../../../core/macro/triggers';
import { consentFor, type Consent } from '../consent/consent';
import { THIS_COMPUTER } from '../consent/reach';
import { Library } from '../storage/library';
import { readSettings } from '../storage/settings-file';

/** What several macros run, with each line once. */
export function joinConsents(all: readonly Consent[], reword = (text: string): string => text): Consent {
  const joined = (of: (consent: Consent) => string[]): string[] => [...new Set(all.flatMap(of))].map(reword);
  const commands = joined((consent) => consent.commands);
  const sentences = joined((consent) => consent.inWords?.sentences ?? []);
  const rest = joined((consent) => consent.inWords?.rest ?? consent.commands);
  const inWords = sentences.length > 0 ? { sentences, rest } : undefined;
  return { commands, inWords, fingerprint: [], complete: all.every(({ complete }) => complete) };
}

/** What the macros that were imported from `file` would run. */
export async function consentForImport(file: string, macros: readonly Macro[]): Promise<Consent> {
  const all: Consent[] = [];
  for (const macro of macros) all.push(await consentFor(path.resolve(file), macro, THIS_COMPUTER));
  return joinConsents(all);
}

/** Compares the macros' triggers with each other, with Pianola's own hotkeys and, if they are to join it, with the library's. */
export async function findClashes(macros: readonly Macro[], joinLibrary: boolean): Promise<string[]> {
  if (!macros.some(triggersOf)) return [];
  const entries = joinLibrary ? await new Library().list() : [];
  const library = entries.flatMap(({ id, name, triggers }) => (triggers ? [{ id, name, ...triggers }] : []));
  const { record, play, pause, pick, palette } = (await readSettings()).settings.hotkeys;
  // The palette's default hotkey gives way to a macro, so only one that the user has chosen can clash.
  return clashesOf(macros, library, { record, play, pause, pick, ...(palette && { palette }) });
}
