// Finds a sheet in a workbook that is to be changed, and refuses a workbook that must not be.
import path from 'node:path';
import { InputError } from '../../../../core/base/errors';
import { quote } from '../../../../core/base/text/format';
import { unescapeText } from '../read/xlsx-strings';
import { Zip, damagedError, encryptedError, isZip } from '../zip';
import { parseRange, type Range } from './address';
import { attributeOf, childrenOf, isSet, readPart, textOf, type XmlElement } from './xml-source';

export interface Sheet {
  zip: Zip;
  name: string;
  /** The sheet's name in the archive. */
  part: string;
  xml: string;
  /** The elements within `worksheet`, and the one of them that holds the rows. */
  sections: XmlElement[];
  data: XmlElement;
  /** The ranges that Excel's "Format as Table" has made. */
  tables: Range[];
  /** The text that a cell stores, without any number format. */
  textIn(cell: XmlElement): string;
}

interface Relationship {
  id?: string;
  /** The last word of the type, which the strict format shares with the usual one. */
  type: string;
  part: string;
}

const notXlsx = (): InputError => new InputError('columns can be added only to an xlsx or xlsm workbook');

function relationshipsOf(zip: Zip, part: string): Relationship[] {
  const folder = path.posix.dirname(part);
  const name = path.posix.join(folder, '_rels', `${path.posix.basename(part)}.rels`);
  if (!zip.find(name)) return [];
  const { xml, root } = readPart(zip, name);
  return childrenOf(xml, root).map((element) => {
    const target = (attributeOf(element, 'Target') ?? '').replaceAll('\\', '/');
    return {
      id: attributeOf(element, 'Id'),
      type: path.posix.basename(attributeOf(element, 'Type') ?? ''),
      part: target.startsWith('/') ? target.slice(1) : path.posix.join(folder, target),
    };
  });
}

/** Joins the runs of a string, and leaves out its phonetic reading. */
function stringIn(xml: string, item: XmlElement): string {
  const texts = childrenOf(xml, item).map((child) => {
    if (child.name === 'r') return stringIn(xml, child);
    return child.name === 't' ? unescapeText(textOf(xml, child)) : '';
  });
  return texts.join('');
}

function cellReader(zip: Zip, xml: string, stringsPart: string | undefined): Sheet['textIn'] {
  let shared: { xml: string; items: XmlElement[] } | undefined;
  return (cell) => {
    const [inline] = childrenOf(xml, cell, 'is');
    if (inline) return stringIn(xml, inline);
    const [value] = childrenOf(xml, cell, 'v');
    const text = value ? textOf(xml, value) : '';
    if (text === '' || attributeOf(cell, 't') !== 's') return unescapeText(text);
    if (!shared && stringsPart !== undefined) {
      const strings = readPart(zip, stringsPart);
      shared = { xml: strings.xml, items: childrenOf(strings.xml, strings.root, 'si') };
    }
    const item = shared?.items[Number(text)];
    if (!shared || !item) throw damagedError('the text of a cell is missing');
    return stringIn(shared.xml, item);
  };
}

function openArchive(bytes: Buffer): Zip {
  if (!isZip(bytes)) throw bytes.includes('EncryptedPackage', 0, 'utf16le') ? encryptedError() : notXlsx();
  const zip = new Zip(bytes);
  if (zip.entries.some(({ isEncrypted }) => isEncrypted)) throw encryptedError();
  if (zip.entries.some(({ name }) => /_xmlsignatures\/.+\.xml$/i.test(name)))
    throw new InputError('the workbook is digitally signed, and any change would make its signature invalid');
  return zip;
}

function findSheet(zip: Zip, wanted: string | undefined): { name: string; part: string; stringsPart?: string } {
  const book = relationshipsOf(zip, '').find(({ type }) => type === 'officeDocument')?.part;
  if (book === undefined || book.endsWith('.bin')) throw notXlsx();
  const { xml, root } = readPart(zip, book);
  if (root.name !== 'workbook') throw notXlsx();
  const [sharing] = childrenOf(xml, root, 'fileSharing');
  if (sharing && (attributeOf(sharing, 'reservationPassword') ?? attributeOf(sharing, 'hashValue')))
    throw new InputError('the workbook needs a password to be changed. Save a copy without the password.');

  const relationships = relationshipsOf(zip, book);
  const listed = childrenOf(xml, root, 'sheets').flatMap((list) => childrenOf(xml, list, 'sheet'));
  const sheets = listed.flatMap((element) => {
    const target = relationships.find(({ id }) => id === attributeOf(element, ':id'));
    if (target?.type !== 'worksheet') return [];
    const isVisible = (attributeOf(element, 'state') ?? 'visible') === 'visible';
    return [{ name: unescapeText(attributeOf(element, 'name') ?? ''), part: target.part, isVisible }];
  });
  const sheet = sheets.find(({ name, isVisible }) =>
    wanted === undefined ? isVisible : name.toLowerCase() === wanted.toLowerCase(),
  );
  if (sheet) return { ...sheet, stringsPart: relationships.find(({ type }) => type === 'sharedStrings')?.part };
  if (wanted === undefined) throw new InputError('the workbook has no visible sheet of cells');
  const names = sheets.map(({ name }) => quote(name)).join(', ');
  throw new InputError(`the workbook has no sheet ${quote(wanted)}; it has ${names}`);
}

/** Opens the sheet of that name, or else the first visible one. */
export function openSheet(bytes: Buffer, wanted?: string): Sheet {
  const zip = openArchive(bytes);
  const { name, part, stringsPart } = findSheet(zip, wanted);
  const { xml, root } = readPart(zip, part);
  const sections = childrenOf(xml, root);
  const data = sections.find((section) => section.name === 'sheetData');
  if (!data) throw damagedError(`the sheet ${quote(name)} has no list of rows`);
  if (sections.some((section) => section.name === 'sheetProtection' && isSet(section, 'sheet')))
    throw new InputError(`the sheet ${quote(name)} is protected. Remove its protection in the spreadsheet program.`);
  const tables = relationshipsOf(zip, part)
    .filter(({ type }) => type === 'table')
    .flatMap((table) => parseRange(attributeOf(readPart(zip, table.part).root, 'ref')) ?? []);
  return { zip, name, part, xml, sections, data, tables, textIn: cellReader(zip, xml, stringsPart) };
}

/** The elements within each section of that name, such as the `mergeCell` elements of `mergeCells`. */
export function itemsOf({ xml, sections }: Sheet, section: string): XmlElement[] {
  return sections.filter(({ name }) => name === section).flatMap((each) => childrenOf(xml, each));
}
