// The commands that find, wait for and change windows.

import { quote } from '../../base/text/format';
import { escapeRegex, exactPattern } from '../../base/text/match';
import type { Condition } from '../../macro/condition';
import { MAX_MILLISECONDS } from '../../macro/fields';
import type { StepOf } from '../../macro/steps/registry';
import type { WindowMatch } from '../../macro/target';
import type { Builtin } from '../script/language';
import type { Lowering } from '../script/lowering';
import { join } from '../script/operators';
import { isKind, knownNumber, knownText, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { forgetUnlessSame, remember } from './last-window';
import { trim } from './lines';
import { delayOf, setting } from './settings';
import { checkOverlap } from './timers';
import { HANDLE, fill, isBlank, numeric, outcome, versionOf, wholeOr, wordOf, type Builtins } from './values';
import { anyOf } from './window-sets';

const FOCUSED: WindowMatch = { focused: true };
const MAX_TITLE_LENGTH = 1000;
const MAX_GROUP_SIZE = 200;
/** v1 waits this long if the timeout is 0. */
const SHORTEST_WAIT_MS = 500;

function regexPattern(text: string): string {
  const [head = '', flags = ''] = /^([a-zA-Z]*)\)/.exec(text) ?? [];
  const source = text.slice(head.length);
  // These mean something else in JavaScript.
  if (!/^i?$/.test(flags) || /\\[AzZQEhHRKGpPX]|\[:|\(\?[^:=!<]|[*+?}]\+/.test(source))
    throw new SkippedLineError('the regular expression uses syntax that only AutoHotkey has');
  return `/${source}/${flags}`;
}

const membersOf = (group: string, lowering: Lowering): WindowMatch[] =>
  JSON.parse(knownText(lowering.state.get(`group ${group.toLowerCase()}`) ?? '[]')) as WindowMatch[];

const groupAdd: Builtin = ([written, title, ...others], lowering) => {
  const name = `group ${wordOf(written)}`;
  const members = membersOf(wordOf(written), lowering);
  lowering.state.set(name, unknown('a window of this group is not imported'));
  if (isBlank(title) || members.length === MAX_GROUP_SIZE)
    throw new SkippedLineError('this group of windows is not imported');
  lowering.set(name, JSON.stringify([...members, windowOf(lowering, title, ...others)]));
};

/** The window that a WinTitle names. The other arguments look at the text inside windows, or exclude some. */
export function windowOf(lowering: Lowering, title: Value | undefined, ...others: (Value | undefined)[]): WindowMatch {
  if (!others.every(isBlank))
    throw new SkippedLineError('finding a window by its text, or by what it lacks, is not imported');
  const saved = isKind(title, 'computed') ? lowering.state.get(`:titled:${title.formula}`) : undefined;
  if (typeof saved === 'string') {
    lowering.note('A window whose title the script has read is found again even if that title has changed.');
    return { saved };
  }
  const kept = isKind(title, 'computed') ? lowering.state.get(`:kept:${title.formula}`) : undefined;
  if (typeof kept === 'string') return { saved: kept };
  const written = isBlank(title) ? '' : knownText(title);
  if (written === '') {
    const last = setting(lowering, 'lastWindow');
    if (last === '') throw new SkippedLineError('no window has been found before this line');
    return JSON.parse(last) as WindowMatch;
  }
  if (written.length > MAX_TITLE_LENGTH) throw new SkippedLineError('the title is too long');
  if (/^a$/i.test(written)) return FOCUSED;
  if (written.startsWith(HANDLE)) return { saved: written.slice(1) };
  const group = /^ahk_group\s+(\w+)$/i.exec(written)?.[1];
  const members = group === undefined ? [] : membersOf(group, lowering);
  const either = members.length > 0 ? anyOf(members) : undefined;
  if (either) return either;
  const mode = setting(lowering, 'titleMatch');
  const [start = '', ...criteria] = written.split(/(?:^|[ \t])ahk_(?=class|exe|id|pid|group)/i);
  const match: WindowMatch = {};
  const text = criteria.length > 0 ? trim(start, { start: false }) : start;
  if (text !== '' && mode === 'regex') match.title = regexPattern(text);
  else if (text !== '')
    match.title = mode === '3' ? exactPattern(text) : `/${mode === '1' ? '^' : ''}${escapeRegex(text)}/`;
  for (const criterion of criteria) {
    const kind = /^(class|exe|id|pid|group)/i.exec(criterion)![0].toLowerCase();
    const value = criterion.slice(kind.length).trim();
    if (kind === 'id' && value.startsWith(HANDLE)) match.saved = value.slice(1);
    else if (kind === 'class' && value !== '')
      match.class = mode === 'regex' ? regexPattern(value) : `/^${escapeRegex(value)}$/i`;
    else if (kind === 'exe' && value !== '' && (mode !== 'regex' || /^[\w -]+\.exe$/i.test(value)))
      match.process = value
        .split(/[\\/]/)
        .at(-1)!
        .toLowerCase()
        .replace(/\.exe$/, '');
    else throw new SkippedLineError(`finding a window by ${quote(`ahk_${criterion}`)} is not imported`);
  }
  if (match.class ?? match.process)
    lowering.note(
      'Windows are found by the classes and programs that they have on Windows. On another system, change those.',
    );
  return match;
}

/** Saves a window, and returns the text that stands for its handle. */
function handleOf(lowering: Lowering, window: WindowMatch): string {
  const name = lowering.names.take('window');
  lowering.step({ do: 'saveWindow', name, ...(window === FOCUSED ? {} : { window }) });
  return HANDLE + name;
}

const testing =
  (extra: WindowMatch): Builtin =>
  ([title, ...others], lowering) => {
    const window = windowOf(lowering, title, ...others);
    lowering.set(':windowBefore', lowering.get(':lastWindow'));
    if (window === FOCUSED) {
      const handle = handleOf(lowering, window);
      remember(lowering, windowOf(lowering, handle));
      return handle;
    }
    lowering.state.set(':tested', JSON.stringify({ ...window, ...extra }));
    const isFound = lowering.observe('window found', { present: { window: { ...window, ...extra } } });
    remember(lowering, { ...window, ...extra }, isFound);
    return isFound;
  };

/** Where a script stores the result of WinExist or WinActive, it may use that as the handle of the window. */
export const keepWindow: Builtin = ([isFound], lowering) => {
  if (!isKind(isFound, 'computed')) return isFound;
  const [name, window] = [lowering.names.take('window'), JSON.parse(setting(lowering, 'tested')) as WindowMatch];
  lowering.choose(isFound, () => lowering.step({ do: 'saveWindow', name, window }));
  for (const title of [isFound, join(['ahk_id ', numeric(isFound)])])
    if (isKind(title, 'computed')) lowering.state.set(`:kept:${title.formula}`, name);
  return isFound;
};

/** A test that finds nothing leaves the last found window as it was. */
export const windowNotFound: Builtin = (_, lowering) => {
  const before = lowering.get(':windowBefore');
  if (before !== '') lowering.set(':lastWindow', before);
};

const waiting =
  (extra: WindowMatch, isGone: boolean): Builtin =>
  ([title, text, seconds, ...others], lowering) => {
    const window = windowOf(lowering, title, text, ...others);
    if (window === FOCUSED && isGone)
      throw new SkippedLineError('"A" is whichever window is active, so this waits until none is');
    checkOverlap(lowering);
    const target = { window: { ...window, ...extra } };
    const condition: Condition = isGone ? { absent: target } : { present: target };
    lowering.step({ do: 'waitFor', target, ...(isGone ? { gone: true } : {}), ...limitOf(seconds, lowering) });
    const succeeded = isBlank(seconds) || lowering.observe('window found', condition);
    if (!isGone) remember(lowering, target.window, succeeded);
    else if (extra.focused || versionOf(lowering) === 2) forgetUnlessSame(lowering, window);
    lowering.input.pace(delayOf(lowering, 'winDelay'));
    return outcome(succeeded, lowering);
  };

/** Without a timeout, a script waits without end. With one, it goes on afterwards. */
export function limitOf(seconds: Value | undefined, lowering: Lowering): { timeout: number; onError?: 'continue' } {
  if (isBlank(seconds)) return { timeout: MAX_MILLISECONDS };
  const timeout = Math.round(knownNumber(numeric(seconds)) * 1000);
  return { timeout: timeout || (versionOf(lowering) === 1 ? SHORTEST_WAIT_MS : 0), onError: 'continue' };
}

function change(lowering: Lowering, step: Omit<StepOf<'window'>, 'do'>): void {
  if (versionOf(lowering) === 1 && !step.window.focused)
    lowering.note(
      'If a window that the macro acts on does not appear, the macro stops. AutoHotkey v1 would go on without it.',
    );
  lowering.step({ do: 'window', ...step });
  lowering.input.pace(delayOf(lowering, 'winDelay'));
}

const changing =
  (action: StepOf<'window'>['action']): Builtin =>
  ([title, ...others], lowering) => {
    if (action !== 'activate' && typeof title === 'string' && /^ahk_group\s+\w+$/i.test(title))
      throw new SkippedLineError('changing all windows of a group is not imported');
    change(lowering, { action, window: windowOf(lowering, title, ...others) });
  };

const kill: Builtin = ([title, text, , ...others], lowering) => {
  if (typeof title === 'string' && /ahk_group/i.test(title))
    throw new SkippedLineError('closing a whole group of windows is not imported');
  const window = windowOf(lowering, title, text, ...others);
  const name = lowering.names.take('window');
  lowering.note(
    'WinKill asks the window to close. If the window stays, the macro stops, and does not end its program.',
  );
  const close = (): void => {
    lowering.step({ do: 'saveWindow', name, ...(window === FOCUSED ? {} : { window }) });
    lowering.step({ do: 'window', action: 'close', window: { saved: name } });
    lowering.step({ do: 'waitFor', target: { window: { saved: name } }, gone: true });
    lowering.input.pace(delayOf(lowering, 'winDelay'));
  };
  // Scripts use it on a window that may not be there, and v1 then does nothing.
  const isOptional = versionOf(lowering) === 1 && window !== FOCUSED;
  lowering.choose(!isOptional || lowering.observe('window found', { present: { window } }), close);
};

function move(args: Value[], lowering: Lowering): void {
  const isTitleFirst = versionOf(lowering) === 1 && args.length > 2;
  const [x, y, width, height] = isTitleFirst ? args.slice(2) : args;
  const [title, ...others] = isTitleFirst ? [...args.slice(0, 2), ...args.slice(6)] : args.slice(4);
  const window = windowOf(lowering, title, ...others);
  if (isBlank(x) !== isBlank(y) || isBlank(width) !== isBlank(height))
    throw new SkippedLineError('changing only one coordinate of a window is not imported');
  const size = { width: wholeOr(width, 0), height: wholeOr(height, 0), outer: true };
  if (!isBlank(x)) change(lowering, { action: 'move', window, x: wholeOr(x, 0), y: wholeOr(y, 0) });
  if (!isBlank(width)) change(lowering, { action: 'resize', window, ...size });
}

export const titleOf: Builtin = ([title, ...others], lowering) => {
  const target = { window: windowOf(lowering, title, ...others) };
  const text = lowering.store('window title', 'text', (variable) => ({ do: 'read', variable, from: 'title', target }));
  if (!target.window.focused) return text;
  // Scripts keep the active window's title to come back to that window.
  const name = lowering.names.take('window');
  lowering.step({ do: 'saveWindow', name });
  lowering.state.set(`:titled:${text.formula}`, name);
  return text;
};

const winGetPos: Builtin = (args, lowering) => {
  const [title, ...others] = args.slice(4);
  const target = { window: windowOf(lowering, title, ...others) };
  const frame = lowering.store('window frame', 'text', (variable) => ({ do: 'read', variable, from: 'frame', target }));
  for (const [i, name] of ['window x', 'window y', 'window width', 'window height'].entries()) {
    const formula = `VALUE(TEXTBEFORE(TEXTAFTER("," & ${frame.formula} & ",", ",", ${i + 1}), ","))`;
    fill(args[i], lowering.compute(name, 'number', formula), lowering);
  }
};

export const winGetActiveStats: Builtin = ([title, width, height, x, y], lowering, named) => {
  fill(title, titleOf(['A'], lowering, named) ?? '', lowering);
  winGetPos([x ?? '', y ?? '', width ?? '', height ?? '', 'A'], lowering, named);
};

function keepOnTop(mode: Value | undefined, [title, ...others]: Value[], lowering: Lowering): void {
  if (!/^(on|off|[01])$/.test(wordOf(mode)))
    throw new SkippedLineError('a macro cannot tell whether a window is kept on top');
  const action = /^(on|1)$/.test(wordOf(mode)) ? 'keepOnTop' : 'stopKeepingOnTop';
  change(lowering, { action, window: windowOf(lowering, title, ...others) });
}

export const WINDOW_TESTS: Builtins = { winexist: testing({}), winactive: testing(FOCUSED) };

export const WINDOWS: Builtins = {
  winactivate: changing('activate'),
  winminimize: changing('minimize'),
  winmaximize: changing('maximize'),
  winrestore: changing('restore'),
  winclose: changing('close'),
  winminimizeall: (_, { input }) => input.press(['Meta', 'M']),
  winminimizeallundo: (_, { input }) => input.press(['Shift', 'Meta', 'M']),
  winkill: kill,
  winmove: move,
  wingetpos: winGetPos,
  groupadd: groupAdd,
  winset: ([what, mode, ...window], lowering) => {
    if (!/^(alwaysontop|topmost)$/.test(wordOf(what))) throw new SkippedLineError('this use of WinSet is not imported');
    keepOnTop(mode, window, lowering);
  },
  winsetalwaysontop: ([mode, ...window], lowering) => keepOnTop(mode, window, lowering),
  winwait: waiting({}, false),
  winwaitactive: waiting(FOCUSED, false),
  winwaitnotactive: waiting(FOCUSED, true),
  winwaitclose: waiting({}, true),
};

export const V2_WINDOWS: Builtins = {
  wingettitle: titleOf,
  wingetid: ([title, ...others], lowering) => handleOf(lowering, windowOf(lowering, title, ...others)),
};

export const winGet: Builtin = ([target, what, title, ...others], lowering) => {
  const isHandle = ['', 'id'].includes(wordOf(what));
  const value = isHandle
    ? handleOf(lowering, windowOf(lowering, title, ...others))
    : unknown('this property of a window is not imported');
  fill(target, value, lowering);
};
