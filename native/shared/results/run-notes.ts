// The folders in which the app keeps its runs. Each has a note, and the trace, rows and pictures of one run.

import { mkdir, readFile, readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo, ignoreError, logIgnoredError } from '../../../core/base/debug';
import { RUN_NAME, runNoteSchema, type RunNote } from '../../../core/runs/run-note';
import { writeAtomically } from '../fs/atomic-file';
import { withFileErrors } from '../fs/file-errors';
import { runsFolder } from '../fs/paths';
import { readTrace } from '../storage/trace-folder';

const NOTE_FILE = 'run.json';

/** `run` is the name of its folder. */
export type StoredRun = RunNote & { run: string };

export const runNameAt = (time: Date): string => time.toISOString().replaceAll(':', '.');
export const folderOfRun = (run: string): string => path.join(runsFolder(), run);

export function writeNote({ run, ...note }: StoredRun): Promise<void> {
  const folder = folderOfRun(run);
  return withFileErrors(`Cannot keep the run in ${folder}`, async () => {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeAtomically(path.join(folder, NOTE_FILE), `${JSON.stringify(note, null, 1)}\n`, { fsync: false });
  });
}

/** Earlier releases kept only the trace. */
async function noteFromTrace(run: string): Promise<StoredRun> {
  const { name, source, started, duration, outcome } = await readTrace(folderOfRun(run));
  const note = runNoteSchema.parse({ name, source, started, duration, outcome: outcome.kind, tables: [] });
  await writeNote({ ...note, run }).catch(ignoreError('files'));
  return { ...note, run };
}

/** Undefined if neither the note nor the trace can be read. */
export function readNote(run: string): Promise<StoredRun | undefined> {
  return readFile(path.join(folderOfRun(run), NOTE_FILE), 'utf8')
    .then((text) => ({ ...runNoteSchema.parse(JSON.parse(text)), run }))
    .catch((error: unknown) => {
      logIgnoredError('files', error);
      return noteFromTrace(run);
    })
    .catch(ignoreError('files'));
}

/** Newest first. */
export async function listNotes(): Promise<StoredRun[]> {
  const names = (await readdir(runsFolder()).catch(fallBackTo([], 'files'))).filter((name) => RUN_NAME.test(name));
  const notes = await Promise.all(names.sort().reverse().map(readNote));
  return notes.filter((note) => note !== undefined);
}

export const deleteRun = (run: string): Promise<void> => rm(folderOfRun(run), { recursive: true, force: true });

/** The rows of runs that belonged to a deleted macro of the new name are no longer those of the macro at `to`. */
export async function moveNotes(from: string, to: string): Promise<void> {
  for (const note of await listNotes()) {
    if (note.source === from) await writeNote({ ...note, source: to });
    else if (note.source === to) await writeNote({ ...note, source: undefined });
  }
}
