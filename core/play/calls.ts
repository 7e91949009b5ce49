import { InputError } from '../base/errors';
import type { Macro } from '../macro/schema';
import { enabledSteps } from '../macro/walk';
import type { FilesPort } from '../ports/files';

const MAX_CALL_DEPTH = 64;

export function checkCall(path: string, callers: readonly string[]): void {
  if (callers.includes(path)) {
    throw new InputError(
      `These macros call each other in a circle: ${[...callers.slice(callers.indexOf(path)), path].join(' -> ')}`,
    );
  }
  if (callers.length >= MAX_CALL_DEPTH)
    throw new InputError(`Macros may call each other ${MAX_CALL_DEPTH} deep at most`);
}

/**
 * Loads every macro that `macro` calls, directly or not, keyed by path. Throws if a macro is missing or damaged, or if
 * the calls form a cycle.
 */
export async function calledMacros(macro: Macro, files: FilesPort, source?: string): Promise<Map<string, Macro>> {
  const found = new Map<string, Macro>();
  const visit = async ({ steps }: Macro, callers: string[], from?: string): Promise<void> => {
    const references = new Set([...enabledSteps(steps)].flatMap((step) => (step.do === 'call' ? [step.macro] : [])));
    for (const reference of references) {
      const { macro: called, path } = await files.readMacro(reference, from);
      checkCall(path, callers);
      if (found.has(path)) continue;
      await visit(called, [...callers, path], path);
      found.set(path, called);
    }
  };
  await visit(macro, [], source);
  return found;
}

/** Whether a macro, or one that it calls, goes through the rows of a table. */
export async function reachesRows(macro: Macro, files: FilesPort, source?: string): Promise<boolean> {
  return [macro, ...(await calledMacros(macro, files, source)).values()].some(
    ({ data, steps }) => data !== undefined || [...enabledSteps(steps)].some((step) => step.do === 'forEachRow'),
  );
}
