// Tables of csv, pandas and openpyxl. A loop over the rows becomes a `forEachRow` step, and one cell a `readCell`.

import { quote } from '../../../base/text/format';
import { variableReference } from '../../../formula/write';
import type { Builtin } from '../../script/language';
import { rowsOf } from '../../script/loops';
import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic, isEqualText, not } from '../../script/operators';
import { isObject, isSameValue, list, object, textValueOf, unknown } from '../../script/values';
import type { ScriptObject, Value } from '../../script/values';
import { dataPath, progressOf } from './files';
import {
  bind,
  field,
  fixedText,
  known,
  notImported,
  reject,
  taking,
  textOf,
  wholeOf,
  withFields,
  type Builtins,
} from './types';

/** The block around a loop over rows. */
export const ROW_LOOP = 'loop over rows';
/** The variables that hold the table and the place of the row that is being played. */
const CURRENT_TABLE = '@:table';
const CURRENT_INDEX = '@:row';
/** Without a header, these are the names of the columns. */
export const COLUMN_LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** pandas reads a cell with one of these texts as missing, like an empty one. */
const MISSING_TEXT = '^(-?1\\.#(IND|QNAN)|#N/A( N/A)?|#?NA|<NA>|N/A|n/a|NULL|null|None|-?(NaN|nan))$';
const NUMBERS_NOTE =
  'pandas rewrites a column of numbers, such as 007 as 7, 2.50 as 2.5, and 5 as 5.0 beside a fraction or an empty cell. The macro does not.';

/**
 * `style` is the library, and `gives` is what a loop gets in each round: the `index`, a `pair` of index and row, the
 * `row`, or the cell of one `column`. A whole `frame`, its `loc` and `length`, a `workbook` and a `sheet` give nothing.
 */
function table(style: string, gives: string, options: Record<string, Value>): ScriptObject {
  return object('table', { style, gives, sheet: null, separator: null, encoding: null, skip: 0, ...options });
}

export const giving = (source: ScriptObject, gives: string): ScriptObject => withFields(source, { gives });
const gives = (source: ScriptObject): Value => (source.type === 'table' ? field(source, 'gives') : null);
const identityOf = (source: ScriptObject): Value => list([field(source, 'data'), field(source, 'sheet')]);
const hasHeader = (source: ScriptObject): boolean =>
  field(source, 'style') === 'pandas' || field(source, 'style') === 'dict';

/** The text of an empty cell. After `fillna('')`, pandas has an empty text there. */
const emptyOf = (source: ScriptObject): Value => field(source, 'filled') ?? (hasHeader(source) ? 'nan' : 'None');

/** The text of a cell of pandas, which is empty if pandas takes the cell as missing. */
function pandasText(lowering: Lowering, name: string, formula: string): Value {
  lowering.note(NUMBERS_NOTE);
  return lowering.compute(name, 'text', `REGEXREPLACE(${formula}, "${MISSING_TEXT}", "")`);
}

function optionsOf(source: ScriptObject): { sheet?: string; separator?: string; encoding?: string } {
  const text = (name: string): string | undefined =>
    field(source, name) === null ? undefined : fixedText(field(source, name));
  const encoding = text('encoding');
  return {
    sheet: text('sheet'),
    separator: text('separator')?.replace('\t', 'tab'),
    encoding: /^utf/i.test(encoding ?? '') ? undefined : encoding?.replace(/^latin.1$/i, 'latin1'),
  };
}

/** Reads one cell by the number of its row in the sheet, and by the name or the letter of its column. */
function cellAt(lowering: Lowering, source: ScriptObject, number: Value, column: Value): Value {
  const line = wholeOf(number);
  lowering.note('A cell is the text that the table shows.');
  const shown = lowering.store('cell value', 'text', (variable) => ({
    do: 'readCell',
    file: textValueOf(field(source, 'data')),
    row: typeof line === 'number' ? line : { formula: line.formula },
    column: textValueOf(textOf(column)),
    ...(hasHeader(source) ? {} : { byLetter: true }),
    variable,
    ...optionsOf(source),
  }));
  const text = hasHeader(source) ? pandasText(lowering, 'cell text', shown.formula) : shown;
  const value = object('cell', { text, empty: emptyOf(source) });
  return hasHeader(source) ? value : object('holder', { value });
}

/** A cell of a sheet by an address such as "B7". */
function cellNamed(lowering: Lowering, sheet: ScriptObject, key: Value): Value {
  const address = textOf(key);
  if (typeof address === 'string') {
    const [, letters, digits] = /^([a-z]{1,3})(\d+)$/i.exec(address) ?? notImported('a range of cells');
    return cellAt(lowering, sheet, Number(digits), letters!.toUpperCase());
  }
  const part = (pattern: string): Value => applyFunction('text', 'REGEXEXTRACT', address, pattern);
  const row = applyFunction('number', 'VALUE', part('^[A-Za-z]+(\\d+)$'));
  return cellAt(lowering, sheet, row, applyFunction('text', 'UPPER', part('^[A-Za-z]+')));
}

export function rowsOfTable(lowering: Lowering, source: ScriptObject): Value {
  if (!['index', 'pair', 'row', 'column'].includes(gives(source) as string)) notImported('this loop over a table');
  const progress = field(source, 'progress');
  const skip = known(wholeOf(typeof progress === 'string' ? lowering.get(progress) : field(source, 'skip')));
  if (skip < 0 || (skip > 0 && hasHeader(source))) notImported('reading a file that has been read already');
  if (typeof progress === 'string') lowering.set(progress, -1);
  lowering.note('A cell is the text that the table shows, and empty or hidden rows are not played.');
  const last = field(source, 'last') as number | null;
  const skipped = [skip > 1 ? `1-${skip}` : skip === 1 ? '1' : [], last === null ? [] : `${last + 1}-`].flat();
  return rowsOf({
    data: textValueOf(field(source, 'data')),
    ...optionsOf(source),
    // Python also takes rows that look like totals or headings.
    keepLines: '1-',
    ...(hasHeader(source) ? {} : { header: false, skipLines: skipped.join(',') || undefined }),
  });
}

function cell(lowering: Lowering, source: ScriptObject, index: Value, column: Value): Value {
  const isCurrent =
    isSameValue(index, lowering.get(CURRENT_INDEX)) && isSameValue(identityOf(source), lowering.get(CURRENT_TABLE));
  if (!lowering.isInside(ROW_LOOP) || !isCurrent) {
    if (field(source, 'style') !== 'pandas') notImported('a cell outside the row of a loop');
    // A loop over rows passes over the empty ones, so its count is not the number of a row.
    if (lowering.isInside(ROW_LOOP)) notImported('a cell of another row inside a loop over rows');
    if (typeof index === 'number' && index < 0) notImported('a row that counts from the end');
    return cellAt(lowering, source, arithmetic('+', wholeOf(index), 2), column);
  }
  const name = hasHeader(source) ? fixedText(column) : COLUMN_LETTERS[known(wholeOf(column))];
  if (name === undefined) notImported('this column');
  const style = field(source, 'style');
  const text =
    style === 'pandas'
      ? pandasText(lowering, `cell ${name}`, variableReference(name))
      : lowering.compute(`cell ${name}`, 'text', variableReference(name));
  if (style === 'csv' || style === 'dict') return text;
  const value = object('cell', { text, empty: emptyOf(source) });
  return style === 'cells' ? object('holder', { value }) : value;
}

/** What a loop over a table gets in one round. */
export function rowAt(lowering: Lowering, source: ScriptObject, index: Value): Value {
  lowering.set(CURRENT_TABLE, identityOf(source));
  lowering.set(CURRENT_INDEX, index);
  if (gives(source) === 'column') return cell(lowering, source, index, field(source, 'column'));
  const row = object('row', { source, index });
  return gives(source) === 'index' ? index : gives(source) === 'pair' ? list([index, row]) : row;
}

export function tableItem(lowering: Lowering, owner: ScriptObject, key: Value): Value | undefined {
  if (owner.type === 'row') return cell(lowering, field(owner, 'source') as ScriptObject, field(owner, 'index'), key);
  if (gives(owner) === 'frame') return withFields(owner, { gives: 'column', column: fixedText(key) });
  if (gives(owner) === 'column') return cell(lowering, owner, key, field(owner, 'column'));
  if (gives(owner) === 'workbook') return withFields(owner, { gives: 'sheet', sheet: fixedText(key) });
  if (gives(owner) === 'sheet' && !lowering.isInside(ROW_LOOP)) return cellNamed(lowering, owner, key);
  if (gives(owner) !== 'loc') return undefined;
  const [index, column, ...more] = typeof key === 'object' && key?.kind === 'list' ? key.items : [key];
  if (more.length > 0) notImported('this use of "loc"');
  return column === undefined ? object('row', { source: owner, index: index! }) : cell(lowering, owner, index!, column);
}

/** Whether the rows are those of `itertuples`, which have their cells as attributes. */
const isTuples = (source: Value): boolean => isObject(source, 'table') && field(source, 'isTuples') === true;

export function tableAttribute(lowering: Lowering, owner: ScriptObject, name: string): Value | undefined {
  if (owner.type === 'holder' && name === 'value') return field(owner, 'value');
  if (owner.type === 'row' && isTuples(field(owner, 'source')) && name === 'Index') return field(owner, 'index');
  if (owner.type === 'row' && isTuples(field(owner, 'source')) && !/^(_|count$|index$)/.test(name))
    return cell(lowering, field(owner, 'source') as ScriptObject, field(owner, 'index'), name);
  if (gives(owner) === 'column' && (name === 'values' || name === 'iloc' || name === 'loc')) return owner;
  if (gives(owner) === 'frame' && name === 'shape')
    return list([giving(owner, 'length'), unknown('the number of columns is not imported')]);
  // Only `iloc[row]['name']` can work, because a column has no number here.
  if (gives(owner) === 'frame' && name === 'iloc') return giving(owner, 'loc');
  if (gives(owner) === 'frame' && name === 'index') return giving(owner, 'index');
  if (gives(owner) === 'frame' && (name === 'loc' || name === 'at')) return giving(owner, 'loc');
  if (gives(owner) === 'sheet' && name === 'max_row') return object('last row', {});
  if (gives(owner) !== 'workbook' || name !== 'active') return undefined;
  lowering.note('If the workbook has several sheets, name the one to read in each step that reads it.');
  return giving(owner, 'sheet');
}

export function tableMethod(
  lowering: Lowering,
  owner: ScriptObject,
  name: string,
  args: Value[],
  named: ReadonlyMap<string, Value>,
): Value | undefined {
  if (gives(owner) === 'frame' && name === 'iterrows') return giving(owner, 'pair');
  const isPandas = gives(owner) === 'frame' || gives(owner) === 'column';
  const only = args.length + named.size === 1 ? (args[0] ?? named.get('orient') ?? named.get('value')) : undefined;
  if (isPandas && /^(head|tail|describe|info|to_string)$/.test(name))
    return unknown(`${quote(name)} of a table is not imported`);
  if (isPandas && name === 'fillna' && only === '') return withFields(owner, { filled: '' });
  if (gives(owner) === 'column' && (name === 'tolist' || name === 'to_list')) return owner;
  if (gives(owner) === 'frame' && name === 'to_dict' && only === 'records') return giving(owner, 'row');
  if (gives(owner) === 'frame' && name === 'itertuples' && args.length === 0 && !named.has('name'))
    return withFields(owner, { gives: 'row', isTuples: true });
  if (gives(owner) === 'workbook' && name === 'close') return null;
  if (gives(owner) === 'sheet' && name === 'cell' && !lowering.isInside(ROW_LOOP)) {
    const { row = null, column } = bind('row column', args, named);
    return cellAt(lowering, owner, row, COLUMN_LETTERS[known(wholeOf(column)) - 1] ?? notImported('this column'));
  }
  if (gives(owner) !== 'sheet' || name !== 'iter_rows') return undefined;
  const given = bind('min_row max_row min_col max_col values_only', args, named);
  const { min_row: first = 1, max_row: last, min_col: left = 1, values_only: isPlain } = given;
  if (left !== 1) notImported('rows that start after the first column');
  return withFields(owner, {
    gives: 'row',
    skip: known(wholeOf(first)) - 1,
    last: last === undefined || isObject(last, 'last row') ? null : known(wholeOf(last)),
    style: isPlain === true ? 'values' : 'cells',
  });
}

const reader =
  (style: string): Builtin =>
  (args, _, named) => {
    const given = bind('f delimiter quotechar', args.length > 1 ? notImported('a dialect') : args, named);
    const { f: file, delimiter = ',', quotechar = '"' } = given;
    if (quotechar !== '"') notImported('this quotation mark');
    if (!isObject(file, 'file')) return reject(file, 'a file');
    const options = { data: field(file, 'path'), encoding: field(file, 'encoding'), progress: progressOf(file) };
    return table(style, 'row', { ...options, separator: delimiter });
  };

const isMissing: Builtin = ([value]) =>
  isObject(value, 'cell')
    ? field(value, 'empty') !== '' && isEqualText(field(value, 'text'), '')
    : reject(value, 'a cell');
const isThere: Builtin = (...given) => not(given[1].truth(isMissing(...given)!));

export const TABLES: Builtins = {
  'csv.reader': reader('csv'),
  'csv.DictReader': reader('dict'),
  next([source], lowering) {
    const progress = isObject(source, 'table')
      ? field(source, 'progress')
      : isObject(source, 'file')
        ? progressOf(source)
        : null;
    const read = typeof progress === 'string' ? lowering.get(progress) : undefined;
    if (typeof read !== 'number' || read < 0) notImported('this use of "next"');
    lowering.set(progress as string, read + 1);
    return lowering.call('(unknown)', ['a row that "next" gives is not imported']);
  },
  'pandas.read_csv': taking('filepath_or_buffer sep delimiter encoding dtype', (given, lowering) => {
    const { filepath_or_buffer: path, sep, delimiter, encoding = null } = given;
    return table('pandas', 'frame', { data: dataPath(lowering, path), separator: sep ?? delimiter ?? ',', encoding });
  }),
  'pandas.read_excel': taking('io sheet_name dtype engine', ({ io, sheet_name: sheet }, lowering) =>
    table('pandas', 'frame', { data: dataPath(lowering, io), sheet: sheet ? fixedText(sheet) : null }),
  ),
  'pandas.isna': isMissing,
  'pandas.isnull': isMissing,
  'pandas.notna': isThere,
  'pandas.notnull': isThere,
  'openpyxl.load_workbook': taking('filename read_only data_only', ({ filename }, lowering) =>
    table('cells', 'workbook', { data: dataPath(lowering, filename) }),
  ),
};
