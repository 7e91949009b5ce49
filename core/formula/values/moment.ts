// Dates and times are ISO text in a formula. For arithmetic they become a count of days, as in a spreadsheet. They have
// no time zone, so every day has 24 hours.

import { Num, ValueError } from './value';

export const DAY_SECONDS = 86_400;
const DAY_MS = DAY_SECONDS * 1000;
/** The number that spreadsheets give to 1 January 1970. */
const UNIX_EPOCH_DAY = 25_569;
const FIRST_DAY = -693_593;
const LAST_DAY = 2_958_465;

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](.+))?$/;
const ISO_TIME = /^(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d{1,9})?))?$/;

export interface Moment {
  /** The days since 30 December 1899, with the time as a fraction. */
  serial: Num;
  hasDate: boolean;
  hasTime: boolean;
}

export interface CalendarDay {
  year: number;
  month: number;
  day: number;
  /** From 0 for Sunday. */
  weekday: number;
}

/** A month or a day that is out of range carries over into the next. */
export function dayNumber(year: number, month: number, day: number): number {
  // Date.UTC would read the years below 100 as 19xx.
  return new Date(0).setUTCFullYear(year, month - 1, day) / DAY_MS + UNIX_EPOCH_DAY;
}

export function checkDay(day: number): number {
  if (!(day >= FIRST_DAY && day <= LAST_DAY)) throw new ValueError('the date is outside the years 1 to 9999');
  return day;
}

export const dateOfDay = (day: number): Date => new Date((checkDay(day) - UNIX_EPOCH_DAY) * DAY_MS);

export function calendarDay(day: number): CalendarDay {
  const date = dateOfDay(day);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    weekday: date.getUTCDay(),
  };
}

/** Undefined if the calendar has no such day. */
export function existingDay(year: number, month: number, day: number): number | undefined {
  const number = dayNumber(year, month, day);
  const exists = year >= 1 && month >= 1 && month <= 12 && day >= 1 && number < dayNumber(year, month + 1, 1);
  return exists ? number : undefined;
}

export const isoDate = (day: number): string => dateOfDay(day).toISOString().slice(0, 10);

export function isoTime(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}

/** Splits a count of days into the day and the nearest second of that day. */
export function splitSerial(serial: Num): { day: number; seconds: number } {
  const total = serial.times(DAY_SECONDS).round().toNumber();
  const day = checkDay(Math.floor(total / DAY_SECONDS));
  return { day, seconds: total - day * DAY_SECONDS };
}

/** Writes a date, with its time if it had one or has gained one. */
export function isoMoment(serial: Num, hasTime: boolean): string {
  const { day, seconds } = splitSerial(serial);
  return hasTime || seconds > 0 ? `${isoDate(day)}T${isoTime(seconds)}` : isoDate(day);
}

function parseTime(text: string): Num | undefined {
  const [, hours, minutes, seconds = '0'] = ISO_TIME.exec(text) ?? [];
  if (hours === undefined) return undefined;
  return new Num(seconds).plus(Number(hours) * 3600 + Number(minutes) * 60).dividedBy(DAY_SECONDS);
}

/** Reads `2024-03-31`, `14:30`, `14:30:05`, or a date and a time with a `T` or a space between them. */
export function parseMoment(original: string): Moment | undefined {
  const text = original.trim();
  const [, year, month, day, clock] = ISO_DATE.exec(text) ?? [];
  if (year === undefined) {
    const time = parseTime(text);
    return time && { serial: time, hasDate: false, hasTime: true };
  }
  const number = existingDay(Number(year), Number(month), Number(day));
  const time = clock === undefined ? new Num(0) : parseTime(clock);
  if (number === undefined || !time || time.gt(1)) return undefined;
  return { serial: time.plus(number), hasDate: true, hasTime: clock !== undefined };
}
