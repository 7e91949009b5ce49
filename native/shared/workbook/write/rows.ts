// Reads the rows and cells of a sheet with their places in its XML, and makes the edits that put values into them.
import { columnLetters } from '../../../../core/model/table/columns';
import { damagedError } from '../zip';
import { columnOf } from './address';
import { textCell } from './cell-xml';
import { itemsOf, type Sheet } from './open-sheet';
import { attributeOf, childrenOf, contentOf, insertion, isSet, rewrite, withAttributes } from './xml-source';
import type { Edit, XmlElement } from './xml-source';

export interface Row {
  line: number;
  element: XmlElement;
}

export interface Cell {
  column: number;
  element: XmlElement;
}

/** A value for a cell. Without a `style`, the cell keeps the look that it has. */
export interface Entry {
  column: number;
  text: string;
  style?: string;
}

/** A row without a number follows the row before it. */
export function rowsOf({ xml, data }: Sheet): Row[] {
  let line = 0;
  return childrenOf(xml, data).map((element) => {
    const next = Number(attributeOf(element, 'r') ?? line + 1);
    if (element.name !== 'row' || !Number.isInteger(next) || next <= line)
      throw damagedError(`the rows after row ${line} are out of order`);
    line = next;
    return { line, element };
  });
}

/** A cell without an address follows the cell before it. */
export function cellsOf({ xml }: Sheet, row: Row): Cell[] {
  let column = -1;
  return childrenOf(xml, row.element, 'c').map((element) => {
    const address = attributeOf(element, 'r');
    const next = address === undefined ? column + 1 : columnOf(address);
    if (next <= column) throw damagedError(`the cells of row ${row.line} are out of order`);
    column = next;
    return { column, element };
  });
}

export const hasFormula = ({ xml }: Sheet, { element }: Cell): boolean => childrenOf(xml, element, 'f').length > 0;

/** A cell that has only a style is empty. */
export function hasContent(sheet: Sheet, cell: Cell): boolean {
  const { contentStart, contentEnd } = cell.element;
  return contentEnd > contentStart && (hasFormula(sheet, cell) || sheet.textIn(cell.element) !== '');
}

export function spansColumn(col: XmlElement, column: number): boolean {
  return Number(attributeOf(col, 'min')) <= column + 1 && column + 1 <= Number(attributeOf(col, 'max'));
}

/** `entries` has the values by line, each line's from left to right. */
export function writeEntries(sheet: Sheet, rows: Row[], entries: Map<number, Entry[]>): Edit {
  const { xml, data } = sheet;
  const cols = itemsOf(sheet, 'cols');
  const columnStyles = new Map<number, string | undefined>();

  /** A cell that is not in the file shows the style of its row, or else that of its column. */
  const inheritedStyle = (column: number, row?: XmlElement): string | undefined => {
    if (row && isSet(row, 'customFormat')) return attributeOf(row, 's');
    if (!columnStyles.has(column)) {
      const col = cols.find((each) => spansColumn(each, column));
      columnStyles.set(column, col && attributeOf(col, 'style'));
    }
    return columnStyles.get(column);
  };

  const cellXml = ({ column, text, style }: Entry, line: number, row?: XmlElement, old?: XmlElement): string => {
    if (!old && text === '') return '';
    const chosen = style ?? (old ? attributeOf(old, 's') : inheritedStyle(column, row));
    // The style is copied into an attribute, so nothing but a number will do.
    const number = chosen !== undefined && /^\d+$/.test(chosen) ? chosen : undefined;
    return textCell(`${columnLetters(column)}${line}`, text, number, (row ?? data).prefix);
  };

  const patchRow = (row: Row, values: Entry[]): Edit => {
    const { line, element } = row;
    const cells = cellsOf(sheet, row);
    const edits = values.map((entry): Edit => {
      const next = cells.find(({ column }) => column >= entry.column);
      if (next?.column === entry.column)
        return { start: next.element.start, end: next.element.end, text: cellXml(entry, line, element, next.element) };
      const at = next?.element.start ?? cells.at(-1)?.element.end ?? element.contentStart;
      return insertion(at, cellXml(entry, line, element));
    });
    // `spans` is an optional hint at the row's columns, which would now be wrong.
    return rewrite(element, withAttributes(element.attributes, { spans: undefined }), contentOf(xml, element, edits));
  };

  let index = 0;
  const edits = [...entries]
    .sort(([a], [b]) => a - b)
    .map(([line, values]): Edit => {
      while (index < rows.length && rows[index]!.line < line) index++;
      const row = rows[index];
      if (row?.line === line) return patchRow(row, values);
      const cells = values.map((entry) => cellXml(entry, line)).join('');
      const text = cells && `<${data.prefix}row r="${line}">${cells}</${data.prefix}row>`;
      return insertion(row?.element.start ?? data.contentEnd, text);
    });
  return rewrite(data, data.attributes, contentOf(xml, data, edits));
}
