import { Unsupported, type Lines } from './syntax';

const MAX_PLACES = 8;
const MAX_REFUSALS = 20;

interface StepText {
  sentence?: () => string;
  comment?: (text: string) => Lines;
}

/** Collects what a script does differently from its macro, and what it cannot do at all. */
export class Remarks {
  private readonly refused: string[] = [];
  /** The places that each warning is about. */
  private readonly warned = new Map<string, string[]>();
  private current = new Set<string>();
  private macro = '';

  get refusals(): string[] {
    const more = this.refused.length - MAX_REFUSALS;
    return [...this.refused.slice(0, MAX_REFUSALS), ...(more > 0 ? [`and ${more} more`] : [])];
  }

  get warnings(): string[] {
    return [...this.warned].map(([text, places]) => {
      const listed = places
        .slice(0, MAX_PLACES)
        .map((place, i) =>
          i ? place.replace(/^Step /, '') : places.length > 1 ? place.replace(/^Step /, 'Steps ') : place,
        );
      return `${listed.join(', ')}${places.length > MAX_PLACES ? ` and ${places.length - MAX_PLACES} more` : ''}: ${text}`;
    });
  }

  /** Adds a warning about the step that is being written. */
  warn(text: string): void {
    this.current.add(text);
  }

  /** Writes one step, with its warnings above it. Unsupported steps are collected, to be reported all together. */
  about(name: string, write: () => Lines, { sentence, comment }: StepText = {}): Lines {
    const outer = this.current;
    const place = name + this.macro;
    const own = (this.current = new Set<string>());
    try {
      const lines = write();
      for (const text of own) (this.warned.get(text) ?? this.warned.set(text, []).get(text)!).push(place);
      return [...[...own].flatMap((text) => comment?.(`Warning: ${text}.`) ?? []), ...lines];
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      this.refused.push(`${place}${sentence ? ` (${sentence()})` : ''}: ${error.message}`);
      return [];
    } finally {
      this.current = outer;
    }
  }

  within(macro: string, write: () => Lines): Lines {
    const outer = this.macro;
    this.macro = ` of ${macro}`;
    const lines = write();
    this.macro = outer;
    return lines;
  }
}
