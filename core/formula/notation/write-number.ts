import { Num, toText } from '../values/value';
import { formatError, type Piece } from './format-code';
import type { Separators } from './locale';

/** What each placeholder shows where the number has no digit for it. */
const PADDING: Record<string, string> = { '0': '0', '#': '', '?': ' ' };
const isDigit = (piece?: Piece): boolean => piece?.code !== undefined && piece.code in PADDING;

/** Fills the placeholders from the right. The first takes all the digits that are left. */
function writeWhole(pieces: Piece[], digits: string, group: string): string {
  const first = pieces.findIndex(isDigit);
  let place = 0;
  const next = (padding: string): string => {
    const digit = digits[digits.length - 1 - place] ?? padding;
    const separator = place > 0 && place % 3 === 0 && /\d/.test(digit) ? group : '';
    place++;
    return digit + separator;
  };
  let text = '';
  for (let i = pieces.length - 1; i >= 0; i--) {
    const { code, literal } = pieces[i]!;
    text = (literal ?? next(PADDING[code]!)) + text;
    while (i === first && place < digits.length) text = next('') + text;
  }
  return first < 0 ? text + digits : text;
}

function writeFraction(pieces: Piece[], digits: string, decimal: string): string {
  let place = 0;
  const shown = pieces.map(({ code, literal }) => literal ?? digits[place++] ?? PADDING[code]!);
  const hasDigits = shown.some((each, i) => isDigit(pieces[i]) && each !== '');
  return (hasDigits ? decimal : '') + shown.join('');
}

/** Takes the commas out of a section. One between digits groups thousands, and one after them divides by 1000. */
function readCommas(section: Piece[], format: string): { pieces: Piece[]; isGrouped: boolean; thousands: number } {
  const codes = section.map((piece) => (isDigit(piece) ? '0' : (piece.code?.[0] ?? ' '))).join('');
  if (/\..*0,0|0,(?!000(?!0))0|0\.0+\.0/.test(codes))
    throw formatError(format, 'write it with a decimal point, as in TEXT(number, "#,##0.00", "de")');
  if (/[0?#]\/[\d?#]/.test(format) && format.includes('?')) throw formatError(format, 'it cannot write fractions');
  const point = codes.search(/(?<=[0,])\.|\.(?=0)/);
  const pieces = section.flatMap((piece, i): Piece[] => {
    if (piece.code === ',') return /0,*$/.test(codes.slice(0, i)) ? [] : [{ literal: ',' }];
    return piece.code === '%' || (piece.code === '.' && i !== point) ? [{ literal: piece.code }] : [piece];
  });
  return { pieces, isGrouped: codes.includes('0,0'), thousands: /0(,+)(?![,0])/.exec(codes)?.[1]!.length ?? 0 };
}

function splitAt(pieces: Piece[], isMark: (code: string) => boolean): [Piece[], Piece[], string?] {
  const at = pieces.findIndex(({ code }) => code !== undefined && isMark(code));
  return at < 0 ? [pieces, []] : [pieces.slice(0, at), pieces.slice(at + 1), pieces[at]!.code];
}

/** Writes a number by one section of a format. A number that is rounded to zero loses its sign. */
export function writeNumber(number: Num, section: Piece[], format: string, { decimal, group }: Separators): string {
  if (!section.some(isDigit)) {
    const general = toText(number).replace('.', decimal);
    return section
      .map(({ code, literal }) => literal ?? (code === 'general' || code === '@' ? general : code))
      .join('');
  }
  const { pieces, isGrouped, thousands } = readCommas(section, format);
  const [mantissa, exponentPieces, exponentCode] = splitAt(pieces, (code) => /^e[-+]/.test(code));
  const [whole, fraction] = splitAt(mantissa, (code) => code === '.');
  if ([...whole, ...fraction, ...exponentPieces].some((piece) => piece.code && !isDigit(piece)))
    throw formatError(format, 'it mixes codes that do not go together');
  const places = fraction.filter(isDigit).length;
  const percents = section.filter(({ code }) => code === '%').length;
  let size = number.abs().times(Num.pow(10, 2 * percents - 3 * thousands));
  let power = '';
  if (exponentCode) {
    const step = Math.max(1, whole.filter(isDigit).length);
    const exponentOf = (value: Num): number => Math.floor(value.e / step) * step;
    const rough = Num.pow(10, exponentOf(size));
    const exponent = exponentOf(size.dividedBy(rough).toDecimalPlaces(places).times(rough));
    size = size.dividedBy(Num.pow(10, exponent));
    const sign = exponent < 0 ? '-' : exponentCode === 'e+' ? '+' : '';
    power = `E${sign}${writeWhole(exponentPieces, String(Math.abs(exponent)), '')}`;
  }
  const rounded = size.toDecimalPlaces(places);
  const [wholeDigits, fractionDigits = ''] = rounded.toFixed().split('.');
  return (
    (number.isNegative() && !rounded.isZero() ? '-' : '') +
    writeWhole(whole, wholeDigits === '0' ? '' : wholeDigits!, isGrouped ? group : '') +
    writeFraction(fraction, fractionDigits, decimal) +
    power
  );
}
