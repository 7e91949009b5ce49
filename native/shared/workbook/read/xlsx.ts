// Finds the sheets of an xlsx or xlsm, and what their cells refer to. A sheet is unpacked only when it is read.

import { posix } from 'node:path';
import { quote } from '../../../../core/base/text/format';
import { isOwnWorkbook } from '../own-workbook';
import { damagedError, type Zip } from '../zip';
import { numberFormat, type FormatSettings, type NumberFormat } from './number-format';
import type { Region } from './region';
import { Budget, MAX_SHEETS, tooManySheets, type SheetEntry } from './sheet';
import { XlsxSheetReader, type XlsxContext } from './xlsx-sheet';
import { readSharedStrings, unescapeText } from './xlsx-strings';
import { isTrue, readXml } from './xml';

interface Relationship {
  id?: string;
  /** The last word of its type, which the strict and the usual format share. */
  type: string;
  part: string;
}

/** The parts that `part` refers to. The empty name stands for the whole file. */
async function relationshipsOf(zip: Zip, part: string, budget: Budget): Promise<Relationship[]> {
  const folder = posix.dirname(part);
  const found: Relationship[] = [];
  await readXml(zip, posix.join(folder, '_rels', `${posix.basename(part)}.rels`), {
    open(name, attribute) {
      if (name !== 'Relationship') return;
      budget.addCells(1);
      const target = (attribute('Target') ?? '').replaceAll('\\', '/');
      const path = target.startsWith('/') ? target.slice(1) : posix.join(folder, target);
      found.push({ id: attribute('Id'), type: posix.basename(attribute('Type') ?? ''), part: path });
    },
  });
  return found;
}

/** Returns the format code, or the number of the built-in format, of each style of a cell. */
async function readStyles(zip: Zip, part: string, budget: Budget): Promise<(string | number)[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let list: string | undefined;
  await readXml(zip, part, {
    open(name, attribute) {
      budget.addCells(1);
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (list === 'cellXfs' && name === 'xf') ids.push(Number(attribute('numFmtId') ?? 0));
      else if (list === 'numFmts' && name === 'numFmt')
        codes.set(Number(attribute('numFmtId')), unescapeText(attribute('formatCode') ?? ''));
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  return ids.map((id) => codes.get(id) ?? id);
}

function formatFinder(styles: (string | number)[], settings: FormatSettings): XlsxContext['formatOf'] {
  const formats = new Map<string | number, NumberFormat>();
  return (style) => {
    const given = styles[style] ?? 0;
    let format = formats.get(given);
    if (!format) formats.set(given, (format = numberFormat(given, settings)));
    return format;
  };
}

export async function openXlsx(zip: Zip, region: Region): Promise<SheetEntry[]> {
  const budget = new Budget(isOwnWorkbook(zip));
  const main = (await relationshipsOf(zip, '', budget)).find(({ type }) => type === 'officeDocument')?.part;
  if (main === undefined) throw damagedError('its list of sheets is missing');
  const settings = { region, isFrom1904: false, hasLeapDay1900: true, needsCalculating: false };
  const listed: { name: string; id?: string; isHidden: boolean }[] = [];
  await readXml(zip, main, {
    open(name, attribute) {
      if (name === 'workbookPr') settings.isFrom1904 ||= isTrue(attribute('date1904'));
      else if (name === 'fileVersion') settings.hasLeapDay1900 = attribute('appName') !== 'Calc';
      else if (name === 'calcPr') settings.needsCalculating = isTrue(attribute('fullCalcOnLoad'));
      else if (name === 'sheet') {
        const isHidden = (attribute('state') ?? 'visible') !== 'visible';
        listed.push({ name: unescapeText(attribute('name') ?? ''), id: attribute('id'), isHidden });
        if (listed.length > MAX_SHEETS) throw tooManySheets();
      }
    },
  });

  const related = await relationshipsOf(zip, main, budget);
  const partOf = (wanted: string): string | undefined =>
    related.find(({ type, part }) => type === wanted && zip.find(part))?.part;
  const stringsPart = partOf('sharedStrings');
  const stylesPart = related.find(({ type }) => type === 'styles')?.part;
  const context: XlsxContext = {
    ...settings,
    strings: stringsPart ? await readSharedStrings(zip, stringsPart, budget) : [],
    formatOf: formatFinder(stylesPart ? await readStyles(zip, stylesPart, budget) : [], settings),
  };

  const byId = new Map(related.map((each) => [each.id, each]));
  return listed.flatMap(({ name, id, isHidden }) => {
    const found = byId.get(id);
    // A hidden sheet without a part is a module of macros.
    if (!found && !isHidden) throw damagedError(`the sheet ${quote(name)} is missing`);
    if (found?.type !== 'worksheet') return [];
    const read: SheetEntry['read'] = async (enough) => {
      const reader = new XlsxSheetReader(context, budget, enough);
      await readXml(zip, found.part, reader);
      return reader.sheet;
    };
    return [{ name, isHidden, read }];
  });
}
