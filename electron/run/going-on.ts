// Works out where a run starts, if it goes on from the last failure of its macro or from a selected step.

import { PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { Macro } from '../../core/macro/schema';
import { changedValueOf, mayRepeatSteps } from '../../core/play/edits-since-failure';
import { isInSameLoops, selectionFrom, tableAround, type FailurePoint } from '../../core/play/failure-point';
import type { StepSelectionRequest } from '../../core/play/state/step-selection';
import type { Payload } from '../ipc/contract';
import type { PlayRequest } from '../workers/engine/protocol';
import type { RowToFinish } from './row-questions';

/** The last failure of a macro, with what that run was given. It holds secrets, so it stays out of the store. */
export type LastFailure = Pick<PlayRequest, 'macro' | 'variables' | 'repeat'> & {
  point: FailurePoint;
  time: number;
  /** Set if that run was to play one row alone. Going on from its failure then plays no other. */
  oneRow?: OneRowRequest;
};

export type OneRowRequest = Extract<NonNullable<Payload<'play'>>['rows'], { do: 'retry' | 'tryOne' }>;

/** `what` is the subject of a sentence. */
export function changedSinceFailure(what: string): PianolaError {
  return new PianolaError(
    `${what} has changed since the run failed, and going on from the middle would use the old value. ` +
      'Press Play, which starts at the first step with the new one.',
  );
}

export interface Start {
  selection?: StepSelectionRequest;
  finish?: RowToFinish;
}

export function startOf(
  name: string,
  macro: Macro,
  { selection, fromFailure = false }: NonNullable<Payload<'play'>>,
  failure?: LastFailure,
): Start {
  const point = failure?.point;
  if (fromFailure && !point) {
    throw new PianolaError(
      `${quote(name)} cannot go on from its failed step, since the values of that run are no longer known. Press Play.`,
    );
  }
  const step = fromFailure ? (selection?.steps[0] ?? point!.index) : selection?.onward ? selection.steps[0] : undefined;
  if (step === undefined) return { selection };
  const table = tableAround(macro, step);
  const goesOn = point && (fromFailure || (point.row !== undefined && isInSameLoops(macro, step, point)));
  const selected = goesOn ? selectionFrom(macro, point, step) : selection;
  const edit = failure && { before: failure.macro, failedAt: failure.point.index, after: macro, startAt: step };
  const changed = goesOn && changedValueOf(edit!);
  if (changed) throw changedSinceFailure(`The value of ${quote(changed)}`);
  const failed =
    point?.row?.table === table ? { row: point.row.number, mayRepeatSteps: mayRepeatSteps(edit!) } : undefined;
  return {
    selection: selected,
    finish: table < 0 ? undefined : { table, step, failed, isFromFailure: fromFailure },
  };
}

/** A failure's values belong to its row. They are dropped if the run starts with another, as after a skip. */
export function selectionFor(
  { selection, finish }: Start,
  records: PlayRequest['records'],
): StepSelectionRequest | undefined {
  if (!selection || !finish) return selection;
  const isSameRow = records?.some(({ choice }) => choice.earlierRow && choice.earlierRow.number === finish.failed?.row);
  return isSameRow ? selection : { ...selection, checkpoint: undefined };
}
