// Compares the rows of two readings of a table.

type Rows = readonly string[][];

const keyOf = (row: readonly string[]): string => JSON.stringify(row);

/** Whether `rows` are `before` with more added, as after "Show more". */
export function hasGrown(before: Rows, rows: Rows): boolean {
  return rows.length > before.length && before.every((row, i) => keyOf(row) === keyOf(rows[i]!));
}

/** Whether two readings show the same records, even if a few cells have changed, such as a time or a status. */
export function isSamePage(before: Rows, rows: Rows): boolean {
  const known = new Set(before.map(keyOf));
  if (2 * rows.filter((row) => known.has(keyOf(row))).length > rows.length) return true;
  if (before.length < 2 || rows.length !== before.length) return false;
  // The columns in which no two rows are alike are those that tell records apart.
  const telling = [...before[0]!.keys()].filter(
    (column) => new Set(before.map((row) => row[column])).size === before.length,
  );
  const unchanged = telling.filter((column) => before.every((row, i) => row[column] === rows[i]![column]));
  return 2 * unchanged.length > telling.length;
}
