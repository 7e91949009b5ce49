// Finds windows as xdotool's `search` does.

import type { Condition } from '../../macro/condition';
import type { WindowMatch } from '../../macro/target';
import { applyFunction, isEqualText, not } from '../script/operators';
import type { ScriptObject, Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { checkedRegex, regexFromPosix } from './patterns';
import type { Shell } from './shell';
import { flatten, joinWith, type Piece, type Truth } from './text';
import type { Options } from './xdotool-arguments';
import { saveNumbered, searchList } from './xdotool-listed';
import { numbersOf, savedName, windowValue } from './xdotool-windows';

const SEVERAL_NOTE =
  'If several windows match a search, the macro takes the one that it has used already, or else the one in front.';
const CLASS_NOTE =
  'A search with --classname looks at the class of each window. Under X11, it also asks xdotool, if that is installed.';

export interface Search {
  /** A window must fit one of these. */
  matches: WindowMatch[];
  waits?: boolean;
  isOne?: boolean;
}

const oneOf = (saved: string, found: Truth, numbers: Value): ScriptObject =>
  windowValue({ saved }, found, applyFunction('boolean', 'REGEXMATCH', numbers, '^ ?\\d+ ?$'), numbers);

export const SEARCH_OPTIONS =
  'name title class classname onlyvisible sync limit= maxdepth= screen= desktop= all any pid=';

/**
 * Unless a window `mayBeMissing`, the macro stops if there is none. If it `isKept`, it is saved, so that it stays the
 * same window when its title changes. If it `isCounted`, the result tells whether it was the only match.
 */
export interface Purpose {
  mayBeMissing: boolean;
  isKept: boolean;
  isCounted?: boolean;
}

function regexOf(posix: string): [source: string, flags: string] {
  const source = regexFromPosix(posix) || '.*';
  const flags = source.includes('\\p{') ? 'iu' : 'i';
  checkedRegex(source, flags);
  return [source, flags];
}

export function search(shell: Shell, options: Options, pattern: Piece | undefined, purpose: Purpose): ScriptObject {
  const { lowering } = shell;
  const byClass = options.has('class') || options.has('classname');
  const byTitle = options.has('name') || options.has('title');
  const fields: ('title' | 'class')[] = byClass === byTitle ? ['title', 'class'] : [byClass ? 'class' : 'title'];
  const isOne = options.get('limit') === '1';
  if ((options.get('screen') ?? '0') !== '0') throw new SkippedLineError('only the first screen is imported');
  if (!isOne && (options.get('limit') ?? '0') !== '0') throw new SkippedLineError('only a --limit of 1 is imported');
  if (options.has('classname')) lowering.note(CLASS_NOTE);
  if (typeof pattern === 'string' && !['pid', 'classname', 'desktop'].some((name) => options.has(name))) {
    const parts = fields.map((field) => ({ [field]: `/${regexOf(pattern).join('/')}` }));
    const matches = (options.has('all') ? [Object.assign({}, ...parts) as WindowMatch] : parts).map(
      (match): WindowMatch => (options.has('onlyvisible') ? { ...match, visible: true } : match),
    );
    return find(shell, { matches, waits: options.has('sync'), isOne }, purpose);
  }
  lowering.note(SEVERAL_NOTE);
  const numbers = searchList(shell, options, typeof pattern === 'string' ? regexOf(pattern)[0] : pattern, fields);
  const isFound = options.has('sync') || not(isEqualText(numbers, ''));
  if (!purpose.mayBeMissing) shell.stopIf(not(isFound), 'the window was not found');
  const found = !purpose.mayBeMissing || isFound;
  const saved = savedName(shell);
  lowering.choose(found, () => void saveNumbered(shell, saved, applyFunction('text', 'REGEX', numbers, '^\\d*')));
  return isOne ? windowValue({ saved }, found) : oneOf(saved, found, numbers);
}

/** xdotool waits without a limit. */
const SYNC_TIMEOUT_MS = 10 * 60 * 1000;

export function find(
  shell: Shell,
  { matches, waits, isOne: isLimited = false }: Search,
  { mayBeMissing, isKept, isCounted = isKept }: Purpose,
): ScriptObject {
  const { lowering } = shell;
  const [first, second] = matches as [WindowMatch, WindowMatch?];
  const present = (window: WindowMatch): Condition => ({ present: { window } });
  const condition = second ? { any: matches.map(present) } : present(first);
  lowering.note(SEVERAL_NOTE);
  if (waits || (second && !mayBeMissing))
    lowering.step({
      do: 'waitFor',
      ...(second ? { condition } : { target: { window: first } }),
      ...(waits ? { timeout: SYNC_TIMEOUT_MS } : {}),
    });
  const found = waits || !mayBeMissing || lowering.observe('window found', condition);
  const listed = (): Value => {
    const numbers = flatten(
      joinWith(
        matches.map((match) => numbersOf(shell, match)),
        ' ',
      ),
    );
    // A window may fit both matches.
    return second
      ? applyFunction('text', 'REGEXREPLACE', numbers, ' (\\d+)(?!\\d)(?<=(?<!\\d)\\1 (\\d* )*\\1)', '')
      : numbers;
  };
  if (!isKept && !isCounted && !second) return windowValue(first, found, isLimited);
  const name = savedName(shell);
  const save = (window: WindowMatch) => (): void => lowering.step({ do: 'saveWindow', name, window });
  lowering.choose(found, () =>
    second
      ? lowering.choose(lowering.observe('title found', present(first)), save(first), save(second))
      : save(first)(),
  );
  return isLimited || !isCounted ? windowValue({ saved: name }, found, isLimited) : oneOf(name, found, listed());
}
