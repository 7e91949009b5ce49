import { definitionOf, type Step } from './steps/registry';
import { branchesOf } from './walk';

/** How long a step is planned to take at normal speed, without its delay or any waiting. */
export function stepDuration(step: Step): number {
  const [main] = branchesOf(step);
  if (!main) return definitionOf(step).duration?.(step) ?? 0;
  // It is not known which steps of these blocks will be played, if any.
  if (step.do === 'first' || step.do === 'watch') return 0;
  const rounds = step.do === 'repeat' && typeof step.times === 'number' ? step.times : 1;
  return totalDuration(main.steps) * rounds;
}

/** A loop whose length is not known counts once. */
export function totalDuration(steps: readonly Step[]): number {
  return steps.reduce((sum, step) => (step.disabled ? sum : sum + (step.delay ?? 0) + stepDuration(step)), 0);
}
