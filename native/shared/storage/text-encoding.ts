import { InputError } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import { decodeAs } from '../table/code-page';

const ONE_BYTE_ENCODING = /^(windows-|iso-8859-|koi8-|ibm866|macintosh|x-mac-)/;

/** The standard name of an encoding, such as "windows-1252" for "latin1". */
export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch (error) {
    throw new InputError(`${quote(label)} is not a known encoding`, { cause: error });
  }
}

/** The encoding that a file's byte-order mark names, if it has one. */
export function markedEncoding([a, b, c]: Uint8Array): string | undefined {
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  return a === 0xef && b === 0xbb && c === 0xbf ? 'utf-8' : undefined;
}

/** Throws if the encoding lacks one of the characters. */
export function encodeText(text: string, encoding: string): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  if (!ONE_BYTE_ENCODING.test(encoding)) throw new InputError(`Pianola can read ${encoding}, but cannot write it`);
  const characters = decodeAs(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    encoding,
    false,
  );
  const bytes = [...text.normalize('NFC')].map((character) => {
    const byte = character === '\uFFFD' ? -1 : characters.indexOf(character);
    if (byte < 0) throw new InputError(`${encoding} has no character ${quote(character)}`);
    return byte;
  });
  return Buffer.from(bytes);
}
