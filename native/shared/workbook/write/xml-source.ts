// Finds the places of elements in an XML text, so that an edit leaves every other character as it was. A parser that
// builds values, such as the reader's, does not keep those places.
import { InputError } from '../../../../core/base/errors';
import { damagedError, type Zip } from '../zip';

const TAG = /<(\/?)([^\s<>/:!?]+:)?([^\s<>/:!?]+)((?:\s+[^\s<>/=]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/y;
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const NOT_TAGS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;
/** These never hold an element of their own name, so the search for their end can skip their content. */
const NEVER_NESTED = new Set(['worksheet', 'sheetData', 'row', 'c', 'sst', 'si']);
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const MAX_CODE_POINT = 0x10ffff;

export interface XmlElement {
  /** `prefix` is empty, or ends in its colon. `name` is without it. */
  prefix: string;
  name: string;
  /** As they are written, with a space before each. */
  attributes: string;
  start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
}

/** Replaces the text from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

const notXml = (): InputError => damagedError('one of its parts is not valid XML');

function skipNonTag(xml: string, at: number): number {
  const closer = NOT_TAGS.find(([opener]) => xml.startsWith(opener, at))?.[1];
  const end = closer === undefined ? -1 : xml.indexOf(closer, at);
  if (end < 0) throw notXml();
  return end;
}

function findEndTag(xml: string, name: string, from: number): number {
  const start = `</${name}`;
  for (let at = xml.indexOf(start, from); at >= 0; at = xml.indexOf(start, at + 1))
    if (/[\s>]/.test(xml.charAt(at + start.length))) return at;
  throw notXml();
}

/** The elements directly within `parent`, or at the top of the text. With `name`, only those of that name. */
export function childrenOf(xml: string, parent?: XmlElement, name?: string): XmlElement[] {
  const children: XmlElement[] = [];
  const limit = parent?.contentEnd ?? xml.length;
  let depth = 0;
  let hasOnlyTags: boolean | undefined;
  for (let at = xml.indexOf('<', parent?.contentStart); at >= 0 && at < limit; at = xml.indexOf('<', at)) {
    const start = at;
    TAG.lastIndex = at;
    const tag = TAG.exec(xml);
    at = tag ? TAG.lastIndex : skipNonTag(xml, at);
    if (!tag) continue;
    if (!tag[1]) {
      if (!tag[5]) depth++;
      if (depth > (tag[5] ? 0 : 1)) continue;
      const prefix = tag[2] ?? '';
      children.push({ prefix, name: tag[3]!, attributes: tag[4]!, start, contentStart: at, contentEnd: at, end: at });
      if (tag[5] || !NEVER_NESTED.has(tag[3]!)) continue;
      hasOnlyTags ??= !/<[!?]/.test(xml.slice(at, limit));
      if (hasOnlyTags) at = findEndTag(xml, prefix + tag[3]!, at);
    } else if (--depth <= 0) {
      const child = children.at(-1);
      if (depth < 0 || !child || child.name !== tag[3]) throw notXml();
      child.contentEnd = start;
      child.end = at;
    }
  }
  if (depth !== 0) throw notXml();
  return name === undefined ? children : children.filter((child) => child.name === name);
}

export interface XmlPart {
  xml: string;
  root: XmlElement;
}

export function readPart(zip: Zip, name: string): XmlPart {
  const bytes = zip.read(name);
  const xml = bytes.toString('utf8');
  if (xml.includes('\0') || !Buffer.from(xml).equals(bytes))
    throw new InputError(`${name} is not in UTF-8. Open the workbook in a spreadsheet program, and save it again.`);
  const [root] = childrenOf(xml);
  if (!root) throw notXml();
  return { xml, root };
}

function decodeEntities(text: string): string {
  return text.replace(/<!\[CDATA\[([^]*?)\]\]>|&(#?)(\w+);/g, (whole, data?: string, hash?: string, name = '') => {
    if (data !== undefined) return data;
    if (!hash) return Object.hasOwn(ENTITIES, name as string) ? ENTITIES[name as string]! : whole;
    const code = Number(`0${name}`);
    return code <= MAX_CODE_POINT ? String.fromCodePoint(code) : whole;
  });
}

export const textOf = (xml: string, { contentStart, contentEnd }: XmlElement): string =>
  decodeEntities(xml.slice(contentStart, contentEnd));

/** A `name` that starts with a colon matches under any prefix. */
export function attributeOf({ attributes }: Pick<XmlElement, 'attributes'>, name: string): string | undefined {
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(attributes); match; match = ATTRIBUTE.exec(attributes)) {
    if (match[1] !== name && !(name.startsWith(':') && match[1]!.endsWith(name))) continue;
    const value = match[2] ?? match[3]!;
    return value.includes('&') ? decodeEntities(value) : value;
  }
  return undefined;
}

export const isSet = (element: XmlElement, name: string): boolean =>
  /^(1|true)$/.test(attributeOf(element, name) ?? '');

/** Returns the attributes with `changes`, whose values need no escaping. An undefined value removes an attribute. */
export function withAttributes(attributes: string, changes: Record<string, string | number | undefined>): string {
  const kept = attributes.replace(ATTRIBUTE, (whole, name: string) => (Object.hasOwn(changes, name) ? '' : whole));
  const added = Object.entries(changes).map(([name, value]) => (value === undefined ? '' : ` ${name}="${value}"`));
  return kept + added.join('');
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Writes an element again with other attributes or content. This also opens one that closes itself. */
export function rewrite(element: XmlElement, attributes: string, content: string): Edit {
  const name = element.prefix + element.name;
  const text = content === '' ? `<${name}${attributes}/>` : `<${name}${attributes}>${content}</${name}>`;
  return { start: element.start, end: element.end, text };
}

/** Returns the text from `start` up to `end` with the edits, which must not overlap. Insertions keep their order. */
export function applyEdits(xml: string, edits: Edit[], start = 0, end = xml.length): string {
  const pieces: string[] = [];
  let at = start;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(xml.slice(at, edit.start), edit.text);
    at = edit.end;
  }
  pieces.push(xml.slice(at, end));
  return pieces.join('');
}

export const contentOf = (xml: string, element: XmlElement, edits: Edit[] = []): string =>
  applyEdits(xml, edits, element.contentStart, element.contentEnd);
