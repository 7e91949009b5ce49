import { dateToSerial } from 'numfmt';
import { damagedError } from '../zip';
import type { FormatSettings, NumberFormat } from './number-format';
import { SheetBuilder, columnIndex, type Budget, type Cell, type Merge, type Sheet } from './sheet';
import { RichText, unescapeText } from './xlsx-strings';
import { isTrue, type Attributes, type XmlListener } from './xml';

const SERIAL_OF_1904 = 1462;
const SECONDS_PER_DAY = 86_400;
const ISO_DATE = /^(?:(\d{4})-(\d\d)-(\d\d))?T?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?Z?$/;

/** What the sheets of a workbook share. */
export interface XlsxContext extends FormatSettings {
  strings: string[];
  formatOf(style: number): NumberFormat;
  /** Whether the file asks to be calculated when it is opened. A program that cannot calculate saves 0 as a result. */
  needsCalculating: boolean;
}

function parseRange(range = ''): Merge {
  const [, left, top, right = left, bottom = top] = /^([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?$/i.exec(range) ?? [];
  if (!left) throw damagedError('a range of merged cells has no address');
  return { top: Number(top), bottom: Number(bottom), left: columnIndex(left), right: columnIndex(right!) };
}

/** A workbook in the strict format saves a date as ISO text instead of as a number of days. */
function serialOf(text: string, { isFrom1904 }: FormatSettings): number {
  const [whole, year, month, day, hours = 0, minutes = 0, seconds = 0] = ISO_DATE.exec(text) ?? [];
  if (!whole) return NaN;
  const time = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) / SECONDS_PER_DAY;
  if (!year) return time;
  return (dateToSerial([year, month, day].map(Number)) ?? NaN) + time - (isFrom1904 ? SERIAL_OF_1904 : 0);
}

/** Reads the XML of one sheet of an xlsx. */
export class XlsxSheetReader implements XmlListener {
  private readonly builder: SheetBuilder;
  private readonly inline: RichText;
  private isInData = false;
  private line = 0;
  private column = -1;
  private type: string | undefined;
  private style = 0;
  private value: string | undefined;
  private formula: string | undefined;
  private inside: 'v' | 'f' | 'is' | undefined;

  constructor(
    private readonly context: XlsxContext,
    private readonly budget: Budget,
    private readonly enough = Infinity,
  ) {
    this.builder = new SheetBuilder(budget);
    this.inline = new RichText(budget);
  }

  get sheet(): Sheet {
    return this.builder.sheet;
  }

  isDone(): boolean {
    return this.builder.visibleRows >= this.enough;
  }

  open(name: string, attribute: Attributes): void {
    if (!this.isInData) {
      if (name === 'sheetData') this.isInData = true;
      else if (name === 'mergeCell') this.builder.addMerge(parseRange(attribute('ref')));
    } else if (this.inside === 'is') this.inline.open(name);
    else if (name === 'c') this.startCell(attribute);
    else if (name === 'row') this.startRow(attribute);
    else if (name === 'v' || name === 'f' || name === 'is') {
      this.inside = name;
      if (name === 'f') this.formula = '';
      else this.value = '';
    }
  }

  text(text: string): void {
    if (this.inside === 'v') this.value += text;
    else if (this.inside === 'f') this.formula += text;
    else if (this.inside === 'is') this.inline.text(text);
  }

  close(name: string): void {
    if (!this.isInData) return;
    if (name === this.inside) {
      this.inside = undefined;
      if (name === 'is') this.type = 'is';
    } else if (this.inside === 'is') this.inline.close(name);
    else if (name === 'c') this.endCell();
    else if (name === 'row') this.builder.endRow();
    else if (name === 'sheetData') this.isInData = false;
  }

  /** A row or a cell without an address follows the one before it. */
  private startRow(attribute: Attributes): void {
    const line = Number(attribute('r') ?? this.line + 1);
    if (!Number.isInteger(line) || line <= this.line) throw damagedError(`the row after row ${this.line} is misplaced`);
    this.line = line;
    this.column = -1;
    const height = attribute('ht');
    this.builder.startRow(line, isTrue(attribute('hidden')) || (height !== undefined && parseFloat(height) === 0));
  }

  private startCell(attribute: Attributes): void {
    const address = attribute('r');
    this.column = address ? columnIndex(address) : this.column + 1;
    if (this.column < 0) throw damagedError(`a cell in row ${this.line} has no address`);
    this.type = attribute('t');
    this.style = Number(attribute('s') ?? 0);
    this.value = undefined;
    this.formula = undefined;
  }

  private endCell(): void {
    const { value, formula, type } = this;
    const hasValue = Boolean(value) || (value === '' && (type === 'str' || type === 'is'));
    if (formula !== undefined && (!hasValue || (value === '0' && type !== 's' && this.context.needsCalculating))) {
      this.builder.addCell(this.column, { text: this.budget.keepText(`=${formula}`), fault: 'uncalculated', formula });
    } else if (hasValue) {
      const cell = this.cellOf(value!);
      cell.formula = formula;
      this.builder.addCell(this.column, cell);
    }
  }

  private cellOf(value: string): Cell {
    const { context } = this;
    const format = context.formatOf(this.style);
    switch (this.type) {
      case 's': {
        const text = context.strings[Number(value)];
        if (text === undefined) throw damagedError(`the text of a cell in row ${this.line} is missing`);
        return { text: format.ofText(text) };
      }
      case 'is':
        return { text: format.ofText(this.inline.take()) };
      case 'str':
      case 'inlineStr':
        return { text: format.ofText(this.budget.keepText(unescapeText(value))) };
      case 'b':
        return { text: context.region.booleans[isTrue(value.trim()) ? 0 : 1] };
      case 'e':
        return { text: this.budget.keepText(value), fault: 'error' };
      default: {
        if (value.trim() === '') return { text: '' };
        const number = this.type === 'd' ? serialOf(value.trim(), context) : Number(value);
        if (!Number.isFinite(number)) return { text: this.budget.keepText(value), fault: 'error' };
        const cell = format.ofNumber(number);
        // A date that has no date format would otherwise become a number of days.
        return this.type === 'd' && Number(cell.text) === number ? { text: this.budget.keepText(value) } : cell;
      }
    }
  }
}
