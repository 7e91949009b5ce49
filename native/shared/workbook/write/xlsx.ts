import { columnLetters } from '../../../../core/model/table/columns';
import { OWN_APPLICATION, PROPERTIES_PART } from '../own-workbook';
import { textCell, widthFor } from './cell-xml';
import { packEntry, writeZip } from './write-zip';

const WIDTH_SAMPLE_ROWS = 200;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = 'application/vnd.openxmlformats-officedocument';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
/** The places of the styles in `cellXfs` below. All have the format Text (49), so that an edited cell stays text too. */
const STYLE = { text: '1', header: '2', lines: '3' };

function relationships(...targets: [type: string, target: string][]): string {
  const each = targets.map(
    ([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

const FIXED_PARTS = {
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `<Override PartName="/docProps/app.xml" ContentType="${TYPES}.extended-properties+xml"/>` +
    `<Override PartName="/xl/workbook.xml" ContentType="${TYPES}.spreadsheetml.sheet.main+xml"/>` +
    `<Override PartName="/xl/styles.xml" ContentType="${TYPES}.spreadsheetml.styles+xml"/>` +
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPES}.spreadsheetml.worksheet+xml"/></Types>`,
  '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml'], ['extended-properties', 'docProps/app.xml']),
  [PROPERTIES_PART]:
    `<Properties xmlns="${SCHEMAS}/officeDocument/2006/extended-properties">` + `${OWN_APPLICATION}</Properties>`,
  'xl/workbook.xml':
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews>` +
    '<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>',
  'xl/_rels/workbook.xml.rels': relationships(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
  'xl/styles.xml':
    `<styleSheet xmlns="${MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
    '<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>' +
    '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>' +
    '<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>' +
    '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">' +
    '<alignment wrapText="1"/></xf></cellXfs>' +
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
};

function encodeSheet(rows: readonly (readonly string[])[]): Buffer {
  const letters = rows[0]!.map((_, column) => columnLetters(column));
  const sample = rows.slice(0, WIDTH_SAMPLE_ROWS);
  const widths = letters.map((_, i) => {
    const width = widthFor(sample.map((values) => values[i] ?? ''));
    return `<col min="${i + 1}" max="${i + 1}" width="${width}" style="${STYLE.text}" customWidth="1"/>`;
  });
  const start =
    `${DECLARATION}<worksheet xmlns="${MAIN}"><dimension ref="A1:${letters.at(-1)}${rows.length}"/>` +
    '<sheetViews><sheetView workbookViewId="0">' +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `<cols>${widths.join('')}</cols><sheetData>`;
  const body = rows.map((values, i) => {
    const cells = values.map((value, column) => {
      const style = i === 0 ? STYLE.header : value.includes('\n') ? STYLE.lines : STYLE.text;
      return value === '' ? '' : textCell(`${letters[column]}${i + 1}`, value, style);
    });
    return Buffer.from(`<row r="${i + 1}">${cells.join('')}</row>`);
  });
  return Buffer.concat([Buffer.from(start), ...body, Buffer.from('</sheetData></worksheet>')]);
}

/** A workbook of one sheet. `rows` starts with the header, which is bold and stays in view. */
export function encodeXlsx(rows: readonly (readonly string[])[]): Buffer {
  const parts = Object.entries(FIXED_PARTS).map(([name, xml]) => packEntry(name, Buffer.from(DECLARATION + xml)));
  return writeZip([...parts, packEntry('xl/worksheets/sheet1.xml', encodeSheet(rows))]);
}
