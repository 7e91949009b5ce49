import { InputError } from '../errors';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32';

/** Our files start with an ASCII character, so the zero bytes of a wide encoding show even with no byte-order mark. */
export function detectEncoding([a, b, c, d]: Uint8Array): Encoding {
  if ((c === 0 && d === 0 && (b === 0 || b === 0xfe) && a !== 0) || (a === 0 && b === 0 && d !== 0)) return 'utf-32';
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== 0)) return 'utf-16be';
  return 'utf-8';
}

/**
 * Reads UTF-8 or UTF-16, with or without a byte-order mark. Legacy code pages are refused, since they cannot be
 * identified reliably.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf-32') throw new InputError('the file is in UTF-32; save it as UTF-8');
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\uFEFF+/, '');
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const fault = text.indexOf('\uFFFD');
    const cause = fault === text.length - 1 ? 'is cut off inside a character' : 'may be in a legacy code page';
    throw new InputError(
      `line ${lineAt(text, fault)}: not valid ${encoding.toUpperCase()}, so the file ${cause}; save it as UTF-8`,
    );
  }
}

/** The line, from 1, that holds `offset`. */
export function lineAt(text: string, offset: number): number {
  const breaks = /\r\n?|\n/g;
  let line = 1;
  while (breaks.test(text) && breaks.lastIndex <= offset) line++;
  return line;
}
