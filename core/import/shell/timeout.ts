// `timeout` before a search of xdotool that waits for its window.

import { lowerLoop } from '../script/loops';
import { applyFunction, not } from '../script/operators';
import { SkippedLineError } from '../unread';
import { isSuccess, status } from './shell';
import type { Utility } from './utilities';
import { Arguments } from './xdotool-arguments';
import { SYNC_MS } from './xdotool-listed';
import { isCommand } from './xdotool-names';
import { runXdotool } from './xdotool-script';
import { SEARCH_OPTIONS, search } from './xdotool-search';

const TIMED_OUT = 124;
/** The commands after the search must be over before the limit. This many words of quick commands are, in this time. */
const MAX_LATER_WORDS = 8;
const LATER_MS = 100;
const QUICK_COMMAND = /^(key|mousemove|getwindow\w+|window(activate|focus|raise|minimize|move|size))$/;
const SLOW_OPTION = /^--?[dr]/;

/** Searches as often as xdotool does within the limit. Gives undefined for any other use of `timeout`. */
export const timeout: Utility = (shell, [limit, program, command, ...rest], { use }) => {
  const seconds = typeof limit === 'string' ? Number(/^(\d*\.?\d+)s?$/.exec(limit)?.[1]) : NaN;
  if (!(seconds > 0) || program !== 'xdotool' || command !== 'search' || !rest.includes('--sync')) return undefined;
  const words = new Arguments(rest);
  const options = words.options(SEARCH_OPTIONS);
  if (!options.delete('sync') || options.has('pid')) return undefined;
  const pattern = words.take();
  const later = words.takeWhile(() => true);
  const pauses = Math.ceil((seconds * 1000) / SYNC_MS) - 1;
  const lastMs = Math.round(seconds * 1000 - pauses * SYNC_MS);
  const isQuick = later.every(
    (word) => typeof word === 'string' && (isCommand(word) ? QUICK_COMMAND.test(word) : !SLOW_OPTION.test(word)),
  );
  if (later.length > 0 && (!isQuick || later.length > MAX_LATER_WORDS || lastMs < LATER_MS))
    throw new SkippedLineError('"timeout" may end xdotool in the middle of the commands after its search');

  const { lowering } = shell;
  if (pauses > 0)
    lowerLoop(lowering, {
      times: pauses,
      round(_, exit) {
        const window = shell.with('assigning', null, () =>
          search(shell, options, pattern, { mayBeMissing: true, isKept: false }),
        );
        lowering.choose(window.fields.get('found')!, () => lowering.leave(exit));
        lowering.input.sleep(SYNC_MS);
      },
    });
  const withoutSync = rest.toSpliced(rest.indexOf('--sync'), 1);
  const isFound = isSuccess(runXdotool(shell, [command, ...withoutSync], 'handled'));
  lowering.choose(not(isFound), () => lowering.input.sleep(lastMs));
  if (use === 'ignored' && shell.get('output') === null) shell.stopIf(not(isFound), 'the window was not found');
  return status(isFound, applyFunction('number', 'IF', isFound, 0, TIMED_OUT), not(isFound));
};
