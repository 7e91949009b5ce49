import { needsFormula, toTextFormula } from './text-formula';

/** Without this mark, Excel reads the file in a legacy code page. */
const BYTE_ORDER_MARK = '\uFEFF';
/** LibreOffice splits at semicolons and tabs too, unless it is told otherwise. */
const NEEDS_QUOTES = /[",;|\t\n]/;
const CELL = /(?:"([^"]*(?:""[^"]*)*)"|([^",\r\n]*))(,|\r\n)/y;

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;
const isNeedlesslyQuoted = (text: string): boolean => !NEEDS_QUOTES.test(text);
const isOwnName = (text: string): boolean =>
  text.startsWith('="') || text.startsWith('=CHAR(') || isNeedlesslyQuoted(text);

function cellsOf(values: readonly string[], width: number): string[] {
  const cells = Array.from({ length: width }, (_, i) => values[i] ?? '');
  // The reader skips a line that has nothing in it.
  if (cells.every((cell) => cell === '')) return [toTextFormula(''), ...cells.slice(1)];
  return cells.map((cell) => (needsFormula(cell) ? toTextFormula(cell) : cell));
}

/** `rows` starts with the header. Its names are always in quotes, and a value only if it must be: see `isOwnCsv`. */
export function encodeCsv(rows: readonly (readonly string[])[]): Buffer {
  const width = rows[0]!.length;
  const names = cellsOf(rows[0]!, width);
  if (!names.some(isOwnName)) names[0] = toTextFormula(names[0]!);
  const lines = rows.map((values, i) => {
    if (i === 0) return names.map(quoted).join(',');
    return cellsOf(values, width)
      .map((cell) => (NEEDS_QUOTES.test(cell) ? quoted(cell) : cell))
      .join(',');
  });
  return Buffer.from(`${BYTE_ORDER_MARK}${lines.join('\r\n')}\r\n`);
}

/**
 * Whether `encodeCsv` wrote these bytes. Other programs have one rule of quoting for the header and the rows, so the
 * quotes identify the file without adding anything to its content. Saving it in a spreadsheet removes that sign.
 */
export function isOwnCsv(bytes: Buffer): boolean {
  if (bytes.toString('utf8', 0, 4) !== `${BYTE_ORDER_MARK}"`) return false;
  const text = bytes.toString('latin1');
  let width: number | undefined;
  let count = 0;
  let hasOwnName = false;
  for (CELL.lastIndex = Buffer.byteLength(BYTE_ORDER_MARK); CELL.lastIndex < text.length;) {
    const [, inQuotes, bare, end] = CELL.exec(text) ?? [];
    if (end === undefined) return false;
    if (width === undefined) {
      if (inQuotes === undefined) return false;
      hasOwnName ||= isOwnName(inQuotes);
    } else if (inQuotes !== undefined && isNeedlesslyQuoted(inQuotes)) return false;
    count++;
    if (end === ',') continue;
    width ??= count;
    if (count !== width || !hasOwnName || (width === 1 && bare === '')) return false;
    count = 0;
  }
  return count === 0;
}
