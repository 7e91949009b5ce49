import * as z from 'zod';
import { parseLineList } from '../model/table/line-list';
import { satisfying } from './fields';

/** The schema of `TableOptions`, which a `forEachRow` step has among its own fields. */
export const tableOptionFields = {
  sheet: z.string().min(1).optional().describe('The name of the sheet to read, in a workbook that has several.'),
  hiddenRows: z.boolean().optional().describe('Whether to read the rows of a sheet that are hidden or filtered out.'),
  locale: z
    .string()
    .regex(/^[a-z]{2,3}([-_][a-zA-Z0-9]{2,4}){0,2}$/, { error: 'must be a language and a country, such as "de-DE"' })
    .optional()
    .describe('The region, such as "de-DE", in whose way the numbers and dates of a workbook are written.'),
  separator: z
    .string()
    .regex(/^([^]|tab|none)$/, { error: 'must be one character, "tab" or "none"' })
    .optional()
    .describe('The character between the values, or "tab" or "none". Without it, it is detected.'),
  encoding: z
    .string()
    .optional()
    .describe('The encoding of the file, such as "windows-1252". Without it, it is detected.'),
  header: z
    .union([z.int().min(1), z.literal(false)], { error: 'must be the number of a line, or false' })
    .optional()
    .describe('The line with the names of the columns. With false, they are called A, B, C.'),
  quotes: z.boolean().optional().describe('With false, a double quote is a character like any other.'),
  skipLines: satisfying(parseLineList).optional().describe('Lines that are not data, as in "4,7-9" or "last".'),
  keepLines: satisfying(parseLineList).optional().describe('Lines that are data, whatever they look like.'),
};
