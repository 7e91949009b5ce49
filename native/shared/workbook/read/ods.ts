// Reads an ods. All its sheets are in one part, so they are read in one pass.

import { encryptedError, type Zip } from '../zip';
import { OdsCell, countIn } from './ods-cell';
import { Budget, MAX_SHEETS, SheetBuilder, sheetKey, tooManySheets, type SheetEntry } from './sheet';
import { readXml, type Attributes, type XmlListener } from './xml';

const MANIFEST = 'META-INF/manifest.xml';

class OdsReader implements XmlListener {
  readonly sheets: SheetEntry[] = [];
  private readonly budget = new Budget();
  private readonly hiddenStyles = new Set<string | undefined>();
  private style: string | undefined;
  /** The names of the open elements, down to a row. */
  private readonly path: string[] = [];
  /** Undefined outside a sheet, and in one that is not wanted. */
  private builder: SheetBuilder | undefined;
  private sheetDepth = 0;
  private rowDepth = 0;
  private line = 1;
  private rowCount = 1;
  private column = 0;
  private cellCount = 1;
  private cell: OdsCell | undefined;
  private isCovered = false;

  constructor(private readonly wanted?: string) {}

  open(name: string, attribute: Attributes): void {
    if (this.cell) return this.cell.open(name, attribute);
    const parent = this.path.at(-1);
    const isInRow = this.rowDepth > 0 && this.path.length === this.rowDepth;
    if (isInRow && (name === 'table-cell' || name === 'covered-table-cell')) return this.startCell(name, attribute);
    this.path.push(name);
    if (name === 'style') this.style = attribute('name');
    else if (name === 'table-properties' && attribute('display') === 'false') this.hiddenStyles.add(this.style);
    else if (name === 'table' && parent === 'spreadsheet') this.startSheet(attribute);
    // A drawing on the sheet may hold a table of its own.
    else if (name === 'table-row' && this.builder && this.path.lastIndexOf('table') === this.sheetDepth - 1)
      this.startRow(attribute);
  }

  text(text: string): void {
    this.cell?.text(text);
  }

  close(): void {
    if (this.cell) {
      if (this.cell.close()) this.endCell(this.cell);
      return;
    }
    if (this.path.length === this.rowDepth) {
      this.builder!.endRow(this.rowCount);
      this.line += this.rowCount;
      this.rowDepth = 0;
    } else if (this.path.length === this.sheetDepth) this.builder = undefined;
    this.path.pop();
  }

  private startSheet(attribute: Attributes): void {
    const name = attribute('name') ?? `Sheet${this.sheets.length + 1}`;
    const isHidden = this.hiddenStyles.has(attribute('style-name'));
    const builder = new SheetBuilder(this.budget);
    this.sheets.push({ name, isHidden, read: async () => builder.sheet });
    if (this.sheets.length > MAX_SHEETS) throw tooManySheets();
    const isWanted = this.wanted === undefined ? !isHidden : sheetKey(name) === sheetKey(this.wanted);
    this.builder = isWanted ? builder : undefined;
    this.sheetDepth = this.path.length;
    this.line = 1;
  }

  private startRow(attribute: Attributes): void {
    this.rowDepth = this.path.length;
    this.rowCount = countIn(attribute('number-rows-repeated'));
    this.column = 0;
    this.builder!.startRow(this.line, (attribute('visibility') ?? 'visible') !== 'visible');
  }

  private startCell(name: string, attribute: Attributes): void {
    this.cell = new OdsCell(attribute, this.budget);
    this.cellCount = countIn(attribute('number-columns-repeated'));
    this.isCovered = name === 'covered-table-cell';
    const bottom = this.line + countIn(attribute('number-rows-spanned')) - 1;
    const right = this.column + countIn(attribute('number-columns-spanned')) - 1;
    if (bottom > this.line || right > this.column)
      this.builder!.addMerge({ top: this.line, bottom, left: this.column, right });
  }

  private endCell(read: OdsCell): void {
    const cell = read.toCell();
    // A row ends with one empty cell that is repeated to the edge of the sheet.
    if (cell.text !== '' && !this.isCovered)
      for (let i = 0; i < this.cellCount; i++) this.builder!.addCell(this.column + i, cell);
    this.column += this.cellCount;
    this.cell = undefined;
  }
}

/** Only the rows of the sheet `wanted` are kept, or without it those of every sheet that is not hidden. */
export async function openOds(zip: Zip, wanted?: string): Promise<SheetEntry[]> {
  if (zip.find(MANIFEST)) {
    await readXml(zip, MANIFEST, {
      open(name) {
        if (name === 'encryption-data') throw encryptedError();
      },
    });
  }
  const reader = new OdsReader(wanted);
  await readXml(zip, 'content.xml', reader);
  return reader.sheets;
}
