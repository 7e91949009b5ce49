// Reads and writes the text files of `readFile` and `writeFile` steps.

import { open, type FileHandle } from 'node:fs/promises';
import { ignoreError } from '../../../core/base/debug';
import { messageOf } from '../../../core/base/errors';
import { decodeText, detectEncoding } from '../../../core/base/text/decode';
import type { TextWriteOptions } from '../../../core/ports/files';
import { withFileErrors } from '../fs/file-errors';
import { readLimited } from '../fs/text-file';
import { decodeAs } from '../table/code-page';
import { encodeText, encodingNamed, markedEncoding } from './text-encoding';
import { checkIsFile } from './transfer-file';
import { checkChangeable, makeFolderOf, writeBytes } from './write-file';

const MAX_READ_BYTES = 64 * 2 ** 20;
/** The encoding and the line ends of a file are taken from this much of its beginning. */
const SAMPLE_BYTES = 256 * 1024;
const LINE_END = /\r\n?|\n/g;
const NOT_TEXT = 'it is not a text file';
const NAME_THE_ENCODING = 'give its "encoding", such as windows-1252';

/** Text holds no control characters but for tabs, line and page ends, a terminal's escapes, and DOS's end mark. */
// eslint-disable-next-line no-control-regex
const isBinary = (text: string): boolean => /[\0-\x06]/.test(text) || text.startsWith('%PDF-');

function decode(bytes: Buffer, label?: string): string {
  const encoding = label === undefined ? undefined : (markedEncoding(bytes) ?? encodingNamed(label));
  try {
    return encoding === undefined ? decodeText(bytes) : decodeAs(bytes, encoding).replace(/^\uFEFF+/, '');
  } catch (error) {
    if (encoding !== undefined) throw new Error(`it is not valid ${encoding}`, { cause: error });
    if (detectEncoding(bytes) !== 'utf-8') throw error;
    const isText = !isBinary(bytes.toString('latin1'));
    throw new Error(isText ? `${messageOf(error)}, or ${NAME_THE_ENCODING}` : NOT_TEXT, { cause: error });
  }
}

export function readDocument(file: string, encoding?: string, keepLastBreak = false): Promise<string> {
  return withFileErrors(`Cannot read ${file}`, async () => {
    await checkIsFile(file);
    const text = decode(await readLimited(file, MAX_READ_BYTES), encoding);
    if (isBinary(text)) throw new Error(NOT_TEXT);
    const plain = text.replace(LINE_END, '\n');
    return keepLastBreak ? plain : plain.replace(/\n$/, '');
  });
}

const endingLine = (text: string): string => (/[\r\n]$/.test(text) ? text : `${text}\n`);

/** The whole content of a new file. Programs recognise UTF-16 by its byte-order mark. */
function contentOf(text: string, { asLine, encoding: label = 'utf-8' }: TextWriteOptions): Buffer {
  const encoding = encodingNamed(label);
  return encodeText((encoding.startsWith('utf-16') ? '\uFEFF' : '') + (asLine ? endingLine(text) : text), encoding);
}

async function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

function isUtf8(sample: Buffer, isWholeFile: boolean): boolean {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(sample, { stream: !isWholeFile });
  const again = Buffer.from(text);
  return again.equals(sample.subarray(0, again.length));
}

/** The bytes that continue a file with `text`, in the encoding and with the line ends that the file has. */
async function continuationOf(handle: FileHandle, size: number, text: string, options: TextWriteOptions) {
  const sample = await readAt(handle, 0, Math.min(size, SAMPLE_BYTES));
  const detected = detectEncoding(sample);
  if (detected === 'utf-32') throw new Error('the file is in UTF-32; save it as UTF-8');
  const named = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  const encoding = markedEncoding(sample) ?? named ?? detected;
  const start = decodeAs(sample, encoding, false);
  if (isBinary(start)) throw new Error(NOT_TEXT);
  if (encoding.startsWith('utf-16') && size % 2 === 1) throw new Error('it is cut off inside a character');
  // Every legacy code page has ASCII, so other text alone needs to know which one it is.
  if (encoding === 'utf-8' && /\P{ASCII}/u.test(text) && !isUtf8(sample, size === sample.length))
    throw new Error(`it is not in UTF-8; ${NAME_THE_ENCODING}`);

  const lastCharacter = await readAt(handle, Math.max(0, size - 2), 2);
  const isAtLineStart = start === '' || /[\r\n]$/.test(decodeAs(lastCharacter, encoding, false));
  const added = options.asLine ? (isAtLineStart ? '' : '\n') + endingLine(text) : text;
  const lineEnd = start.match(LINE_END)?.[0];
  return encodeText(lineEnd === undefined ? added : added.replace(LINE_END, lineEnd), encoding);
}

async function append(file: string, text: string, options: TextWriteOptions): Promise<void> {
  await makeFolderOf(file);
  // Text that cannot be encoded must not leave an empty file behind.
  if (!(await checkChangeable(file))) contentOf(text, options);
  const handle = await open(file, 'a+');
  try {
    const { size } = await handle.stat();
    const bytes = size === 0 ? contentOf(text, options) : await continuationOf(handle, size, text, options);
    try {
      await handle.appendFile(bytes);
      await handle.sync();
    } catch (error) {
      // A full disk would otherwise leave half a line.
      await handle.truncate(size).catch(ignoreError('files'));
      throw error;
    }
  } finally {
    await handle.close();
  }
}

export async function writeDocument(file: string, text: string, options: TextWriteOptions = {}): Promise<void> {
  const subject = `Cannot write ${file}`;
  if (options.append) return withFileErrors(subject, () => append(file, text, options));
  await writeBytes(file, await withFileErrors(subject, async () => contentOf(text, options)), options);
}
