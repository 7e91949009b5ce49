import { Parser } from 'saxen';
import { InputError } from '../../../../core/base/errors';
import { damagedError, type Zip } from '../zip';

const MAX_DEPTH = 200;
/** The longest tag, text or comment. A cell in Excel holds 32,767 characters. */
const MAX_TOKEN_LENGTH = 8 * 1024 * 1024;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;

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

export const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

/** saxen's own decoder garbles a reference to a character beyond U+FFFF, such as an emoji. */
function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (whole, digits?: string, name?: string) => {
    if (name) return ENTITIES[name]!;
    const code = Number(`0${digits}`);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : whole;
  });
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

function findAttribute(attributes: Record<string, string>, name: string): string | undefined {
  let value = attributes[name];
  if (value !== undefined) return decodeEntities(value);
  for (const key in attributes) {
    const isNamed = key[key.length - name.length - 1] === ':' && key.endsWith(name);
    if (isNamed && !key.startsWith('xmlns:')) value = attributes[key];
  }
  return value && decodeEntities(value);
}

function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Yields a part's text in pieces that end between tags, since saxen misreads a tag that is cut inside a value. */
async function* piecesOf(zip: Zip, part: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let rest = '';
  for await (const chunk of zip.stream(part)) {
    decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch (error) {
      throw damagedError(`${part} is not valid text`, error);
    }
    const cut = text.lastIndexOf('<');
    if (cut >= 0) yield rest + text.slice(0, cut);
    rest = cut >= 0 ? text.slice(cut) : rest + text;
    if (rest.length > MAX_TOKEN_LENGTH) throw tooLong(part);
  }
  yield rest;
}

const tooLong = (part: string): InputError =>
  new InputError(`the workbook is too large: ${part} holds a text of more than ${MAX_TOKEN_LENGTH / 2 ** 20} MiB`);

/** Streams an XML part of a workbook to `listener`. */
export async function readXml(zip: Zip, part: string, listener: XmlListener): Promise<void> {
  let depth = 0;
  let sinceLastTag = 0;
  let attributes: () => Record<string, string>;
  const attribute: Attributes = (name) => findAttribute(attributes(), name);
  const parser = new Parser();
  parser.on('openTag', (name, getAttributes) => {
    if (++depth > MAX_DEPTH) throw damagedError(`${part} is nested more than ${MAX_DEPTH} levels deep`);
    sinceLastTag = 0;
    attributes = getAttributes;
    listener.open?.(withoutPrefix(name), attribute);
  });
  parser.on('closeTag', (name) => {
    depth--;
    listener.close?.(withoutPrefix(name));
  });
  parser.on('text', (text) => listener.text?.(decodeEntities(text)));
  parser.on('cdata', (text) => listener.text?.(text));
  parser.on('attention', (declaration) => {
    if (declaration.includes('<!ENTITY')) throw damagedError(`${part} defines entities, as no spreadsheet does`);
  });
  const refuse = (error: Error): never => {
    throw damagedError(`${part} is not valid XML (${error.message})`, error);
  };
  // saxen only warns of a malformed attribute, and leaves it out. That could change the type or the place of a cell.
  parser.on('error', refuse).on('warn', refuse);

  for await (const piece of piecesOf(zip, part)) {
    sinceLastTag += piece.length;
    parser.write(piece);
    if (sinceLastTag > MAX_TOKEN_LENGTH) throw tooLong(part);
    if (listener.isDone?.()) return;
  }
  parser.end();
}
