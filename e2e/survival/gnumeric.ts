import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Chore } from './chore';
import { writeFiles } from './files';

const FILE = 'budget.gnumeric';

function workbook(sheets: Record<string, string[][]>): string {
  const cells = (rows: string[][]): string =>
    rows
      .flatMap((row, y) => row.map((text, x) => `<gnm:Cell Row="${y}" Col="${x}" ValueType="60">${text}</gnm:Cell>`))
      .join('');
  const names = Object.keys(sheets).map((name) => `<gnm:SheetName>${name}</gnm:SheetName>`);
  const bodies = Object.entries(sheets).map(
    ([name, rows]) => `<gnm:Sheet><gnm:Name>${name}</gnm:Name><gnm:Cells>${cells(rows)}</gnm:Cells></gnm:Sheet>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?><gnm:Workbook xmlns:gnm="http://www.gnumeric.org/v10.dtd">
    <gnm:SheetNameIndex>${names.join('')}</gnm:SheetNameIndex><gnm:Sheets>${bodies.join('')}</gnm:Sheets></gnm:Workbook>`;
}

/** A fact for each cell. Gnumeric compresses the file when it saves. */
function cellFacts(path: string): string[] {
  const bytes = readFileSync(path);
  const xml = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString();
  return xml
    .split(/<gnm:Sheet[ >]/)
    .slice(1)
    .flatMap((sheet) => {
      const name = /<gnm:Name>(.*?)</.exec(sheet)![1];
      const cells = [...sheet.matchAll(/<gnm:Cell Row="(\d+)" Col="(\d+)"[^>]*>(.*?)</g)];
      return cells.map(([, row, column, text]) => `${name} ${'ABCDEFGH'[Number(column)]}${Number(row) + 1}: ${text}`);
    });
}

/** Changed: a sheet comes before "Costs". Gone: "Savings" stands in its place. */
export const enterCost: Chore = {
  name: 'gnumeric-cell',
  sizes: { recorded: { width: 900, height: 600 }, moved: { width: 1100, height: 720 } },
  prepare({ documents }, content) {
    const costs = [
      ['Item', 'Amount'],
      ['Rent', 'paid'],
      ['Power', 'open'],
      ['Water', 'open'],
    ];
    const income = [
      ['Source', 'Amount'],
      ['Wages', 'paid'],
    ];
    const sheets = {
      recorded: { Income: income, Costs: costs },
      changed: { Income: income, Loans: income, Costs: costs },
      gone: { Income: income, Savings: costs },
    }[content];
    writeFiles(documents, { [FILE]: workbook(sheets as Record<string, string[][]>) });
    return {
      command: ['gnumeric', '--no-splash', FILE],
      title: FILE,
      facts: () => cellFacts(join(documents, FILE)),
      expected: ['- Costs B3: open', '+ Costs B3: paid'],
    };
  },
  async perform(person) {
    await person.clicks({ x: 129, y: 575, gnome48: { x: 135, y: 575 } });
    await person.reads();
    await person.clicks({ x: 176, y: 237, gnome48: { x: 180, y: 275 } });
    await person.types('paid');
    await person.presses('Return');
    await person.presses('ctrl+s');
  },
};
