// The edits outside a sheet's rows that new columns call for.
import { formatRange, parseRange, type Range } from './address';
import { itemsOf, type Sheet } from './open-sheet';
import { spansColumn } from './rows';
import { attributeOf, contentOf, insertion, rewrite, withAttributes, type Edit, type XmlElement } from './xml-source';

/** Changes the `ref` of a section, if the sheet has that section and `change` returns a range. */
function changeRange({ xml, sections }: Sheet, name: string, change: (old: Range) => Range | undefined): Edit[] {
  const section = sections.find((each) => each.name === name);
  const old = section && parseRange(attributeOf(section, 'ref'));
  const range = old && change(old);
  if (!section || !range) return [];
  return [rewrite(section, withAttributes(section.attributes, { ref: formatRange(range) }), contentOf(xml, section))];
}

/** Some readers read nothing outside the range that the sheet declares. */
export function growDimension(sheet: Sheet, written: Range): Edit[] {
  return changeRange(sheet, 'dimension', (old) => ({
    left: Math.min(old.left, written.left),
    top: Math.min(old.top, written.top),
    right: Math.max(old.right, written.right),
    bottom: Math.max(old.bottom, written.bottom),
  }));
}

/** A filter's buttons sort only the filter's own columns, which would part each row from its new values. */
export function growFilter(sheet: Sheet, { top, right }: Range): Edit[] {
  return changeRange(sheet, 'autoFilter', (old) =>
    old.top === top && old.right < right ? { ...old, right } : undefined,
  );
}

/** Asks Excel to calculate the sheet's formulas when it opens the file, since some may refer to the new values. */
export function askToRecalculate({ xml, sections, data }: Sheet): Edit[] {
  if (!/<(\w+:)?f[\s>]/.test(xml.slice(data.start, data.end))) return [];
  const old = sections.find(({ name }) => name === 'sheetCalcPr');
  const text = `<${data.prefix}sheetCalcPr fullCalcOnLoad="1"/>`;
  return [old ? { start: old.start, end: old.end, text } : insertion(data.end, text)];
}

/** Makes columns visible, and at least as wide as `widths` says. A `col` element that spans others too is split. */
export function widenColumns(sheet: Sheet, widths: Map<number, number>): Edit[] {
  if (widths.size === 0) return [];
  const { sections, data } = sheet;
  let cols: XmlElement[] = itemsOf(sheet, 'cols');
  const limit = (col: XmlElement, name: 'min' | 'max'): number => Number(attributeOf(col, name));
  const changed = (col: XmlElement, changes: Parameters<typeof withAttributes>[1]): XmlElement => ({
    ...col,
    attributes: withAttributes(col.attributes, changes),
  });
  for (const [column, least] of widths) {
    const old = cols.find((col) => spansColumn(col, column));
    const number = column + 1;
    const width = Math.max(least, Number(old && attributeOf(old, 'width')) || 0);
    cols = cols.filter((col) => col !== old);
    if (old && limit(old, 'min') < number) cols.push(changed(old, { max: number - 1 }));
    if (old && limit(old, 'max') > number) cols.push(changed(old, { min: number + 1 }));
    const own = { min: number, max: number, width, customWidth: 1, hidden: undefined };
    cols.push(changed(old ?? { ...data, attributes: '' }, own));
  }
  cols.sort((a, b) => limit(a, 'min') - limit(b, 'min'));

  const lists = sections.filter(({ name }) => name === 'cols');
  const { prefix } = lists[0] ?? data;
  const content = cols.map(({ attributes }) => `<${prefix}col${attributes}/>`).join('');
  if (!lists[0]) return [insertion(data.start, `<${prefix}cols>${content}</${prefix}cols>`)];
  return [{ ...rewrite(lists[0], lists[0].attributes, content), end: lists.at(-1)!.end }];
}
