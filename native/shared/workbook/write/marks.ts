// A column that Pianola has added is known by an input message on its header cell. That is part of the sheet, moves with
// the column, and is kept when a spreadsheet program saves the file. A name alone could be that of the user's own column.
import { columnLetters } from '../../../../core/model/table/columns';
import { parseRange, type Range } from './address';
import { itemsOf, type Sheet } from './open-sheet';
import { attributeOf, childrenOf, contentOf, insertion, rewrite, withAttributes, type Edit } from './xml-source';

const TITLE = 'Pianola';
const MESSAGE = 'Pianola fills in this column, and may replace its values.';
/** Excel refuses a sheet whose sections are in another order than the schema's. */
const BEFORE_VALIDATIONS = new Set(
  (
    'sheetData sheetCalcPr sheetProtection protectedRanges scenarios autoFilter sortState dataConsolidate ' +
    'customSheetViews mergeCells phoneticPr conditionalFormatting'
  ).split(' '),
);

/** Returns a test of whether a column's header cell has the mark. */
export function readMarks(sheet: Sheet, headerLine: number): (column: number) => boolean {
  const ranges: Range[] = itemsOf(sheet, 'dataValidations')
    .filter((validation) => attributeOf(validation, 'promptTitle') === TITLE)
    .flatMap((validation) => (attributeOf(validation, 'sqref') ?? '').split(/\s+/))
    .flatMap((text) => parseRange(text) ?? [])
    .filter(({ top, bottom }) => top <= headerLine && headerLine <= bottom);
  return (column) => ranges.some(({ left, right }) => left <= column && column <= right);
}

export function addMarks({ xml, sections, data }: Sheet, headerLine: number, columns: number[]): Edit[] {
  if (columns.length === 0) return [];
  const list = sections.find(({ name }) => name === 'dataValidations');
  const { prefix } = list ?? data;
  const cells = columns.map((column) => `${columnLetters(column)}${headerLine}`).join(' ');
  const mark =
    `<${prefix}dataValidation allowBlank="1" showInputMessage="1" ` +
    `promptTitle="${TITLE}" prompt="${MESSAGE}" sqref="${cells}"/>`;
  if (list) {
    const attributes = withAttributes(list.attributes, { count: childrenOf(xml, list).length + 1 });
    return [rewrite(list, attributes, contentOf(xml, list) + mark)];
  }
  const before = sections.findLast(({ name }) => BEFORE_VALIDATIONS.has(name))!;
  return [insertion(before.end, `<${prefix}dataValidations count="1">${mark}</${prefix}dataValidations>`)];
}
