// `select`, which shows a numbered menu and reads a number, again and again.

import type { Word } from 'unbash';
import { applyFunction, isEqualText } from '../script/operators';
import type { Expression, Source, Statement } from '../script/syntax';
import { formulaOf, textValueOf, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { withChoices } from './choices';
import { counted, expandWords } from './expand';
import { ASK_NOTE } from './read';
import { variableKey, type Shell } from './shell';
import { concat, known, textOf } from './text';

interface Menu {
  source: Source;
  name: string;
  words: readonly Word[];
  body: Statement[];
  /** A variable that no other statement uses. */
  items: string;
  lowered: (work: (shell: Shell) => Value) => Expression;
}

/** Asks for a number, and gives the item that has it. Any other answer gives an empty text. */
function askFor(shell: Shell, items: readonly string[]): Value {
  const { lowering } = shell;
  const menu = items.map((item, i) => `${i + 1}) ${item}\n`).join('');
  const prompt = textValueOf(textOf(concat([menu, shell.variable('PS3') ?? 'Which number?'])));
  lowering.note(ASK_NOTE);
  const answer = lowering.store('number', 'text', (variable) => ({ do: 'ask', variable, prompt }));
  shell.assign('REPLY', answer);
  const digits = applyFunction('text', 'REGEXREPLACE', answer, '^\\s*\\+?0*|\\s+$', '');
  const chosen = items.map((item, i) => applyFunction('text', 'IF', isEqualText(digits, String(i + 1)), item, ''));
  const item = lowering.compute('item', 'text', formulaOf(textOf(concat(chosen))));
  return withChoices(item, [...items, '']);
}

export function selectLoop({ source, name, words, body, items, lowered }: Menu): Statement[] {
  const listed = lowered((shell) => {
    if (shell.get('input') !== null) throw new SkippedLineError('"select" is imported only for the terminal');
    const texts = counted(shell, expandWords(shell, words)).map((word) => known(word, 'an item of the menu'));
    if (texts.length === 0) throw new SkippedLineError('the menu is empty');
    shell.lowering.set(items, JSON.stringify(texts));
    return true;
  });
  // The body of a menu that was left out is still lowered, to be shown.
  const item = lowered((shell) => askFor(shell, JSON.parse(known(shell.lowering.get(items)) || '[""]') as string[]));
  // An empty answer only shows the menu again.
  const isEmpty = lowered((shell) => isEqualText(shell.variable('REPLY') ?? '', ''));
  const round: Statement[] = [
    { kind: 'assign', source, names: variableKey(name), value: item },
    { kind: 'if', source, condition: isEmpty, then: [], else: body },
  ];
  return [{ kind: 'if', source, condition: listed, then: [{ kind: 'loop', source, body: round }] }];
}
