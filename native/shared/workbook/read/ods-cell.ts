import { damagedError } from '../zip';
import type { Budget, Cell } from './sheet';
import type { Attributes } from './xml';

const MAX_SPACES = 32_767;
/** Only LibreOffice marks an error as such. Other programs just save its text. */
const ERROR_TEXT = /^(#(N\/A|(DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC|ERROR)!|NAME\?)|Err:\d{3})$/;
const VALUE_ATTRIBUTES: Record<string, string> = {
  string: 'string-value',
  date: 'date-value',
  time: 'time-value',
  boolean: 'boolean-value',
};

/** Reads an attribute that says how often something is repeated, or how far it reaches. */
export function countIn(value = '1'): number {
  const count = Number(value);
  if (!Number.isInteger(count) || count < 0) throw damagedError('a number of rows, columns or spaces is not valid');
  return Math.max(1, count);
}

/** Spells a value that was saved without its text, as programs other than spreadsheets may do. */
function spell(type: string, value: string): string {
  if (type === 'boolean') return value.toUpperCase();
  if (type === 'date') return value.replace(/T00:00:00$/, '').replace('T', ' ');
  const time = type === 'time' ? /^PT(\d+)H(\d+)M(\d+)S$/.exec(value)?.slice(1) : undefined;
  return time?.map((part) => part.padStart(2, '0')).join(':') ?? value;
}

/** Reads one cell of an ods. Its paragraphs hold the text that the spreadsheet showed when it saved the file. */
export class OdsCell {
  private readonly type: string | undefined;
  private readonly formula: string | undefined;
  private readonly value: string | undefined;
  private shown: string | undefined;
  /** How deep the reading is inside the cell. */
  private depth = 0;
  /** The depth of the element that is being passed over, such as a comment or a drawing. */
  private skippedAt: number | undefined;

  constructor(
    attribute: Attributes,
    private readonly budget: Budget,
  ) {
    this.type = attribute('value-type');
    this.formula = attribute('formula');
    this.value = this.type && attribute(VALUE_ATTRIBUTES[this.type] ?? 'value');
  }

  open(name: string, attribute: Attributes): void {
    this.depth++;
    if (this.skippedAt !== undefined) return;
    if (this.depth === 1) {
      if (name === 'p' || name === 'h') this.shown = this.shown === undefined ? '' : `${this.shown}\n`;
      else this.skippedAt = this.depth;
    } else if (name === 's') this.text(' '.repeat(Math.min(countIn(attribute('c')), MAX_SPACES)));
    else if (name === 'tab') this.text('\t');
    else if (name === 'line-break') this.text('\n');
    else if (name === 'annotation' || name === 'ruby-text' || name === 'frame') this.skippedAt = this.depth;
  }

  text(text: string): void {
    if (this.depth > 0 && this.skippedAt === undefined) this.shown += this.budget.keepText(text);
  }

  /** Returns true if this ends the cell itself. */
  close(): boolean {
    if (this.depth === this.skippedAt) this.skippedAt = undefined;
    return this.depth-- === 0;
  }

  toCell(): Cell {
    const { type = 'string', formula, value, shown, budget } = this;
    if (shown === undefined && value === undefined) {
      if (formula === undefined) return { text: '' };
      return { text: budget.keepText(formula.replace(/^\w+:=/, '=')), fault: 'uncalculated', formula };
    }
    const text = shown ?? budget.keepText(spell(type, value!));
    if (type === 'error' || (formula !== undefined && ERROR_TEXT.test(text))) return { text, fault: 'error', formula };
    if (type === 'string') return { text, formula };
    // Excel saves the signs that it shows in a column that is too narrow. Spaces only line a number up.
    return { text: text.trim(), fault: /^#+$/.test(text) ? 'format' : undefined, formula };
  }
}
