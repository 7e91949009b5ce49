// Reads and edits the first sheet of an xlsx without the product's own reader. Its cells must be inline strings.
import { readFileSync, writeFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

const SHEET = 'xl/worksheets/sheet1.xml';

export function editSheet(workbook: string, edit: (xml: string) => string): void {
  const parts = unzipSync(readFileSync(workbook));
  writeFileSync(workbook, zipSync({ ...parts, [SHEET]: strToU8(edit(strFromU8(parts[SHEET]))) }));
}

export function readSheet(workbook: string): string[][] {
  const rows = strFromU8(unzipSync(readFileSync(workbook))[SHEET]).match(/<row[^]*?<\/row>/g)!;
  return rows.map((row) => [...row.matchAll(/<t\b[^>]*>([^<]*)<\/t>/g)].map(([, text]) => text));
}
