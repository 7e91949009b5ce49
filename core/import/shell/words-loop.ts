// A `for` loop over words. If their number is known only when the macro plays, each round takes one from a text.

import type { Word } from 'unbash';
import { applyFunction } from '../script/operators';
import type { Expression, Source, Statement } from '../script/syntax';
import { isKind, isObject, list, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { counted, expandWords } from './expand';
import { runProgram } from './programs';
import { variableKey, type Shell } from './shell';
import { flatten, hasStar, isUnquoted, joinWith, withoutLastBreaks, type Piece } from './text';
import { possibleArguments, valueOf } from './variables';
import { allNumbers } from './xdotool-windows';

/** The unit separator of ASCII stands between the script's arguments, and between the names of files. */
const BREAK = '\\x1f';
/** It stands between the numbers of windows, which xdotool lists from the back to the front. */
const WINDOWS = ' ';
/** The values of IFS that have only white space, as parts of a regular expression. */
const SPACES = new Map<Value, string>(Object.entries({ ' \t\n': ' \\t\\n', '\n': '\\n', '\n\b': '\\n\\x08' }));

/** The names of the files that match. A pattern that matches none stands for itself, as in a shell. */
function filesOf(shell: Shell, patterns: readonly Piece[]): Value {
  const print = (): Value => runProgram(shell, ['printf', '%s\\037', ...patterns], { mustSucceed: true });
  return flatten(
    withoutLastBreaks(shell.with('input', null, () => shell.with('exact', null, () => shell.capture(print)))),
  );
}

/** The words as a list, or else as a text with the pattern for what stands between them. */
function wordsOf(shell: Shell, written: readonly Word[] | undefined): [words: Value, between: string | null] {
  const [, name] = (written?.length === 1 && /^"?\$\{(\w+)\[@\]\}"?$/.exec(written[0]!.text)) || [];
  const array = name === undefined ? undefined : shell.variable(name);
  if (isObject(array, 'words')) return [array.fields.get('text')!, SPACES.get(' \t\n')!];
  const all = shell.get('arguments');
  const words = written ? expandWords(shell, written) : isKind(all, 'list') ? (all.items as Piece[]) : [all as Piece];
  const [only] = words.length === 1 ? words : [];
  const windows = shell.variable('IFS') === undefined ? allNumbers(shell, only) : undefined;
  if (windows !== undefined) return [windows, WINDOWS];
  if (isObject(only, 'arguments')) return [flatten(joinWith(possibleArguments(shell, only), '\x1f')), BREAK];
  if (written && words.length > 0 && words.every(hasStar)) return [filesOf(shell, words), BREAK];
  const spaces = SPACES.get(valueOf(shell, 'IFS'));
  if (spaces === undefined || !isUnquoted(only)) return [list(counted(shell, words)), null];
  shell.stopIf(applyFunction('boolean', 'REGEXMATCH', only!, '\\*'), 'the macro cannot look for files with "*"');
  return [flatten(only), spaces];
}

interface WordsLoop {
  source: Source;
  name: string;
  words: readonly Word[] | undefined;
  body: Statement[];
  /** A variable that no other statement uses. */
  rest: string;
  lowered: (work: (shell: Shell) => Value) => Expression;
}

export function wordsLoop({ source, name, words, body, rest, lowered }: WordsLoop): Statement[] {
  const between = `${rest} between`;
  const on = (work: (text: Value, set: string) => Value): Expression =>
    lowered((shell) => work(shell.lowering.get(rest), shell.lowering.get(between) as string));
  const start = lowered((shell) => {
    try {
      return list(wordsOf(shell, words));
    } catch (error) {
      // The loop itself reports the cause, and keeps its body as disabled steps.
      if (error instanceof SkippedLineError) return list([unknown(error.message), null]);
      throw error;
    }
  });
  const take = on((text, set) =>
    list([
      applyFunction('text', 'REGEX', text, set === WINDOWS ? '\\d+(?= *$)' : `[^${set}]+`),
      applyFunction('text', 'REGEXREPLACE', text, set === WINDOWS ? '\\d+ *$' : `^[${set}]*[^${set}]+`, ''),
    ]),
  );
  const atPlayTime: Statement = {
    kind: 'loop',
    source,
    while: on((text, set) => applyFunction('boolean', 'REGEXMATCH', text, `[^${set}]`)),
    body: [{ kind: 'assign', source, names: [variableKey(name), rest], value: take }, ...body],
  };
  const items = on((text) => text);
  return [
    { kind: 'assign', source, names: [rest, between], value: start },
    {
      kind: 'if',
      source,
      condition: on((_, set) => typeof set === 'string'),
      then: [atPlayTime],
      else: [{ kind: 'each', source, names: variableKey(name), list: items, body }],
    },
    // The words must not count as a difference between the rounds of a loop around this one.
    { kind: 'assign', source, names: [rest, between], value: lowered(() => list([null, null])) },
  ];
}
