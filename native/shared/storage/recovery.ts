import { readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo } from '../../../core/base/debug';
import { recordingName, type LibraryEntry } from '../../../core/macro/library';
import { nameWithoutTypedText } from '../../../core/macro/recording-name';
import { Recorder } from '../../../core/record/recorder';
import { withFileErrors } from '../fs/file-errors';
import { journalFolder } from '../fs/paths';
import { JOURNAL_EXTENSION, isOrphan, ownJournalPath, readJournal } from './journal';
import type { Library } from './library';
import { RecordedMacro } from './recorded-macro';

/** The journals of recordings whose process ended before it saved them. */
export async function orphanedJournals(): Promise<string[]> {
  const names = await readdir(journalFolder()).catch(fallBackTo([], 'files'));
  return names
    .filter((name) => name.endsWith(JOURNAL_EXTENSION) && isOrphan(name))
    .map((name) => path.join(journalFolder(), name));
}

export interface Recovered extends LibraryEntry {
  warnings: string[];
}

async function recover(file: string, library: Library): Promise<Recovered | undefined> {
  let recorder = new Recorder(false);
  let header = { raw: false, started: Date.now() };
  const notes = await readJournal(file, (found) => {
    header = found;
    recorder = new Recorder(found.raw);
    return (event) => recorder.push(event);
  });
  const recorded = new RecordedMacro({ raw: header.raw, steps: recorder.finish(), pictures: recorder.pictures, notes });
  await recorded.savePictures(library.folder);
  const derivedName = nameWithoutTypedText(recorded.steps);
  const name = derivedName ? `Recovered - ${derivedName}` : recordingName(new Date(header.started), 'Recovered');
  const entry = recorded.steps.length > 0 ? await library.add(recorded.whole(), name) : undefined;
  await rm(file);
  return entry && { ...entry, warnings: recorded.warnings };
}

/** Saves every unfinished recording to the library. A journal that fails is kept, and does not block the others. */
export async function recoverRecordings(library: Library): Promise<Recovered[]> {
  const entries: Recovered[] = [];
  let failure: Error | undefined;
  for (const orphan of await orphanedJournals()) {
    // Renaming claims the journal, so that two processes never recover the same one.
    const file = ownJournalPath();
    if (!(await rename(orphan, file).then(() => true, fallBackTo(false, 'files')))) continue;
    try {
      const entry = await withFileErrors(`Cannot recover ${orphan}`, () => recover(file, library));
      if (entry) entries.push(entry);
    } catch (error) {
      await rename(file, orphan);
      failure = error as Error;
    }
  }
  if (failure && entries.length === 0) throw failure;
  return entries;
}
