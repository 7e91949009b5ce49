import { useMemo, useSyncExternalStore } from 'react';
import { identityOf } from '../../../../core/macro/edit/rewrite';
import type { Outline } from '../../../../core/macro/edit/outline';
import type { Step } from '../../../../core/macro/steps/registry';
import type { Trace } from '../../../../core/play/trace/trace';
import type { MacroDocument } from '../../../state/document';
import { describesStep, failedEntry } from '../../../state/marks';

export interface FailedStep {
  /** The step as it was when it failed. */
  played: Step;
  /** Where it is now. */
  index: number;
  outline: Outline;
}

/** The step that each trace failed at, so that it can be followed through later edits. */
const playedSteps = new WeakMap<Trace, Step>();

function find(trace: Trace, outline: Outline): FailedStep | undefined {
  const entry = failedEntry(trace);
  const at = entry?.index ?? trace.problem?.step ?? -1;
  const there = outline.steps[at];
  const isDescribed = entry ? describesStep(entry, there) : there !== undefined;
  if (isDescribed && !playedSteps.has(trace)) playedSteps.set(trace, there!);
  const played = playedSteps.get(trace);
  if (!played) return undefined;
  const index = outline.steps.findIndex((step) => identityOf(step) === identityOf(played));
  if (index >= 0) return { played, index, outline };
  // Reading the file again makes new objects of all steps.
  return JSON.stringify(there) === JSON.stringify(played) ? { played, index: at, outline } : undefined;
}

const noChanges = () => (): void => undefined;

/** Undefined if the run failed at no step, or if that step is no longer in the macro. */
export function useFailedStep(trace: Trace, document: MacroDocument | undefined): FailedStep | undefined {
  const outline = useSyncExternalStore(document?.store.subscribe ?? noChanges, () => document?.state.outline);
  return useMemo(() => outline && find(trace, outline), [trace, outline]);
}
