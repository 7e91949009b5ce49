// CSV has no types, so a spreadsheet turns 01067 into a number and runs =1+1. The one way to prevent both is a formula
// that consists of the text alone: ="01067".

/** Excel refuses a formula with a longer text between two quotes. */
const MAX_LITERAL_LENGTH = 255;
/** A character that is written as CHAR(n), or a run of others. Each code point may take two places in the text. */
const PIECE = new RegExp(
  String.raw`([;\p{Cc}](?<=\p{ASCII}))|(?:[^;\p{Cc}]|\P{ASCII}){1,${MAX_LITERAL_LENGTH >> 1}}`,
  'gu',
);
const TERM = /(?:"([^"]*(?:""[^"]*)*)"|CHAR\((\d\d?|127)\))(?:&(?!$)|$)/y;

/** General format shows a number of up to this many characters as it is, and a longer one rounded. */
const MAX_NUMBER_LENGTH = 11;
const PLAIN_NUMBER = /^(?!-0$|-?0\.000)-?(0|[1-9]\d*)(\.\d*[1-9])?$/;
const SPECIAL_START = /^([\s=+\-@'#＝＋－＠]|sep=|(true|false)\s*$)/i;
/** A spreadsheet that expects another separator starts a new cell after these characters, even within quotes. */
const FORMULA_WITHIN = /[;\t\n][ "]*[=+\-@]/;
/** The reader takes a carriage return for a line break, and a file with a null character for a binary one. */
const UNREADABLE = /[\r\0]/;
/** The letters that a number, a date or a time may contain. */
const LETTERS_OF_VALUES =
  /(?<=[\d.])[et](?=[\d+-])|(?<!\p{L})((jan|feb|m[aä]r|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])\p{L}{0,6}|[ap]m?)(?=[\d\s.,/-]|$)/giu;

/** Whether a spreadsheet might show something else for `value` in a CSV file, or run it. */
export function needsFormula(value: string): boolean {
  if (value.length <= MAX_NUMBER_LENGTH && PLAIN_NUMBER.test(value)) return false;
  if (SPECIAL_START.test(value) || FORMULA_WITHIN.test(value) || UNREADABLE.test(value)) return true;
  if (!/\d/.test(value) || /^[ap][\s\d-]/i.test(value)) return false;
  return !/\p{L}/u.test(value.replace(LETTERS_OF_VALUES, ''));
}

export function toTextFormula(value: string): string {
  const terms = [...value.matchAll(PIECE)].map(([piece, single]) =>
    single ? `CHAR(${single.charCodeAt(0)})` : `"${piece.replaceAll('"', '""')}"`,
  );
  return `=${terms.join('&') || '""'}`;
}

/** Returns the text that a formula such as `="01067"` stands for. Any other value is returned as it is. */
export function fromTextFormula(value: string): string {
  if (!value.startsWith('=') || value.length === 1) return value;
  let text = '';
  for (TERM.lastIndex = 1; TERM.lastIndex < value.length;) {
    const term = TERM.exec(value);
    if (!term) return value;
    text += term[1]?.replaceAll('""', '"') ?? String.fromCharCode(Number(term[2]));
  }
  return text;
}
