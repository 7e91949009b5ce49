// Programs that a macro can do without. Each returns undefined for a use that needs the real program.

import { applyFunction, arithmetic, compare, not } from '../script/operators';
import { contentFields, isKind, isObject, knownNumber, textValueOf, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { runWmctrl } from './wmctrl';
import { onlyOne } from './xdotool-windows';
import { applyOperator } from './arithmetic';
import { restOfSleep } from './background';
import { wholeNumbers, withChoices } from './choices';
import type { Invocation } from './command';
import { MAX_WORDS, tooManyWords } from './expand';
import { dateText, rangeOfSeq } from './printing';
import { pathOf, readExactly, readFile, runProgram } from './programs';
import { SUCCESS, status, type Shell } from './shell';
import {
  ENDING,
  SCRIPT_PATH,
  concat,
  flatten,
  isFreeText,
  joinWith,
  piecesOf,
  splitAt,
  textOf,
  type Piece,
} from './text';

export type Utility = (shell: Shell, words: readonly Piece[], invocation: Invocation) => Value | undefined;

export const MESSAGES_NOTE = 'What the script prints to the terminal was left out.';
const SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };
const lineOf = (words: readonly Piece[]): string =>
  words.map((word) => (typeof word === 'string' ? word : '\0')).join(' ');

function written(shell: Shell, text: Value | undefined): Value | undefined {
  if (text === undefined) return undefined;
  if (shell.get('output') === null) shell.lowering.note(MESSAGES_NOTE);
  shell.write(text);
  return SUCCESS;
}

const sleep: Utility = (shell, words) => {
  if (words.length === 0) throw new SkippedLineError('the length of the pause is missing');
  const lengths = words.map((word) => {
    const pieces = [...piecesOf(word)];
    const last = pieces.at(-1);
    const unit = typeof last === 'string' ? SECONDS[last.slice(-1)] : undefined;
    if (unit) pieces[pieces.length - 1] = (last as string).slice(0, -1);
    return arithmetic('*', textOf(concat(pieces)), unit ?? 1);
  });
  shell.lowering.input.sleepSeconds(
    restOfSleep(
      shell,
      lengths.reduce((sum, each) => arithmetic('+', sum, each)),
    ),
  );
  return SUCCESS;
};

const seq: Utility = (shell, words) => {
  const range = rangeOfSeq(words);
  if (typeof range?.count !== 'number') return undefined;
  if (range.count > MAX_WORDS) throw tooManyWords();
  const numbers = Array.from({ length: range.count }, (_, i) => `${knownNumber(range.first) + i * range.step}\n`);
  return written(shell, numbers.join(''));
};

/** `shuf -n 1 -e` with words that are written out. */
function pickOne(shell: Shell, words: readonly Piece[]): Value | undefined {
  if (!words.every((word) => typeof word === 'string')) return undefined;
  const items = words.filter((word, i) => !word.startsWith('-') && words[i - 1] !== '-n');
  const options = words.filter((word, i) => word.startsWith('-') || words[i - 1] === '-n').join('');
  if (!/^(-e-n1|-n1-e|-en1)$/.test(options) || items.length === 0 || items.some((item) => item.includes('\n')))
    return undefined;
  const position = shell.lowering.random(1, items.length, { whole: true });
  return concat([withChoices(applyFunction('text', 'CHOOSE', position, ...items), items), '\n']);
}

const shuf: Utility = (shell, words) => {
  const line = joinWith(words, ' ');
  const shape = piecesOf(line)
    .map((piece) => (typeof piece === 'string' ? piece : '0'))
    .join('');
  if (!/^(-i ?\d+-\d+ -n ?1|-n ?1 -i ?\d+-\d+)$/.test(shape)) return written(shell, pickOne(shell, words));
  const [least, most] = splitAt(splitAt(splitAt(line, /-i ?/)[1]!, ' ')[0]!, '-');
  const number = shell.lowering.random(flatten(least), flatten(most), { whole: true });
  const range = isKind(number, 'computed') ? number.range : undefined;
  return written(shell, concat([withChoices(number, range && wholeNumbers(...range)), '\n']));
};

const expr: Utility = (shell, words) => {
  const [a, operator, b] = words.map(flatten);
  const isWhole = [a, b].every((each) => typeof each !== 'string' || /^-?\d+$/.test(each));
  if (words.length !== 3 || typeof operator !== 'string' || !/^[-+*/%]$/.test(operator) || !isWhole) return undefined;
  for (const each of [a!, b!].filter(isFreeText))
    if (shell.get('purpose') !== 'message')
      shell.stopIf(not(applyFunction('boolean', 'REGEXMATCH', each, '^-?\\d+$')), '"expr" needs a whole number');
  const result = applyOperator(operator, a!, b!);
  shell.write(result, '\n');
  return status(compare('<>', result, 0));
};

/** `head` and `tail`, on the result of a search or on known lines. */
const lines =
  (isHead: boolean): Utility =>
  (shell, words) => {
    const count = Number(/^(?:-n ?|-|--lines=)(\d+)$/.exec(lineOf(words))?.[1]);
    const input = shell.get('input');
    if (input === null || !(count > 0) || piecesOf(input).some(isFreeText)) return undefined;
    const all = splitAt(input, '\n');
    if (all.pop() !== '' || (count > 1 && all.some((line) => isObject(line, 'window')))) return undefined;
    const kept = isHead ? all.slice(0, count) : all.slice(-count);
    return written(shell, concat(kept.flatMap((line) => [isObject(line, 'window') ? onlyOne(line) : line, '\n'])));
  };

const cat: Utility = (shell, words, { use, hidesErrors }) => {
  const [file] = words;
  const [start] = file === undefined ? [] : piecesOf(file);
  if (file === undefined) return written(shell, shell.get('input') ?? unknown('the input of "cat" is not known'));
  // A `readFile` step would stop the macro at a missing file, for which the script provides.
  if (use !== 'ignored' || hidesErrors) return runProgram(shell, ['cat', ...words]);
  if (
    shell.get('exact') !== null ||
    words.length > 1 ||
    (typeof start === 'string' && /^(-|\/(dev|proc|sys)\/)/.test(start))
  )
    return undefined;
  return written(shell, shell.get('output') === null ? '' : concat([readFile(shell, file), ENDING]));
};

/** Steps can use only the clipboard, and not the primary selection, which both programs use by default. */
function clipboard(shell: Shell, isRead: boolean): Value | undefined {
  const { lowering } = shell;
  if (isRead)
    return written(
      shell,
      lowering.store('clipboard', 'text', (variable) => ({ do: 'read', variable, from: 'clipboard' })),
    );
  if (shell.get('input') === null) return undefined;
  lowering.step({ do: 'copy', ...contentFields(textOf(shell.get('input'))) });
  return SUCCESS;
}

/** The real program does the rest. It stays in the background after it has read its input, and the macro goes on. */
function otherSelection(shell: Shell, isRead: boolean): undefined {
  if (!isRead && shell.get('input') === null)
    throw new SkippedLineError('only copying a text that the script gives is imported');
}

const xclip: Utility = (shell, words) => {
  const line = ` ${lineOf(words)} `;
  const isRead = / -o(ut)? /.test(line);
  const [isPlain, file] = /^ -se\w* c\w* ([^-\s]\S* )?$/i.exec(line.replace(/ -(o|out|i|in)(?= )/, '')) ?? [];
  const hasFile = / -i(n)? [^-\s]\S* $/.test(line);
  if (!isPlain || (file && (isRead || !line.endsWith(file))))
    return hasFile ? undefined : otherSelection(shell, isRead);
  if (file) return shell.with('input', readExactly(shell, words.at(-1)!), () => clipboard(shell, false));
  return clipboard(shell, isRead) ?? otherSelection(shell, isRead);
};

const xsel: Utility = (shell, words) => {
  const flags = lineOf(words)
    .replace(/--(clipboard|input|output)/g, (_, name: string) => (name === 'clipboard' ? 'b' : name[0]!))
    .replace(/[- ]/g, '');
  const isRead = flags.includes('o') || (!flags.includes('i') && shell.get('input') === null);
  return (/^[io]?b[io]?$/.test(flags) ? clipboard(shell, isRead) : undefined) ?? otherSelection(shell, isRead);
};

const notifySend: Utility = (shell, words) => {
  const texts: Piece[] = [];
  for (let i = 0; i < words.length; i++) {
    const word = lineOf([words[i]!]);
    if (/^(-[tuiach]|--(expire-time|urgency|icon|app-name|category|hint))$/.test(word)) i++;
    else if (!word.startsWith('-')) texts.push(words[i]!);
    else if (!/^(-[tui].|--(expire-time|urgency|icon|app-name|category|hint)=)/.test(word)) return undefined;
  }
  const [title, body] = texts.map(flatten);
  if (title === undefined || texts.length > 2) return undefined;
  const hidden = [title, body].find((text) => isKind(text, 'unknown'));
  if (isKind(hidden, 'unknown')) shell.lowering.gap(hidden.cause, { harmless: true });
  else
    shell.lowering.step({
      do: 'notify',
      ...(body ? { title: textValueOf(title) } : {}),
      ...contentFields(body || title),
    });
  return SUCCESS;
};

const xdgOpen: Utility = (shell, [word, ...rest]) => {
  if (word === undefined || rest.length > 0) return undefined;
  const [first] = piecesOf(word);
  const isAddress = typeof first === 'string' && /^[a-z][a-z\d+.-]+:/i.test(first);
  if (!isAddress && typeof first !== 'string' && shell.get('folder') !== null) return undefined;
  shell.lowering.step({ do: 'open', path: textValueOf(textOf(isAddress ? word : pathOf(shell, word))) });
  return SUCCESS;
};

/** The folder of the script is the one at which a macro's relative paths start. */
const dirname: Utility = (shell, words) => {
  if (words.at(-1) !== SCRIPT_PATH || shell.get('purpose') === 'message') return undefined;
  const folder = shell.lowering.store('pwd output', 'text', (variable) => ({
    do: 'run',
    command: ['pwd'],
    cwd: '.',
    variable,
  }));
  return written(shell, concat([folder, '\n']));
};

const realPath: Utility = (shell, words) =>
  words.at(-1) === SCRIPT_PATH && /^(-[fe] )?(-- )?\0$/.test(lineOf(words))
    ? written(shell, concat([SCRIPT_PATH, '\n']))
    : undefined;

const terminal: Utility = (shell) => written(shell, unknown('a macro has no terminal'));

export const UTILITIES = new Map<string, Utility>(
  Object.entries({
    sleep,
    seq,
    shuf,
    expr,
    cat,
    dirname,
    realpath: realPath,
    readlink: realPath,
    xclip,
    xsel,
    head: lines(true),
    tail: lines(false),
    date: (shell, words) => written(shell, shell.get('output') === null ? '' : dateText(shell, words)),
    wmctrl: (shell, words, { use }) => runWmctrl(shell, words, use),
    'notify-send': notifySend,
    'xdg-open': xdgOpen,
    clear: terminal,
    tput: terminal,
    stty: terminal,
  } satisfies Record<string, Utility>),
);
