import type { EventTimeline } from '../event-timeline';
import { MAX_COMMAND_LENGTH, commandTooLong, linesOf } from '../lines';
import { SkippedLineError } from '../unread';
import { Chain, isCommand } from './commands';
import { readShell } from './shell';

/** Matches one word in script mode, where a quote is special only at the start of a word and there are no escapes. */
const WORD = /"([^"]*)"?|'([^']*)'?|(\S+)/g;

/**
 * Tells a shell file from an xdotool script. A "#!" line decides. Otherwise, it is a shell file if a line mentions
 * xdotool and starts with "sleep", "exec" or anything that is not an xdotool command.
 */
function isShellFile(text: string): boolean {
  for (const [content] of linesOf(text)) {
    if (content.startsWith('#!')) return !content.includes('xdotool');
    if (content.startsWith('#') || !/\bxdotool\b/i.test(content)) continue;
    if (!isCommand(/^(?!sleep|exec)\w+/i.exec(content)?.[0])) return true;
  }
  return false;
}

/**
 * Reads a file for xdotool's script mode, which has commands without the word "xdotool" before them. All the lines form
 * one command chain, so the window that a `search` finds is used by the lines after it.
 */
function readScript(text: string, timeline: EventTimeline): void {
  const chain = new Chain(timeline);
  for (const [content, line] of linesOf(text)) {
    if (content.startsWith('#')) continue;
    if (content.length > MAX_COMMAND_LENGTH) throw commandTooLong(line);
    const understood = timeline.attempt(line, content, () => {
      const words = Array.from(content.matchAll(WORD), (match) => match[1] ?? match[2] ?? match[3]!);
      if (words.some((word) => word.startsWith('$')))
        throw new SkippedLineError('the value of a variable is not known');
      chain.run(words);
    });
    // A skipped line may have selected another window, so the current window is no longer known.
    if (!understood && /\b(search|\w+window\w*)\b/i.test(content)) chain.windows.markUnknown();
  }
}

/** Reads a script for xdotool's script mode, or a shell file that calls xdotool. */
export function readXdotool(text: string, timeline: EventTimeline): void {
  timeline.scripted = true;
  if (isShellFile(text)) readShell(text, timeline);
  else readScript(text, timeline);
}
