// Translates the loops of a shell script.

import type * as bash from 'unbash';
import { arithmetic } from '../script/operators';
import { literal, variable, type Source, type Statement } from '../script/syntax';
import { SkippedLineError } from '../unread';
import { calculate, isNonZero } from './arithmetic';
import { beforeEachContinue, rangeIn } from './counted-loops';
import { STATUS, SUCCEEDED, handling, ignoring, succeed, type Place } from './place';
import { rangeOfSeq } from './printing';
import { variableKey } from './shell';
import type { Translator } from './translate';
import { wordsLoop } from './words-loop';

export function whileLoop(translator: Translator, node: bash.While, place: Place, source: Source): Statement[] {
  // The status of the loop is that of its body, and not that of its test.
  const last = translator.temporary('status');
  const copy = (from: string, names: string): Statement => ({
    kind: 'assign',
    source,
    names,
    value: variable(from),
  });
  const leave: Statement[] = [copy(last, STATUS), { kind: 'break', source }];
  const test: Statement = {
    kind: 'if',
    source,
    condition: SUCCEEDED,
    then: [],
    [node.kind === 'while' ? 'else' : 'then']: leave,
  };
  const body = [...translator.node(node.clause, handling(place)), test, ...translator.node(node.body, ignoring(place))];
  return [
    succeed(source),
    { kind: 'loop', source, body: [copy(STATUS, last), ...body] },
    { kind: 'assign', source, names: last, value: literal(null) },
  ];
}

export function forEachLoop(
  translator: Translator,
  { name, wordlist, body: commands }: bash.For,
  place: Place,
  source: Source,
): Statement[] {
  const body = translator.node(commands, ignoring(place));
  const seq = rangeIn(wordlist);
  if (!seq) {
    const lowered = translator.lowered.bind(translator);
    return wordsLoop({ source, name: name.value, words: wordlist, body, rest: translator.temporary('words'), lowered });
  }
  const [first, step, counter] = ['first', 'step', 'round'].map((each) => translator.temporary(each)) as [
    string,
    string,
    string,
  ];
  const times = translator.lowered((shell) => {
    const range = rangeOfSeq(seq(shell));
    if (!range) throw new SkippedLineError('"seq" is imported here only for whole numbers');
    shell.lowering.set(first, arithmetic('-', range.first, range.step));
    shell.lowering.set(step, range.step);
    return range.count;
  });
  const value = translator.lowered(({ lowering }) =>
    arithmetic('+', arithmetic('*', lowering.get(counter), lowering.get(step)), lowering.get(first)),
  );
  return [
    {
      kind: 'loop',
      source,
      times,
      counter,
      body: [{ kind: 'assign', source, names: variableKey(name.value), value }, ...body],
    },
  ];
}

/** The update is written out at the end of the body, and before each `continue`. */
export function countedLoop(
  translator: Translator,
  { initialize, test, update, body }: bash.ArithmeticFor,
  place: Place,
  source: Source,
): Statement[] {
  const advance = translator.effect(source, (shell) => calculate(shell, update));
  return [
    translator.effect(source, (shell) => calculate(shell, initialize)),
    {
      kind: 'loop',
      source,
      while: test && translator.lowered((shell) => isNonZero(shell, test)),
      body: [...beforeEachContinue(translator.node(body, ignoring(place)), advance), advance],
    },
  ];
}
