import { InputError } from '../../../core/base/errors';
import { lineAt } from '../../../core/base/text/decode';
import { quote } from '../../../core/base/text/format';
import { decodeAs, guessCodePage } from './code-page';

function wideEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  for (const [i, byte] of bytes.subarray(0, 4096).entries()) if (byte === 0) zeros[i % 2]!++;
  if (zeros[0]! + zeros[1]! < Math.max(1, Math.min(bytes.length, 4096) / 64)) return undefined;
  return zeros[1]! > zeros[0]! ? 'utf-16le' : 'utf-16be';
}

function decodeStrictly(bytes: Buffer, encoding: string): string {
  try {
    return decodeAs(bytes, encoding);
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(`${quote(encoding)} is not a known encoding`);
    const text = decodeAs(bytes, encoding, false);
    const line = lineAt(text, text.indexOf('\uFFFD'));
    throw new InputError(`line ${line}: not valid ${encoding.toUpperCase()}; the file is damaged, or mixes encodings`);
  }
}

/** A file with a few bad bytes among valid UTF-8 is treated as damaged UTF-8, not as a legacy code page. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString('utf8');
  const bad = text.split('\uFFFD').length - 1;
  return bad <= text.replace(/[\p{ASCII}\uFFFD]+/gu, '').length;
}

/** Decodes a table file. `guessed` is the code page, if the encoding had to be guessed. */
export function decodeTable(bytes: Buffer, encoding?: string): { text: string; guessed?: string } {
  if (bytes.length >= 4 && [0xfeff, 0xfffe0000].includes(bytes.readUInt32LE(0)))
    throw new InputError('the file is in UTF-32; save it as UTF-8');
  const known = encoding ?? wideEncoding(bytes) ?? (isMostlyUtf8(bytes) ? 'utf-8' : undefined);
  const guessed = known ? undefined : guessCodePage(bytes);
  const text = decodeStrictly(bytes, known ?? guessed!);
  if (text.includes('\0')) throw new InputError(`line ${lineAt(text, text.indexOf('\0'))}: this is not a text file`);
  // DOS programs end a file with Ctrl+Z.
  const clean = text.replace(/^\uFEFF+/, '').replace(/\r\r\n|\r\n?/g, '\n');
  return { text: clean.endsWith('\x1a') ? clean.slice(0, -1) : clean, guessed };
}
