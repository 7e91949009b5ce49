import { InputError, messageOf } from '../base/errors';
import { plural } from '../base/text/format';
import type { TextValue } from '../macro/fields';
import type { Macro } from '../macro/schema';
import { rowSourceOf } from '../macro/steps/blocks';
import { fileFieldsOf } from '../macro/steps/inspect';
import type { Step, StepOf } from '../macro/steps/registry';
import { countSteps, enabledSteps, flattenSteps, targetsOf } from '../macro/walk';
import { bindColumns } from '../model/table/columns';
import { tableOptionsIn, type TableOptions } from '../model/table/options';
import type { Table } from '../model/table/table';
import { checkCall } from '../play/calls';
import { variablesReadBy } from '../play/preflight/flow-reader';
import type { FilesPort } from '../ports/files';

const MAX_STEPS = 100_000;

/** A macro, with all that it reads from other files. */
export interface Plan {
  macro: Macro;
  source?: string;
  calls: Map<Step, Plan>;
  /** Tables by `forEachRow` step, or by macro for its data file. An unreadable table maps to its error message. */
  tables: Map<Step | Macro, Table | string>;
  /** The variables that are read for each row, with the same keys as `tables`. */
  reads: Map<Step | Macro, Set<string>>;
}

export async function planOf(
  macro: Macro,
  files: FilesPort,
  source?: string,
  callers: string[] = [],
  total = { steps: 0 },
): Promise<Plan> {
  const plan: Plan = { macro, source, calls: new Map(), tables: new Map(), reads: new Map() };
  total.steps += countSteps(macro.steps);
  if (total.steps > MAX_STEPS)
    throw new InputError(`At most ${plural(MAX_STEPS, 'step')} can be exported, counting those of called macros`);
  const read = async (
    owner: StepOf<'forEachRow'> | Macro,
    path: TextValue,
    options: TableOptions = {},
  ): Promise<void> => {
    const variables = await variablesReadBy(owner.steps, files, source);
    plan.reads.set(owner, variables);
    if (typeof path !== 'string') return;
    const table = files.readTable(path, source, { ...tableOptionsIn(options), variables });
    plan.tables.set(owner, await table.then((found) => bindColumns(found, variables)).catch(messageOf));
  };
  if (macro.data !== undefined && callers.length === 0) await read(macro, macro.data, macro.dataOptions);
  for (const step of enabledSteps(macro.steps)) {
    if (step.do === 'forEachRow') await read(step, rowSourceOf(step), step);
    if (step.do !== 'call') continue;
    const { macro: called, path } = await files.readMacro(step.macro, source);
    checkCall(path, callers);
    plan.calls.set(step, await planOf(called, files, path, [...callers, path], total));
  }
  return plan;
}

/** The steps that may be played, with those of called macros. */
export function* stepsOf(plan: Plan): Generator<Step> {
  for (const step of enabledSteps(plan.macro.steps)) {
    yield step;
    if (plan.calls.has(step)) yield* stepsOf(plan.calls.get(step)!);
  }
}

/** Writes a table as fully quoted CSV, which the minimal reader in each language's runtime can parse. */
export function plainCsv({ columns, rows }: Table): string {
  const line = (values: string[]): string => `${values.map((value) => `"${value.replaceAll('"', '""')}"`).join(',')}\n`;
  return line(columns) + rows.map(({ values }) => line(values)).join('');
}

/** Yields the files of a macro and its called macros, and every file that they refer to by a fixed path. */
export function* filesOf({ macro, source, calls }: Plan, files: FilesPort): Generator<string> {
  const steps = flattenSteps(macro.steps).map(({ step }) => step);
  const named = steps.flatMap((step) => [
    // Called macros are yielded below, by the paths at which they were found.
    ...fileFieldsOf(step).flatMap(({ access, of, path }) => (access === 'read' && of !== 'macro' ? [path] : [])),
    ...targetsOf(step).map(({ picture }) => picture),
  ]);
  if (source !== undefined) yield source;
  for (const path of [macro.data, ...named]) if (typeof path === 'string') yield files.resolve(path, source);
  for (const called of calls.values()) yield* filesOf(called, files);
}
