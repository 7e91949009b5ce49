import { InvalidArgumentError, type Command } from 'commander';
import { messageOf } from '../core/base/errors';
import { parseLineList, withLines } from '../core/model/table/line-list';
import { parseRow } from './arguments';

/** The option may be repeated. */
function parseLines(text: string, earlier?: string): string {
  try {
    parseLineList(text);
    return withLines(earlier, text);
  } catch (error) {
    throw new InvalidArgumentError(`${messageOf(error)}.`);
  }
}

/** The options of every command that reads a macro's table. They fill a `DataChoice`. */
export function addTableFlags(command: Command): void {
  command
    .optionsGroup('Tables:')
    .option('--data <file>', 'an xlsx, ods or CSV file: play once for each row, with its columns as variables')
    .option('--sheet <name>', 'the sheet to read, in a workbook that has several')
    .option('--hidden-rows', 'read the rows of a sheet that are hidden or filtered out')
    .option('--no-hidden-rows', 'leave those rows out')
    .option('--locale <region>', "write a workbook's numbers and dates as this region does, such as de-DE")
    .option('--separator <character>', 'the separator, or "tab" or "none", where it cannot be told')
    .option('--encoding <name>', 'the encoding, such as windows-1251, where it cannot be told')
    .option('--header <line>', 'the line that holds the names of the columns', parseRow)
    .option('--no-header', 'no line does: call the columns A, B, C')
    .option('--skip-lines <lines>', 'lines that are no data, as in 4,7-9 or last', parseLines)
    .option('--keep-lines <lines>', 'lines that are data, whatever they look like', parseLines)
    .option('--quotes', 'double quotes always enclose a value')
    .option('--no-quotes', 'double quotes are characters like any other');
}
