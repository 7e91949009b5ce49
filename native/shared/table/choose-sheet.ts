import { InputError } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import { looseKey } from '../../../core/model/table/columns';
import { AmbiguousTableError, type TableChoice } from '../../../core/model/table/options';
import type { TableRequest } from '../../../core/ports/files';
import { sheetKey, type SheetEntry, type SheetRow } from '../workbook/read/sheet';
import { HEAD_RECORDS } from './header';

const MAX_CHOICES = 40;
const MAX_NAMED_IN_NOTE = 5;

function askForSheet(problem: string, sheets: SheetEntry[]): AmbiguousTableError {
  const choices = sheets
    .slice(0, MAX_CHOICES)
    .map(({ name, isHidden }): TableChoice => [`Read ${quote(name)}${isHidden ? ' (hidden)' : ''}`, { sheet: name }]);
  const more = sheets.length > MAX_CHOICES ? ` These are the first ${MAX_CHOICES} of ${sheets.length}.` : '';
  return new AmbiguousTableError(problem + more, ...choices);
}

function sheetCalled(wanted: string, sheets: SheetEntry[]): SheetEntry {
  const alike = sheets.filter(({ name }) => sheetKey(name) === sheetKey(wanted));
  const found = alike.length === 1 ? alike[0] : alike.find(({ name }) => name === wanted);
  if (!found) throw askForSheet(`no sheet is called ${quote(wanted)}.`, sheets);
  return found;
}

/** The most of `keys` that one row names, among the rows that may be the header. */
function columnsNamed(rows: SheetRow[], keys: string[], header: TableRequest['header']): string[] {
  const candidates = header === undefined ? rows.slice(0, HEAD_RECORDS) : rows.filter(({ line }) => line === header);
  return candidates
    .map(({ values }) => new Set(values.map(looseKey)))
    .map((names) => keys.filter((key) => names.has(key)))
    .reduce((most, named) => (named.length > most.length ? named : most), []);
}

function noteOnHidden(file: string, hidden: SheetEntry[]): string[] {
  if (hidden.length === 0) return [];
  const names = hidden.slice(0, MAX_NAMED_IN_NOTE).map(({ name }) => quote(name));
  const list = names.join(', ') + (hidden.length > names.length ? ' and more' : '');
  return [`the hidden ${hidden.length > 1 ? `sheets ${list} of ${file} are` : `sheet ${list} of ${file} is`} not read`];
}

/** Chooses the sheet that is named, or the only one in view, or the only one with the macro's columns. */
export async function chooseSheet(
  file: string,
  sheets: SheetEntry[],
  { sheet, header, variables = [] }: TableRequest,
): Promise<{ entry: SheetEntry; notes: string[] }> {
  if (sheets.length === 0) throw new InputError('the workbook has no sheet with cells');
  if (sheet !== undefined) return { entry: sheetCalled(sheet, sheets), notes: [] };
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const hidden = sheets.filter(({ isHidden }) => isHidden);
  const notes = noteOnHidden(file, hidden);
  if (sheets.length === 1 && visible[0]) return { entry: visible[0], notes };

  const keys = [...new Set([...variables].map(looseKey))];
  const filled: { entry: SheetEntry; named: string[] }[] = [];
  for (const entry of visible) {
    const { rows } = await entry.read(header || HEAD_RECORDS);
    const shown = rows.filter(({ line, isHidden }) => !isHidden || line === header);
    if (rows.length > 0) filled.push({ entry, named: columnsNamed(shown, keys, header) });
  }
  if (filled.length === 1) return { entry: filled[0]!.entry, notes };
  if (filled.length === 0)
    throw hidden.length > 0 ? askForSheet('only hidden sheets may have rows.', hidden) : new InputError('it is empty');

  // Not every variable is a column. So the macro's columns are those of its variables that any sheet has.
  const columns = new Set(filled.flatMap(({ named }) => named));
  const complete = filled.filter(({ named }) => named.length === columns.size);
  if (complete.length !== 1) {
    const candidates = (complete.length > 1 ? complete : filled).map(({ entry }) => entry);
    throw askForSheet(`${candidates.length} sheets could be meant.`, candidates);
  }
  const { entry } = complete[0]!;
  return {
    entry,
    notes: [`the sheet ${quote(entry.name)} of ${file} is read, since only it has the macro's columns`, ...notes],
  };
}
