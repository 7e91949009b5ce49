import type { FormulaFunction } from './define';
import { LOGIC_FUNCTIONS } from './logic';

/** Every function, under the headings of the reference. */
export const FUNCTION_GROUPS: Record<string, FormulaFunction[]> = {
  Logic: LOGIC_FUNCTIONS,
};

export const FUNCTIONS: ReadonlyMap<string, FormulaFunction> = new Map(
  Object.values(FUNCTION_GROUPS).flatMap((group) => group.map((each) => [each.name, each] as const)),
);
