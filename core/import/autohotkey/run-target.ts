// Tells a program with arguments from a document in the target of Run.
//
// AutoHotkey first tries the target as a command line, whose first word is a program even without ".exe". Only if there
// is no such program does it open the target as a document. An import cannot try, so it goes by the look of the target.

import { SkippedLineError } from '../unread';

const MAX_LINE_LENGTH = 32_767;
const PROGRAM = /\.(exe|com)$/i;
const BARE_NAME = /^[\w+-]+$/;
const WELL_KNOWN =
  /^(notepad|wordpad|mspaint|explorer|code|winword|excel|chrome|msedge|firefox|mousepad|gedit|kate|xdg-open|(python|py)w?[\d.]*|node|javaw?|perl|ruby|php|(ba)?sh|cmd|powershell|pwsh|[wc]script|autohotkey)$/i;
const IN_PROGRAM_FOLDER = /^\/(.*\/)?s?bin\/[^/]+$/;
/** An option, a full path or an address, which is hardly the rest of a file's name. */
const ARGUMENT = /^(--?\w|[/\\]|~\/|[a-z]+:)/i;

export interface RunTarget {
  /** The program and its arguments. A document or a folder has none. */
  command?: string[];
  /** The target may as well be of the other kind. */
  isGuess?: boolean;
}

/** Splits arguments as Windows programs do, apart from their rules for backslashes before quotes. */
function wordsOf(line: string): string[] {
  if (line.includes('\\"') || line.includes('""') || line.split('"').length % 2 === 0)
    throw new SkippedLineError('the quotes in this command line are not understood');
  return [...line.matchAll(/(?:"[^"]*"|[^\s"])+/g)].map(([word]) => word.replaceAll('"', ''));
}

export function readRunTarget(line: string): RunTarget {
  if (line.length > MAX_LINE_LENGTH) throw new SkippedLineError('the command line is longer than Windows allows');
  const words = wordsOf(line);
  const [first = '', second] = words;
  const name = first.split(/[\\/]/).at(-1)!;
  if (PROGRAM.test(first) || IN_PROGRAM_FOLDER.test(first)) return { command: words };
  if (second === undefined) return BARE_NAME.test(first) || WELL_KNOWN.test(first) ? { command: words } : {};

  const hasFolder = name !== first;
  // In "C:\Code Samples\a.txt", the space is inside the name of a folder.
  const continuesPath = hasFolder && /[\\/]/.test(second) && !ARGUMENT.test(second);
  const mayBeProgram = BARE_NAME.test(name) && !continuesPath;
  const startsArguments = ARGUMENT.test(second) || /^("|\S+\s+")/.test(line);
  if ((WELL_KNOWN.test(name) && !hasFolder) || (mayBeProgram && startsArguments)) return { command: words };
  const withSpaces = /^[^"]*?\.(exe|com)(?=\s|$)/i.exec(line)?.[0];
  if (withSpaces && hasFolder) return { command: [withSpaces, ...wordsOf(line.slice(withSpaces.length))] };
  const hasArgument = words.slice(1).some((word) => ARGUMENT.test(word));
  if (mayBeProgram && hasFolder && WELL_KNOWN.test(name)) return { command: words, isGuess: true };
  if (mayBeProgram && !hasFolder) {
    if (hasArgument || !/^[^"\\/:]*\.\w+$/.test(line)) return { command: words };
    // Programs are mostly written in small letters, and a name such as "My notes.txt" is not.
    return { command: /^[A-Z]/.test(first) ? undefined : words, isGuess: true };
  }
  if (line.startsWith('"') || /\.\w{2,4}\s/.test(line))
    throw new SkippedLineError('a document or a shortcut cannot be given arguments');
  return { isGuess: mayBeProgram || hasArgument };
}
