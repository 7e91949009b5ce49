import { quote } from '../../core/base/text/format';
import type { Macro } from '../../core/macro/schema';
import { calledMacros } from '../../core/play/calls';
import { describeGaps, gapsIn, refusalOfGaps } from '../../core/play/preflight/gaps';
import { files } from '../../native/shared/storage/files';
import type { Messages } from '../shell/messages';

interface WantedRun {
  name: string;
  macro: Macro;
  source: string;
  unattended?: 'schedule' | 'file';
  /** If this is given, the user's consent is kept in it, and holds until the gaps change. */
  acceptedGaps?: Set<string>;
}

/** Asks whether to play a macro that has gaps. Returns undefined if the user declines, and throws if nobody is there. */
export async function askAboutGaps(
  { name, macro, source, unattended, acceptedGaps }: WantedRun,
  messages: Messages,
): Promise<{ allowGaps: boolean } | undefined> {
  const gaps = gapsIn(macro, await calledMacros(macro, files, source));
  if (!gaps) return { allowGaps: false };
  if (unattended) throw refusalOfGaps(describeGaps(gaps, quote(name)), 'press Play yourself');
  const key = JSON.stringify([source, gaps]);
  if (!acceptedGaps?.has(key) && !(await messages.ask({ kind: 'gaps', name, ...gaps }))) return undefined;
  acceptedGaps?.add(key);
  return { allowGaps: true };
}
