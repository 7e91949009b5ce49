import { CONVERSION_FUNCTIONS } from './conversion';
import { DATE_FUNCTIONS } from './dates';
import type { FormulaFunction, FunctionHelp } from './define';
import { LOGIC_FUNCTIONS } from './logic';
import { NUMBER_FUNCTIONS } from './numbers';
import { PATH_FUNCTIONS } from './paths';
import { SEARCH_FUNCTIONS } from './search';
import { TEXT_FUNCTIONS } from './text';

/** The keys are the headings of the reference. */
const GROUPS: Record<string, FormulaFunction[]> = {
  Text: TEXT_FUNCTIONS,
  Searching: SEARCH_FUNCTIONS,
  Numbers: NUMBER_FUNCTIONS,
  'Dates and times': DATE_FUNCTIONS,
  'Reading and writing numbers and dates': CONVERSION_FUNCTIONS,
  Logic: LOGIC_FUNCTIONS,
  Paths: PATH_FUNCTIONS,
};

export const FUNCTIONS: ReadonlyMap<string, FormulaFunction> = new Map(
  Object.values(GROUPS).flatMap((group) => group.map((each) => [each.name, each] as const)),
);

/** Every function with its signature and help, for the reference and for completion. */
export function listFunctions(): (FunctionHelp & { group: string })[] {
  return Object.entries(GROUPS).flatMap(([group, functions]) =>
    functions.map(({ name, signature, help, example }) => ({ group, name, signature, help, example })),
  );
}
