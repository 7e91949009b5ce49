// Decides whether a file that appeared during a run was made by that run. For the file steps that is known. Where
// another program saves the file, there is only the evidence of its name.

import type { FileEntry } from '../model/files/listing';
import { withoutExtension } from '../model/files/names';

/** What a run did with files. */
export interface RunFiles {
  /** The real paths of the files that its steps wrote, and of those that they moved away or deleted. */
  wrote: string[];
  removed: string[];
  /** The file names in the texts that it typed or passed on. Absent if it used no other program. */
  named?: string[];
}

/** One run of a macro that watches a folder. */
export interface WatchedRun {
  macro: string;
  ended?: number;
  files?: RunFiles;
  /** The name of the file for which it was played. */
  playedFor?: string;
  /** How many runs in a row have led to it, each through a file that appeared during the run before. */
  generation: number;
}

const wordsOf = (name: string): string[] => name.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? [];

/** Whether a name is another with words added, as in "done-a.txt". An added number is how scanners name the next file. */
function isDerived(name: string, original: string): boolean {
  const words = wordsOf(withoutExtension(name));
  const originalWords = wordsOf(withoutExtension(original));
  if (originalWords.length === 0) return false;
  const start = words.findIndex((_, at) => originalWords.every((word, i) => words[at + i] === word));
  const added = [...words.slice(0, start), ...words.slice(start + originalWords.length)];
  return start >= 0 && added.some((word) => /\p{L}/u.test(word));
}

export const wasWrittenBy = ({ files }: WatchedRun, { path }: FileEntry): boolean =>
  files?.wrote.includes(path) ?? false;

/** Whether the run used another program, which may have saved files. That is assumed if the engine did not report. */
export const mayHaveOtherOutput = ({ files }: WatchedRun): boolean => !files || files.named !== undefined;

export function looksSavedBy(run: WatchedRun, { name }: FileEntry): boolean {
  // A scanner may give every file the same name, which the run has then used for the one before.
  if (!mayHaveOtherOutput(run) || name === run.playedFor) return false;
  const named = run.files?.named ?? [];
  // A Save dialog may add the extension.
  if (named.includes(name) || named.includes(withoutExtension(name))) return true;
  return run.playedFor !== undefined && isDerived(name, run.playedFor);
}
