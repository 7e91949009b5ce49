// Some of what a shell does for a program depends on values that are known only when the macro plays. The macro then
// starts the program through `sh`. The code for `sh` never holds any text of the script: all words are its arguments.

import { isObject, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import type { Shell } from './shell';
import { STAR, concat, hasStar, isUnquoted, piecesOf, type Piece } from './text';
import { possibleArguments, valueOf } from './variables';

export interface Extras {
  /** A dot is written after the output, so that its last line break is kept. */
  marksEnd?: boolean;
  /** The program is started in the background, and its process id is written. */
  givesId?: boolean;
  output?: { path: Piece; append: boolean };
}

/** The words that start a program. */
export function commandFor(
  shell: Shell,
  words: readonly Piece[],
  { marksEnd, givesId, output }: Extras,
): readonly Piece[] {
  const isSplit = words.flatMap(piecesOf).some(isUnquoted);
  const matchesFiles = words.some(hasStar);
  if (
    !isSplit &&
    !matchesFiles &&
    !marksEnd &&
    !givesId &&
    !output &&
    !words.some((word) => isObject(word, 'arguments'))
  )
    return words;
  if (isSplit && valueOf(shell, 'IFS') !== ' \t\n')
    throw new SkippedLineError('with this value of IFS, the words here must be known before the macro plays');
  const values: Piece[] = [];
  const parameter = (value: Value): string => `\${${values.push(concat([value]))}}`;
  const codeOf = (word: Piece): string[] => {
    if (isObject(word, 'arguments'))
      return possibleArguments(shell, word)
        .map(parameter)
        .map((each) => `${each.slice(0, -1)}:+"${each}"}`);
    if (!piecesOf(word).some(isUnquoted) && !hasStar(word)) return [`"${parameter(word)}"`];
    const parts = piecesOf(word).map((piece) =>
      piece === STAR ? '*' : isUnquoted(piece) ? parameter(piece) : `"${parameter(piece)}"`,
    );
    return [parts.join('')];
  };
  const code = words.flatMap(codeOf);
  if (output) code.push(output.append ? '>>' : '>', `"${parameter(output.path)}"`);
  const line = code.join(' ');
  // bash sorts the files that match by the user's language, and other shells may not.
  const program = matchesFiles && !shell.file.isPlainSh ? 'bash' : 'sh';
  if (givesId) return [program, '-c', `(exec ${line}) </dev/null >/dev/null 2>&1 & echo $!`, 'sh', ...values];
  return [
    program,
    '-c',
    marksEnd ? `(exec ${line}); status=$?; printf .; exit $status` : `exec ${line}`,
    'sh',
    ...values,
  ];
}
