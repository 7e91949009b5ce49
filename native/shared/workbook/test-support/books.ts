// Builds small workbooks for tests, from cells or from raw XML.

import { strToU8, zipSync } from 'fflate';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export function zipOf(parts: Record<string, string | Uint8Array>, level: 0 | 1 = 1): Buffer {
  const files = Object.entries(parts).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]);
  return Buffer.from(zipSync(Object.fromEntries(files) as Record<string, Uint8Array>, { level }));
}

export const escapeXml = (text: string): string => text.replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** A text that starts with `<` is the XML of the cell. */
export type TestCell = string | number;

function xlsxCell(cell: TestCell): string {
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  if (cell === '') return '<c/>';
  return cell.startsWith('<') ? cell : `<c t="inlineStr"><is><t>${escapeXml(cell)}</t></is></c>`;
}

export interface TestSheet {
  name?: string;
  rows: TestCell[][];
  /** The numbers of the hidden rows. */
  hidden?: number[];
  merges?: string[];
  state?: string;
}

export interface TestBook {
  /** The XML inside each shared string. */
  strings?: string[];
  /** Style 1 has the first of these format codes or built-in numbers. */
  formats?: (string | number)[];
  /** XML for the workbook's settings. */
  settings?: string;
}

function sheetXml({ rows, hidden = [], merges = [] }: TestSheet): string {
  const data = rows.map(
    (cells, i) => `<row${hidden.includes(i + 1) ? ' hidden="1"' : ''}>${cells.map(xlsxCell).join('')}</row>`,
  );
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`);
  return `<worksheet><sheetData>${data.join('')}</sheetData><mergeCells>${merged.join('')}</mergeCells></worksheet>`;
}

export function xlsxParts(sheets: TestSheet[], book: TestBook = {}): Record<string, string> {
  const { strings = [], formats = [], settings = '' } = book;
  const link = (type: string, target: string): string =>
    `<Relationship Id="${target}" Type="${RELATIONSHIPS}/${type}" Target="${target}.xml"/>`;
  const listed = sheets.map(
    ({ name, state = 'visible' }, i) => `<sheet name="${name ?? `Sheet${i + 1}`}" state="${state}" r:id="sheet${i}"/>`,
  );
  const links = [link('styles', 'styles'), link('sharedStrings', 'strings')];
  const codes = formats.map((code, i) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + i}" formatCode="${escapeXml(code)}"/>` : '',
  );
  const styles = formats.map((code, i) => `<xf numFmtId="${typeof code === 'string' ? 164 + i : code}"/>`);
  return {
    '_rels/.rels': `<Relationships>${link('officeDocument', 'xl/workbook')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}">${settings}<sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}${sheets.map((_, i) => link('worksheet', `sheet${i}`)).join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs><xf/>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings.map((string) => `<si>${string}</si>`).join('')}</sst>`,
    ...Object.fromEntries(sheets.map((sheet, i) => [`xl/sheet${i}.xml`, sheetXml(sheet)])),
  };
}

export const xlsxOf = (sheets: TestSheet[], book?: TestBook): Buffer => zipOf(xlsxParts(sheets, book));

/** `tables` is the XML of the sheets. One with the style "hidden" is hidden. */
export function odsOf(tables: string, parts: Record<string, string> = {}): Buffer {
  const styles = '<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>';
  return zipOf({
    mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
    'content.xml': `<office:document-content>${styles}<office:spreadsheet>${tables}</office:spreadsheet></office:document-content>`,
    ...parts,
  });
}
