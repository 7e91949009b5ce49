import { readFile } from 'node:fs/promises';
import { fallBackTo } from '../../../../../../core/base/debug';
import { PianolaError, TimeoutError } from '../../../../../../core/base/errors';
import type { Progress } from '../../../../../../core/base/progress';
import type { WindowsPort } from '../../../../../../core/ports/windows';
import type { SessionChannel } from './channel';

/** Whether a character is outside Unicode's first plane, as most emoji are. */
export const isSupplementary = (character: string): boolean => character.length > 1;

/** Every program that is built on Chromium maps this file. */
async function isChromium(pid: number): Promise<boolean> {
  const maps = await readFile(`/proc/${pid}/maps`, 'latin1').catch(fallBackTo('', 'desktop'));
  return maps.includes('/resources.pak');
}

/**
 * Whether supplementary characters must be committed as text, in place of being typed, in the focused window. On
 * Wayland, Chromium keeps only 16 bits of a key's character. Throws if it takes no committed text either.
 */
export async function needsCommits(
  channel: SessionChannel,
  windows: WindowsPort,
  progress: Progress,
): Promise<boolean> {
  const { target, textInput } = await channel.read();
  if (target.focus === undefined || textInput === 'xwayland') return false;
  const pid = (await windows.get(target.focus))?.pid;
  if (pid === undefined || !(await isChromium(pid))) return false;
  try {
    // A field that has just got the focus asks for text input a moment later.
    return await progress.until(async () => (await channel.read()).textInput === 'enabled' || undefined);
  } catch (error) {
    if (!(error instanceof TimeoutError)) throw error;
    throw new PianolaError(
      'this program is built on Chromium, which would change an emoji or a rare character of the text here, so ' +
        'nothing was typed. Start the program with --enable-wayland-ime --wayland-text-input-version=3 or with ' +
        '--ozone-platform=x11, or use a paste step.',
    );
  }
}
