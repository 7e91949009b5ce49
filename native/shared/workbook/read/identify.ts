// Knows a file by its content, whatever its name ends in.

import { InputError } from '../../../../core/base/errors';
import { Zip, encryptedError, isZip } from '../zip';

/** The container of Office's old formats, and of an xlsx with a password. */
const COMPOUND_FILE = Buffer.from('d0cf11e0', 'hex');
const HEAD_BYTES = 2048;
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument.';

/** What a file is, by the name of one of its parts. */
const OTHER_ARCHIVES = [
  ['xl/workbook.bin', 'a binary Excel workbook (.xlsb)'],
  ['Index/Document.iwa', 'a file of Apple Numbers (.numbers), Pages or Keynote'],
  ['Index.zip', 'a file of Apple Numbers (.numbers), Pages or Keynote'],
  ['word/document.xml', 'a Word document (.docx)'],
  ['ppt/presentation.xml', 'a PowerPoint presentation (.pptx)'],
] as const;

/** What a file is, by how it starts. Many programs export a web page or XML under a name that ends in .xls. */
const OTHER_TEXTS = [
  [/^%PDF-\d/, 'a PDF document'],
  [/^\s*<\?xml[^]*(office:spreadsheet|progid="Excel\.Sheet")/, 'an XML spreadsheet of Excel 2003 (.xml)'],
  [/^\s*<\?xml[^]*<office:document/, 'a flat OpenDocument file (.fods)'],
  [/^\s*<(!doctype html|html[\s>]|table[\s>])/i, 'a web page (.html)'],
] as const;

const unreadable = (what: string): InputError =>
  new InputError(`this is ${what}, which Pianola cannot read. Save the table as .xlsx, .ods or CSV.`);

function compoundFileError(bytes: Buffer): InputError {
  const has = (stream: string): boolean => bytes.includes(Buffer.from(stream, 'utf16le'));
  if (has('EncryptedPackage')) return encryptedError();
  return unreadable(has('WordDocument') ? 'a Word document (.doc)' : 'a workbook in the old Excel format (.xls)');
}

export interface WorkbookFile {
  format: 'xlsx' | 'ods';
  zip: Zip;
}

function identifyArchive(zip: Zip): WorkbookFile {
  const other = OTHER_ARCHIVES.find(([part]) => zip.find(part));
  if (other) throw unreadable(other[1]);
  if (zip.find('_rels/.rels') ?? zip.find('xl/workbook.xml')) return { format: 'xlsx', zip };
  const type = zip.find('mimetype') ? zip.read('mimetype').toString('latin1', 0, HEAD_BYTES) : undefined;
  if (type === undefined ? zip.find('content.xml') : type.startsWith(`${OPEN_DOCUMENT}spreadsheet`))
    return { format: 'ods', zip };
  if (type?.startsWith(`${OPEN_DOCUMENT}text`)) throw unreadable('a text document (.odt)');
  throw unreadable('a ZIP archive that is not a workbook');
}

/** Returns undefined for a file that may be CSV. Throws for a known kind of file that cannot be read, and names it. */
export function identifyWorkbook(bytes: Buffer): WorkbookFile | undefined {
  if (isZip(bytes)) return identifyArchive(new Zip(bytes));
  if (bytes.subarray(0, COMPOUND_FILE.length).equals(COMPOUND_FILE)) throw compoundFileError(bytes);
  const head = bytes.toString('utf8', 0, HEAD_BYTES);
  const other = OTHER_TEXTS.find(([pattern]) => pattern.test(head));
  if (other) throw unreadable(other[1]);
  return undefined;
}
