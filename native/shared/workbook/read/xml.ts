import { InputError } from '../../../../core/base/errors';
import { damagedError, type Zip } from '../zip';
import { XmlScanner, type XmlListener } from './xml-scanner';

export type { Attributes, XmlListener } from './xml-scanner';

/** The longest tag, text or comment. A cell in Excel holds 32,767 characters. */
const MAX_TOKEN_LENGTH = 8 * 1024 * 1024;

export const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Yields a part's text in pieces that end between tags. */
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
    // Joining makes one flat string, whose characters V8 reads faster than those of a sum of strings.
    if (cut >= 0) yield [rest, text.slice(0, cut)].join('');
    rest = cut >= 0 ? text.slice(cut) : rest + text;
    if (rest.length > MAX_TOKEN_LENGTH) throw tooLong(part);
  }
  yield rest;
}

const tooLong = (part: string): InputError =>
  new InputError(`the workbook is too large: ${part} holds a text of more than ${MAX_TOKEN_LENGTH / 2 ** 20} MiB`);

/** Streams an XML part of a workbook to `listener`. */
export async function readXml(zip: Zip, part: string, listener: XmlListener): Promise<void> {
  const scanner = new XmlScanner(listener, (problem) => damagedError(`${part} ${problem}`));
  let unfinished = '';
  for await (const piece of piecesOf(zip, part)) {
    unfinished = scanner.scan(unfinished + piece);
    if (unfinished.length > MAX_TOKEN_LENGTH) throw tooLong(part);
    if (listener.isDone?.()) return;
  }
  if (unfinished !== '' || !scanner.isComplete) throw damagedError(`${part} is not valid XML`);
}
