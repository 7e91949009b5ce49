// The start of a script may end in an endless loop that does nothing until a hotkey switches it on. That loop belongs to
// the hotkey's macro.

import type { Lowering } from '../script/lowering';
import type { Statement } from '../script/syntax';
import { actionsIn, hasEndlessLoop } from './effects';
import { allStatements, labelIn } from './tree';

/** The function that holds the loop. */
export const BACKGROUND = 'lines:background';

/** Splits the start of a script before its last statement, if that is a loop without a count. */
export function splitAtLastLoop(start: readonly Statement[]): [head: Statement[], loop: Statement[]] {
  const at = start.findLastIndex(
    (statement) => statement.kind !== 'return' && labelIn(statement, 'label') === undefined,
  );
  const last = start[at];
  const isEndless =
    last?.kind === 'loop' && !last.times && (!last.while || (last.while.kind === 'literal' && last.while.value === 1));
  const mayBeSkipped = allStatements(start.slice(0, at)).some(({ kind }) => kind === 'return');
  // The statement before a loop announces it.
  return isEndless && !mayBeSkipped && start[at - 1]?.kind === 'evaluate'
    ? [start.slice(0, at - 1), start.slice(at - 1, at + 1)]
    : [[...start], []];
}

function run(lowering: Lowering): void {
  lowering.block({ name: 'thread' }, () => lowering.call(BACKGROUND, []));
}

/** Whether the loop goes on without any effect, as long as no variable changes. */
export function isBackgroundIdle(lowering: Lowering): boolean {
  const freeNames = lowering.names.mark();
  const { drafts, end } = lowering.path(() => {
    for (const name of [':changing', ':switched on', ':switched off']) lowering.state.delete(name);
    run(lowering);
  });
  freeNames();
  return !end && hasEndlessLoop(drafts) && actionsIn(drafts).length === 0;
}

export function resumeBackground(lowering: Lowering): void {
  if (lowering.state.get(':hasBackground') === true && !isBackgroundIdle(lowering)) run(lowering);
}
