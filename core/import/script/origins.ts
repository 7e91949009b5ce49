import type { Source } from './syntax';
import { isKind, type Value } from './values';

/** Remembers the line at which each variable got an unknown value, because the gap comes only where that is used. */
export class Origins {
  private readonly assigned = new Map<string, number>();
  /** For each statement, the causes of the unknown values that it has read, with their lines. */
  private readonly used = new WeakMap<Source, Map<string, number>>();

  set(name: string, value: Value, source: Source): void {
    if (isKind(value, 'unknown'))
      this.assigned.set(`${name} ${value.cause}`, this.used.get(source)?.get(value.cause) ?? source.line);
  }

  get(name: string, value: Value, source: Source): void {
    if (!isKind(value, 'unknown')) return;
    const line = this.assigned.get(`${name} ${value.cause}`);
    if (line === undefined) return;
    this.used.set(source, (this.used.get(source) ?? new Map<string, number>()).set(value.cause, line));
  }

  /** The cause of a gap, with the line that it comes from if that is another one. */
  explain(cause: string, source: Source): string {
    const line = this.used.get(source)?.get(cause) ?? source.line;
    return line === source.line || /\bline \d/.test(cause)
      ? cause
      : `a value from line ${line} is not known, because ${cause}`;
  }
}
