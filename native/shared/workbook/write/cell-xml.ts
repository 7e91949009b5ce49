const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
/** XML cannot hold these characters, and it would turn a carriage return into a line feed. */
const NOT_IN_XML = String.raw`[\0-\x08\x0b-\x1f\ufffe\uffff\p{Cs}]`;
/** A workbook writes them as _x0001_, so an underscore that would start such a code needs a code itself. */
const ESCAPED = new RegExp(`[&<>]|${NOT_IN_XML}|_(?=[xX][0-9a-fA-F]{1,4}(?:_|${NOT_IN_XML}))`, 'gu');
/** A width counts digits of Calibri. Bold letters are wider, and so is the font that stands in where Calibri is missing. */
const LETTER_WIDTH = 1.3;
const MIN_WIDTH = 10;
const MAX_WIDTH = 60;

function escapeText(text: string): string {
  return text.replace(
    ESCAPED,
    (char) => ENTITIES[char] ?? `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** A cell that holds `text` itself, and so needs no shared string. `prefix` is that of the namespace, as in "x:". */
export function textCell(address: string, text: string, style: string | undefined, prefix = ''): string {
  const start = `<${prefix}c r="${address}"${style === undefined ? '' : ` s="${style}"`}`;
  if (text === '') return `${start}/>`;
  const content = `<${prefix}t${/\s/.test(text) ? ' xml:space="preserve"' : ''}>${escapeText(text)}</${prefix}t>`;
  return `${start} t="inlineStr"><${prefix}is>${content}</${prefix}is></${prefix}c>`;
}

/** The width of a column that shows `values`, in characters. */
export function widthFor(values: readonly string[]): number {
  return Math.min(
    MAX_WIDTH,
    values.reduce((width, value) => Math.max(width, Math.ceil(value.length * LETTER_WIDTH) + 2), MIN_WIDTH),
  );
}
