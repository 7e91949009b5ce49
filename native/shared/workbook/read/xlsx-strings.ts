import type { Zip } from '../zip';
import type { Budget } from './sheet';
import { readXml } from './xml';

/** Resolves escapes such as `_x000D_`, by which an xlsx writes the characters that XML cannot hold. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Joins the runs of a string. It leaves out the readings that Japanese text may carry above it. */
export class RichText {
  private joined = '';
  private run: string | undefined;
  private isInReading = false;

  constructor(private readonly budget: Budget) {}

  open(name: string): void {
    if (name === 'rPh') this.isInReading = true;
    else if (name === 't' && !this.isInReading) this.run = '';
  }

  text(text: string): void {
    if (this.run !== undefined) this.run += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.isInReading = false;
    if (name !== 't' || this.run === undefined) return;
    this.joined += this.budget.keepText(unescapeText(this.run));
    this.run = undefined;
  }

  /** Returns the string that has been read, and starts the next. */
  take(): string {
    const { joined } = this;
    this.joined = '';
    return joined;
  }
}

/** Reads the list of strings to which cells refer by number. */
export async function readSharedStrings(zip: Zip, part: string, budget: Budget): Promise<string[]> {
  const strings: string[] = [];
  const string = new RichText(budget);
  await readXml(zip, part, {
    open: (name) => string.open(name),
    text: (text) => string.text(text),
    close(name) {
      string.close(name);
      if (name !== 'si') return;
      budget.addCells(1);
      strings.push(string.take());
    },
  });
  return strings;
}
