// The loops that count: `for` over a range of numbers, and `for ((…))`.

import type * as bash from 'unbash';
import type { Statement } from '../script/syntax';
import { PLAIN_SH_NOTE, expandWords } from './expand';
import type { Shell } from './shell';
import type { Piece } from './text';

/** The words of `seq`, if a loop goes through just `{1..9}` or `$(seq 9)`. */
export function rangeIn(words: readonly bash.Word[] | undefined): ((shell: Shell) => Piece[]) | undefined {
  const part = words?.length === 1 && words[0]!.parts?.length === 1 ? words[0]!.parts[0] : undefined;
  const [, from, to] =
    (part?.type === 'BraceExpansion' && /^\{(0|-?[1-9]\d*)\.\.(0|-?[1-9]\d*)\}$/.exec(part.text)) || [];
  if (from && to) {
    return (shell) => {
      if (shell.file.isPlainSh) shell.lowering.note(PLAIN_SH_NOTE);
      return [from, Number(to) < Number(from) ? '-1' : '1', to];
    };
  }
  const [only, ...others] = (part?.type === 'CommandExpansion' && part.script?.commands) || [];
  const command = others.length === 0 && only?.command.type === 'Command' ? only.command : undefined;
  const args = command?.name?.text === 'seq' ? command.suffix.filter((each) => each.type === 'Word') : [];
  const isPlain =
    args.length > 0 &&
    args.length === command!.suffix.length &&
    !args.some(({ text }) => /^-[a-z-]|^[\d-]*\./.test(text));
  return isPlain ? (shell) => expandWords(shell, args) : undefined;
}

/** Puts the update of a loop before each `continue` that belongs to that loop. */
export function beforeEachContinue(body: readonly Statement[], advance: Statement): Statement[] {
  const withUpdate = (statements: readonly Statement[], depth: number): Statement[] =>
    statements.flatMap((each): Statement[] => {
      if (each.kind === 'continue' && (each.levels ?? 1) === depth) return [advance, each];
      if (each.kind === 'if')
        return [{ ...each, then: withUpdate(each.then, depth), else: withUpdate(each.else ?? [], depth) }];
      return [
        each.kind === 'loop' || each.kind === 'each' ? { ...each, body: withUpdate(each.body, depth + 1) } : each,
      ];
    });
  return withUpdate(body, 1);
}
