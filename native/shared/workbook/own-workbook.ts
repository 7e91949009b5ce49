import type { Zip } from './zip';

export const PROPERTIES_PART = 'docProps/app.xml';
/** A spreadsheet program replaces this property with its own name when it saves the file. */
export const OWN_APPLICATION = '<Application>Pianola</Application>';
const MAX_PROPERTIES_BYTES = 4096;

/** Whether Pianola wrote this workbook. Its first row is then the header, and every other row is data. */
export function isOwnWorkbook(zip: Zip): boolean {
  const size = zip.find(PROPERTIES_PART)?.size ?? Infinity;
  return size <= MAX_PROPERTIES_BYTES && zip.read(PROPERTIES_PART).includes(OWN_APPLICATION);
}
