// The two ways to give xdotool its commands: as arguments, and in script mode.

import { unknown, type Value } from '../script/values';
import { SUCCESS, status, type Shell, type StatusUse } from './shell';
import { concat, known, type Piece } from './text';
import { valueOf } from './variables';
import { SkippedLineError } from '../unread';
import { Arguments } from './xdotool-arguments';
import { Chain } from './xdotool-commands';

/** Matches one word in script mode, where a quote is special only at the start of a word and there are no escapes. */
const WORD = /"([^"]*)"?|'([^']*)'?|#.*|(\S+)/g;

/** All the lines of a script form one chain, so the window that a `search` finds is used by the lines after it. */
export const scriptChain = (shell: Shell, text: string): Chain => new Chain(shell, 'script', text.includes('restore'));

export function runScriptLine(shell: Shell, chain: Chain, line: string): void {
  try {
    const words = Array.from(line.matchAll(WORD), (match) => match[1] ?? match[2] ?? match[3] ?? []).flat();
    const expanded = words.map((word) => (word.startsWith('$') ? concat([valueOf(shell, word.slice(1))]) : word));
    if (words.length > 0) chain.run(new Arguments(expanded));
  } catch (error) {
    // A skipped line may have selected another window, so no input may go to the earlier one.
    if (/\b(search|\w+window\w*)\b/i.test(line))
      chain.top = unknown('the window comes from a line that is not imported');
    throw error;
  }
}

export function runXdotool(shell: Shell, words: readonly Piece[], use: StatusUse): Value {
  if (words.length === 1 && typeof words[0] === 'string' && /^(-v|(--)?version)$/.test(words[0])) {
    shell.write(unknown('a macro does not use xdotool'));
    return SUCCESS;
  }
  // Scripts test this way whether xdotool is installed. It only prints its usage.
  if (words.length === 0 && use === 'handled') return status(false);
  if (words[0] !== '-') return status(new Chain(shell, use, words.includes('restore')).run(new Arguments(words)));
  if (shell.get('input') === null) throw new SkippedLineError('the commands come from the terminal');
  const text = known(shell.get('input'), 'the input of xdotool');
  if (/(^|\s)["']?\$/.test(text)) throw new SkippedLineError('variables in the input of xdotool are not imported');
  const chain = scriptChain(shell, text);
  for (const line of text.split('\n')) runScriptLine(shell, chain, line);
  return SUCCESS;
}
