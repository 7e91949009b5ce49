// Every kind of step. To add one, define it in the file of its group and give it a handler in core/play/handlers/.

import { BLOCK_STEPS, type BlockStep } from './blocks';
import { CHECK_STEPS } from './checks';
import type { CommonFields, StepDefinition, Trait } from './define';
import { DESKTOP_STEPS } from './desktop';
import { ELEMENT_STEPS } from './elements';
import { FILE_STEPS } from './files';
import { FLOW_STEPS } from './flow';
import { FORM_STEPS } from './form';
import { KEYBOARD_STEPS } from './keyboard';
import { POINTER_STEPS } from './pointer';
import { PROGRAM_STEPS } from './programs';
import { READING_STEPS } from './reading';
import { TABLE_STEPS } from './tables';
import { VARIABLE_STEPS } from './variables';

const SIMPLE_STEPS = {
  ...KEYBOARD_STEPS,
  ...POINTER_STEPS,
  ...PROGRAM_STEPS,
  ...DESKTOP_STEPS,
  ...ELEMENT_STEPS,
  ...CHECK_STEPS,
  ...VARIABLE_STEPS,
  ...FORM_STEPS,
  ...READING_STEPS,
  ...FILE_STEPS,
  ...TABLE_STEPS,
  ...FLOW_STEPS,
};

type SimpleSteps = typeof SIMPLE_STEPS;
type SimpleStep = {
  [Kind in keyof SimpleSteps]: { do: Kind } & SimpleSteps[Kind]['example'] & CommonFields;
}[keyof SimpleSteps];

export type Step = SimpleStep | BlockStep;
export type StepKind = Step['do'];
export type StepOf<Kind extends StepKind> = Extract<Step, { do: Kind }>;

type OwnFields<Kind extends StepKind> = Omit<StepOf<Kind>, 'do' | keyof CommonFields>;

/** A definition of any kind. Its functions take only steps of that kind. */
export type AnyDefinition = StepDefinition<object, string>;

const DEFINITIONS: SimpleSteps & { [Kind in BlockStep['do']]: StepDefinition<OwnFields<Kind>, string> } = {
  ...SIMPLE_STEPS,
  ...BLOCK_STEPS,
};

export const STEPS = DEFINITIONS as unknown as Readonly<Record<StepKind, AnyDefinition>>;
export const STEP_KINDS = Object.keys(STEPS) as StepKind[];

export const isStepKind = (kind: unknown): kind is StepKind => typeof kind === 'string' && Object.hasOwn(STEPS, kind);

/** Throws for an unknown kind, so that no caller can take it for a harmless one. */
export function definitionOf(step: Step): AnyDefinition {
  if (!isStepKind(step.do)) throw new Error(`There is no kind of step called ${JSON.stringify(step.do)}`);
  return STEPS[step.do];
}

export function hasTrait(step: Step, trait: Trait): boolean {
  const { traits } = definitionOf(step);
  return (typeof traits === 'function' ? traits(step) : traits).includes(trait);
}

export const exampleOf = (kind: StepKind): Step => structuredClone({ do: kind, ...STEPS[kind].example }) as Step;

/** The step that the editor adds. */
export function starterOf(kind: StepKind): Step {
  const { starter, example } = STEPS[kind];
  return structuredClone({ do: kind, ...(starter ?? example) }) as Step;
}
