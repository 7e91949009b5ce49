import { escapeRegex } from '../../base/text/match';
import type { StepOf } from '../../macro/steps/registry';
import { applyFunction } from '../script/operators';
import { isObject, type Value } from '../script/values';
import { status, type Shell, type StatusUse } from './shell';
import { flatten, isUnquoted, known, piecesOf, textOf, type Piece, type Truth } from './text';
import { SkippedLineError } from '../unread';
import { find, search } from './xdotool-search';
import { FOCUSED, asFound, matchOf, onlyOne } from './xdotool-windows';

const ACTIONS: Record<string, StepOf<'window'>['action']> = { a: 'activate', R: 'activate', c: 'close' };

/** Activating and closing become steps. For any other use, this returns undefined, and wmctrl itself is run. */
export function runWmctrl(shell: Shell, words: readonly Piece[], use: StatusUse): Value | undefined {
  const isOption = (word: Piece): word is string => typeof word === 'string' && /^-[a-zA-Z]+$/.test(word);
  const flags = words.filter(isOption).join('').replaceAll('-', '');
  const [name, ...others] = words.filter((word) => !isOption(word));
  const action = ACTIONS[flags.replace(/[Fixv]/g, '')];
  if (!action) return undefined;
  if (name === undefined || others.length > 0) throw new SkippedLineError('wmctrl needs the name of one window');
  let window = name === ':ACTIVE:' ? FOCUSED : name;
  const purpose = { mayBeMissing: use === 'handled', isKept: false };
  if (typeof flatten(name) !== 'string' && !isObject(name, 'window') && !/[iFx]/.test(flags)) {
    for (const piece of piecesOf(name).filter(isUnquoted))
      shell.stopIf(
        applyFunction('boolean', 'REGEXMATCH', piece, '\\s'),
        'the title has a space, and stands outside quotes',
      );
    const pattern = applyFunction('text', 'REGEXREPLACE', textOf(name), '([.*+?(){}|$^\\[\\]\\\\])', '\\\\$1');
    window = onlyOne(search(shell, new Map([['name', '']]), pattern, purpose));
  } else if (!isObject(window, 'window') && !flags.includes('i')) {
    const text = known(name, 'the title');
    // wmctrl compares "name.Class", of which a macro knows the class.
    const isClass = flags.includes('x');
    const source = escapeRegex(isClass ? text.replace(/^([^.]+)\.(?=[^.]+$)/, '') : text);
    const pattern = flags.includes('F') ? `/^${source}$/` : `/${source || '.*'}/i`;
    window = onlyOne(find(shell, { matches: [{ [isClass ? 'class' : 'title']: pattern }] }, purpose));
  }
  const found = use === 'handled' && isObject(window, 'window') ? (window.fields.get('found') as Truth) : true;
  const sure = found === true || !isObject(window, 'window') ? window : asFound(window);
  shell.lowering.choose(found, () => shell.lowering.step({ do: 'window', action, window: matchOf(shell, sure) }));
  return status(found);
}
