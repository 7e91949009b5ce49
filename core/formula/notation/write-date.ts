import { calendarDay, DAY_SECONDS, splitSerial } from '../values/moment';
import type { Num } from '../values/value';
import { formatError, isDateCode, type Piece } from './format-code';
import { monthName, weekdayName } from './locale';

const UNIT_SECONDS: Record<string, number> = { h: 3600, m: 60, s: 1 };

/** `m` and `mm` are minutes after an hour or before a second, and otherwise a month. */
function isMinute(piece: Piece, section: Piece[]): boolean {
  const codes = section.filter(isDateCode);
  const at = codes.indexOf(piece);
  return /^mm?$/.test(piece.code!) && (/^\[?h/.test(codes[at - 1]?.code ?? '') || /^s/.test(codes[at + 1]?.code ?? ''));
}

export const showsDay = (section: Piece[]): boolean =>
  section.some((piece) => /^[ymd]/.test(piece.code ?? '') && !isMinute(piece, section));

export function writeDate(serial: Num, section: Piece[], format: string, locale: string): string {
  const { day: days, seconds } = splitSerial(serial);
  const { year, month, day, weekday } = calendarDay(days);
  const hour = Math.floor(seconds / 3600);
  const has = (pattern: RegExp): boolean => section.some(({ code = '' }) => pattern.test(code));

  function write(piece: Piece, code: string): string {
    const padded = (number: number, width = code.length): string => String(number).padStart(width, '0');
    const length = code.length === 3 ? 'short' : 'long';
    if (isMinute(piece, section)) return padded(Math.floor(seconds / 60) % 60);
    switch (code[0]) {
      case 'y':
        return code === 'yy' ? padded(year % 100) : padded(year, 4);
      case 'm':
        if (code.length <= 2) return padded(month);
        return monthName(month, locale, length, has(/^dd?$/)).slice(0, code.length === 5 ? 1 : undefined);
      case 'd':
        return code.length <= 2 ? padded(day) : weekdayName(weekday, locale, length);
      case 'h':
        return padded(has(/^am/) ? hour % 12 || 12 : hour);
      case 's':
        return padded(seconds % 60);
      case 'a':
        return hour < 12 ? 'AM' : 'PM';
      case '[':
        if (days < 0) throw formatError(format, 'it cannot write a negative duration');
        return padded(Math.floor((days * DAY_SECONDS + seconds) / UNIT_SECONDS[code[1]!]!), code.length - 2);
      case '.':
      case ',':
        return code;
      default:
        throw formatError(format, 'it mixes the codes of numbers and dates; other letters and digits need quotes');
    }
  }
  return section.map((piece) => piece.literal ?? write(piece, piece.code)).join('');
}
