import { PianolaError } from '../base/errors';
import { quote } from '../base/text/format';
import { SECRET_MASK } from '../base/text/secret-filter';
import type { Step } from '../macro/steps/registry';
import type { Table } from '../model/table/table';
import { tableInVariable } from '../model/table/table-text';
import { FlowReader, rowsFlow } from './preflight/flow-reader';
import type { StepRun } from './state/run';

const MAX_COLUMNS_LISTED = 30;

/**
 * The table in a variable, for a loop of `steps`. Its columns could not be known before the run, so they are checked
 * now, before the first row is played.
 */
export async function tableForLoop(variable: string, steps: Step[], run: StepRun): Promise<Table> {
  const { desktop, variables, scope } = run;
  const text = variables.get(variable);
  const given = tableInVariable(text, variable);
  // A cell that holds a secret is masked anyway. If the whole table is one, so is each cell.
  if (variables.hide(text) === SECRET_MASK)
    for (const { values } of given.rows) for (const value of values) variables.filter.addDerived(value);
  if (given.rows.length === 0) return given;

  const stored = new Map<string, string>();
  const body = await new FlowReader(desktop.files).read(steps, { source: scope.source, callers: [], stored });
  const { flow, table } = rowsFlow(body, given, stored);
  const missing = flow.required('variable').find((name) => !variables.values.has(name));
  if (missing === undefined) return table!;
  const listed = given.columns.slice(0, MAX_COLUMNS_LISTED).map((column) => quote(column));
  throw new PianolaError(`${given.name} has no column ${quote(missing)}; its columns are ${listed.join(', ')}`);
}
