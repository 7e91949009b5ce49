import { InputError } from '../../base/errors';

/** How to read a table, where that cannot be detected from its file. */
export interface TableOptions {
  /** The name of the sheet to read, in a workbook that has several. */
  sheet?: string;
  /** Whether to read the rows of a sheet that are hidden or filtered out. */
  hiddenRows?: boolean;
  /** The region, such as `de-DE`, in whose way a workbook's numbers and dates are written. */
  locale?: string;
  /** One character, or `tab`, or `none` for a table of one column. */
  separator?: string;
  encoding?: string;
  /** The line that holds the names of the columns. With false there is none, and they are called A, B, C. */
  header?: number | false;
  /** With false, a double quote is a character like any other. With true, it always encloses a value. */
  quotes?: boolean;
  /** Lines that are not data, as in `4,7-9,12-` or `last`. */
  skipLines?: string;
  /** Lines that are data, whatever they look like. */
  keepLines?: string;
}

const NAMES = [
  'sheet',
  'hiddenRows',
  'locale',
  'separator',
  'encoding',
  'header',
  'quotes',
  'skipLines',
  'keepLines',
] as const;

/** The table options that are set in an object with other fields too, such as a step. Undefined if there are none. */
export function tableOptionsIn(source: TableOptions): TableOptions | undefined {
  const entries = NAMES.filter((name) => source[name] !== undefined).map((name) => [name, source[name]]);
  return entries.length > 0 ? (Object.fromEntries(entries) as TableOptions) : undefined;
}

/** The same options as arguments of the command line. */
export function asFlags(options: TableOptions): string[] {
  return Object.entries(tableOptionsIn(options) ?? {}).map(([name, value]) => {
    const flag = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    return typeof value === 'boolean' ? `--${value ? '' : 'no-'}${flag}` : `--${flag}=${value}`;
  });
}

/** One way to read a table: what it means, and the options that ask for it. */
export type TableChoice = [meaning: string, options: TableOptions];

function describeChoice([meaning, options]: TableChoice): string {
  const flags = asFlags(options).map((flag) => flag.replace('=', ' '));
  const fields = Object.entries(options).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
  return `  ${meaning}: ${flags.join(' ')} (in a macro or script, ${fields.join(', ')})`;
}

/** A table can be read in more than one way, and the user has to say which is right. */
export class AmbiguousTableError extends InputError {
  readonly choices: TableChoice[];

  constructor(
    readonly problem: string,
    ...choices: TableChoice[]
  ) {
    super([problem, ...choices.map(describeChoice)].join('\n'));
    this.choices = choices;
  }
}
