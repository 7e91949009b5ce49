import { plural, printable } from '../../base/text/format';

/** The limits of the lines under the recording label. A line of this length fits a screen that is 1024 pixels wide. */
export const MAX_GUIDE_LINES = 5;
export const MAX_GUIDE_LENGTH = 110;
const MAX_HEADING_LENGTH = 25;
const SEPARATOR = '  ·  ';
/** The label could get into a recorded picture, so it does not show the cells of these columns. */
const SECRET_HEADING = /passw|passphrase|kennwort|secret|token|\bpin\b/i;

/** Text on one line of the label. */
export function guideLine(text: string, most = MAX_GUIDE_LENGTH): string {
  const line = printable(text.trim().replace(/\s+/g, ' '));
  return line.length > most ? `${line.slice(0, most - 1).replace(/\p{Cs}$/u, '')}…` : line;
}

/** The cells of a row with their headings, as lines that the user reads while typing that row. */
export function rowGuide(columns: readonly string[], cells: readonly string[]): string[] {
  const lines: string[][] = [];
  for (const [i, heading] of columns.entries()) {
    if (!cells[i]?.trim()) continue;
    const cell = SECRET_HEADING.test(heading) ? '(hidden)' : cells[i];
    const entry = guideLine(`${guideLine(heading, MAX_HEADING_LENGTH)}: ${cell}`);
    const last = lines.at(-1);
    if (last && [...last, entry].join(SEPARATOR).length <= MAX_GUIDE_LENGTH) last.push(entry);
    else lines.push([entry]);
  }
  if (lines.length > MAX_GUIDE_LINES) {
    const left = lines.splice(MAX_GUIDE_LINES - 1).flat();
    lines.push([`See the sheet for ${plural(left.length, 'more column')}`]);
  }
  return lines.map((entries) => entries.join(SEPARATOR));
}
