import { ignoreError } from '../../../core/base/debug';
import { plural } from '../../../core/base/text/format';
import { shellWord, textOf } from '../../../core/consent/permissions';
import type { TextValue } from '../../../core/macro/fields';
import type { Macro } from '../../../core/macro/schema';
import { rowSourceOf } from '../../../core/macro/steps/blocks';
import type { Step } from '../../../core/macro/steps/registry';
import { looseKey } from '../../../core/model/table/columns';
import { tableOptionsIn, type TableOptions } from '../../../core/model/table/options';
import type { Table } from '../../../core/model/table/table';
import { variablesReadBy } from '../../../core/play/preflight/flow-reader';
import { files, resolveFrom } from '../storage/files';
import { hashFile } from './code-files';
import type { Reach } from './reach';

const MAX_SHOWN_VALUES = 50;

/** A table from which a macro takes values. Its contents are unknown if it cannot be read or its path is computed. */
export class UsedTable {
  constructor(
    private readonly name: string,
    readonly fingerprint: string,
    private readonly contents?: Table,
  ) {}

  get isKnown(): boolean {
    return this.contents !== undefined;
  }

  get columns(): readonly string[] {
    return this.contents?.columns ?? [];
  }

  mayGive(variable: string): boolean {
    return !this.isKnown || this.columns.some((column) => looseKey(column) === looseKey(variable));
  }

  /** Returns a sentence for each column that supplies values to one of `variables`. */
  describe(variables: ReadonlySet<string>): string[] {
    if (!this.contents)
      return [`Variables may also come from the table ${this.name}, which cannot be read in advance.`];
    const wanted = new Set([...variables].map(looseKey));
    return this.columns.flatMap((column, i) => {
      if (!wanted.has(looseKey(column))) return [];
      const values = [...new Set(this.contents!.rows.map((row) => row.values[i]!))];
      const listed = values.slice(0, MAX_SHOWN_VALUES).map((value) => JSON.stringify(value));
      if (values.length > listed.length) listed.push(`and ${plural(values.length - listed.length, 'more value')}`);
      return [`The variable ${shellWord(column)} comes from the table ${this.name}: ${listed.join(', ')}.`];
    });
  }
}

async function readUsedTable(
  file: TextValue,
  source: string,
  steps: Step[],
  reach: Reach,
  given: TableOptions = {},
): Promise<UsedTable> {
  const name = shellWord(textOf(file));
  if (typeof file !== 'string' || !reach(file)) return new UsedTable(name, name);
  const hash = await hashFile(resolveFrom(file, source));
  const options = tableOptionsIn(given);
  const read = async (): Promise<Table> =>
    files.readTable(file, source, { ...options, variables: await variablesReadBy(steps, files, source) });
  const contents = hash === undefined ? undefined : await read().catch(ignoreError('files'));
  return new UsedTable(name, JSON.stringify([file, hash, options, contents?.columns, contents?.rows.length]), contents);
}

/** Reads the data file of the first macro (the macro being played) and every table that any macro loops over. */
export async function tablesOf(
  parts: readonly { source: string; macro: Macro; steps: Step[] }[],
  reach: Reach,
): Promise<UsedTable[]> {
  const tables: UsedTable[] = [];
  const { source: first, macro } = parts[0]!;
  if (macro.data !== undefined)
    tables.push(await readUsedTable(macro.data, first, macro.steps, reach, macro.dataOptions));
  for (const { source, steps } of parts)
    for (const step of steps)
      if (step.do === 'forEachRow')
        tables.push(await readUsedTable(rowSourceOf(step), source, step.steps, reach, step));
  return tables;
}
