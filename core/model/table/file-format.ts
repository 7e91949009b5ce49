export type TableFormat = 'csv' | 'xlsx';

export const UNKNOWN_FORMAT = 'must end in .xlsx or .csv';

/** The format in which a table is saved under this name. */
export function tableFormatOf(path: string): TableFormat | undefined {
  return /\.(csv|xlsx)$/i.exec(path)?.[1]!.toLowerCase() as TableFormat | undefined;
}
