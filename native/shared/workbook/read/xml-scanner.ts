// Splits XML into tags and text. A large sheet has millions of tags, and a parser that makes an object of the
// attributes of each one, as XML libraries do, needs more than the whole time allowed for reading it.

const MAX_DEPTH = 200;
const OPENING_TAG = /<[^\s<>/]+(?:\s+[^\s<>/="']+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*\/?>/y;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;
const SPACE = 0x20;
const EXCLAMATION_MARK = 0x21;
const SLASH = 0x2f;
const COLON = 0x3a;
const EQUALS_SIGN = 0x3d;
const TAG_END = 0x3e;
const QUESTION_MARK = 0x3f;
const CDATA = '<![CDATA[';

/** Returns an attribute of the element that is being opened, whatever its prefix. Of several, it returns the last. */
export type Attributes = (name: string) => string | undefined;

/** Elements are named without their prefix, which each program chooses freely. */
export interface XmlListener {
  open?(name: string, attribute: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Ends the reading early, when it returns true. */
  isDone?(): boolean;
}

function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (whole, digits?: string, name?: string) => {
    if (name) return ENTITIES[name]!;
    const code = Number(`0${digits}`);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : whole;
  });
}

export class XmlScanner {
  private readonly openNames: string[] = [];
  private hasRoot = false;
  private xml = '';
  /** Where the attributes of the current tag start and end. */
  private from = 0;
  private to = 0;
  /** For each attribute, where its name without the prefix starts and ends, and where its value does. */
  private readonly places: number[] = [];
  private placeCount = -1;

  /** `refuse` makes the error for XML that is not valid. */
  constructor(
    private readonly listener: XmlListener,
    private readonly refuse: (problem: string) => Error,
  ) {}

  /** `xml` must end between tags. Returns the start of a comment or the like that goes on in the next piece. */
  scan(xml: string): string {
    this.xml = xml;
    for (let at = 0; at < xml.length;) {
      const found = xml.indexOf('<', at);
      const start = found < 0 ? xml.length : found;
      if (start > at) this.listener.text?.(decodeEntities(xml.slice(at, start)));
      if (found < 0) break;
      const next = xml.charCodeAt(start + 1);
      if (next === SLASH) at = this.closeTag(start);
      else if (next === EXCLAMATION_MARK || next === QUESTION_MARK) at = this.otherMarkup(start);
      else at = this.openTag(start);
      if (at < 0) return xml.slice(start);
    }
    return '';
  }

  get isComplete(): boolean {
    return this.hasRoot && this.openNames.length === 0;
  }

  private openTag(start: number): number {
    const { xml } = this;
    OPENING_TAG.lastIndex = start;
    if (!OPENING_TAG.test(xml)) throw this.refuse('is not valid XML');
    const end = OPENING_TAG.lastIndex;
    let local = start + 1;
    let at = local;
    for (let code; (code = xml.charCodeAt(at)) > SPACE && code !== SLASH && code !== TAG_END; at++)
      if (code === COLON) local = at + 1;
    const name = xml.slice(local, at);
    if (this.openNames.length >= MAX_DEPTH) throw this.refuse(`is nested more than ${MAX_DEPTH} levels deep`);
    this.hasRoot = true;
    this.from = at;
    this.to = end;
    this.placeCount = -1;
    this.listener.open?.(name, this.attribute);
    if (xml.charCodeAt(end - 2) === SLASH) this.listener.close?.(name);
    else this.openNames.push(name);
    return end;
  }

  private closeTag(start: number): number {
    const { xml } = this;
    const name = this.openNames.pop();
    const end = xml.indexOf('>', start);
    let last = end;
    while (xml.charCodeAt(last - 1) <= SPACE) last--;
    if (name === undefined || end < 0 || !this.endsIn(name, last)) throw this.refuse('is not valid XML');
    this.listener.close?.(name);
    return end + 1;
  }

  private endsIn(name: string, end: number): boolean {
    const before = this.xml.charCodeAt(end - name.length - 1);
    return (before === SLASH || before === COLON) && this.xml.startsWith(name, end - name.length);
  }

  /** Returns -1 if the markup does not end in this piece. */
  private otherMarkup(start: number): number {
    const { xml } = this;
    const isText = xml.startsWith(CDATA, start);
    if (xml.startsWith('<!ENTITY', start)) throw this.refuse('defines entities, as no spreadsheet does');
    const ending = isText ? ']]>' : xml.startsWith('<!--', start) ? '-->' : xml[start + 1] === '?' ? '?>' : '>';
    const end = xml.indexOf(ending, start + 2);
    if (end < 0) return -1;
    if (isText) this.listener.text?.(xml.slice(start + CDATA.length, end));
    // What a document type declares in brackets is scanned like other markup.
    const bracket = ending === '>' ? xml.slice(start, end).indexOf('[') : -1;
    return bracket < 0 ? end + ending.length : start + bracket;
  }

  /** The tag is known to be well formed. */
  private findAttributes(): void {
    const { xml, places, to } = this;
    let count = 0;
    let start = 0;
    let end = 0;
    for (let at = this.from; at < to; at++) {
      const code = xml.charCodeAt(at);
      if (code === EQUALS_SIGN) {
        while (xml.charCodeAt(at + 1) <= SPACE) at++;
        places[count++] = start;
        places[count++] = end;
        places[count++] = at + 2;
        at = xml.indexOf(xml[at + 1]!, at + 2);
        places[count++] = at;
      } else if (code > SPACE && code !== COLON) {
        if (end !== at) start = at;
        end = at + 1;
      }
    }
    this.placeCount = count;
  }

  private readonly attribute: Attributes = (name) => {
    if (this.placeCount < 0) this.findAttributes();
    const { xml, places } = this;
    for (let i = this.placeCount - 4; i >= 0; i -= 4) {
      const start = places[i]!;
      if (places[i + 1]! - start !== name.length || !xml.startsWith(name, start)) continue;
      if (xml.charCodeAt(start - 1) !== COLON || !xml.endsWith('xmlns:', start))
        return decodeEntities(xml.slice(places[i + 2], places[i + 3]));
    }
    return undefined;
  };
}
