import type { Macro } from '../../macro/schema';
import { textInAdvance, variablesInValue } from '../../macro/text-value';
import { enabledSteps } from '../../macro/walk';
import { bindColumns } from '../../model/table/columns';
import { tableOptionsIn } from '../../model/table/options';
import type { Table } from '../../model/table/table';
import type { FilesPort } from '../../ports/files';
import { checkTable } from '../rows';
import type { PlayOptions } from '../state/options';
import { requiredSecrets, requiredVariables, typedVariables } from '../variables/variables';
import { Flow } from './flow';
import { FlowReader, rowsFlow, storedValuesOf, type TableSite } from './flow-reader';

/** What is known about a run before its first step. */
export interface Survey {
  /** The names that the run needs and has no value for. `answers` are needed by `ask` steps. */
  missing: { variables: string[]; secrets: string[]; answers: string[] };
  /** The tables that could be read in advance. */
  tables: Table[];
  /** The assumptions that were made in reading those tables. */
  notes: string[];
}

/** Reads the macros and tables that a run will need. Throws if one is damaged or ambiguous. */
export async function surveyRun(macro: Macro, files: FilesPort, options: PlayOptions): Promise<Survey> {
  const { data, source, fromRow } = options;
  const stored = storedValuesOf(macro);
  const values = new Map([...stored, ...(options.variables ?? [])]);
  const tables: Table[] = data ? [data] : [];
  const scope = { source, callers: [], stored };

  /** A path that contains variables is known in advance only if nothing in the run can change them. */
  async function pathOf({ step: { data: path }, callers }: TableSite): Promise<string | undefined> {
    if (typeof path !== 'object') return path;
    const { sets, runsCode } = await new FlowReader(files).read(macro.steps, scope);
    const hasOtherTables = data || [...enabledSteps(macro.steps)].filter((step) => step.do === 'forEachRow').length > 1;
    const isFixed = (name: string): boolean => values.has(name) && !sets.has(name);
    if (callers.length > 0 || runsCode || hasOtherTables || !variablesInValue(path).every(isFixed)) return undefined;
    return textInAdvance(path, values);
  }

  async function openTable(site: TableSite): Promise<Table | undefined> {
    const { step, body } = site;
    const path = site.mayBeRewritten || site.isCaught ? undefined : await pathOf(site);
    // A missing file is not an error yet, because an earlier step may create it.
    if (path === undefined || !(await files.isFile(path, site.source))) return undefined;
    const table = await files.readTable(path, site.source, { ...tableOptionsIn(step), variables: body.reads });
    const bound = bindColumns(table, body.reads);
    if (fromRow === undefined) checkTable(bound, typedVariables(step));
    tables.push(bound);
    return table;
  }

  const body = await new FlowReader(files, openTable).read(macro.steps, scope);
  const flow = new Flow();
  if (data) flow.append(rowsFlow(body, data, stored).flow);
  else flow.appendLoop(body);

  const lacking = (...names: string[]): string[] => [...new Set(names)].filter((name) => !values.has(name));
  const notInData = (name: string): boolean => !data?.columns.includes(name);
  const secrets = lacking(...requiredSecrets(macro).filter(notInData), ...flow.required('secret'));
  const variables = lacking(...requiredVariables(macro).filter(notInData), ...flow.required('variable'));
  const notes = tables.flatMap((table) => table.notes ?? []);
  if (data && !body.runsCode && !data.columns.some((column) => body.reads.has(column)))
    notes.push(`the macro uses none of the columns of ${data.name}, so it does the same for every row`);
  return {
    missing: {
      secrets,
      variables: variables.filter((name) => !secrets.includes(name)),
      answers: lacking(...flow.required('answer')),
    },
    tables,
    notes: [...new Set(notes)],
  };
}
