import { UNKNOWN_FORMAT, tableFormatOf } from '../../model/table/file-format';
import { defineStep } from './define';
import * as field from './field';
import { optional } from './field';
import { quotePath } from './files';

/** The steps that work on a table in a variable. `forEachRow` is among the blocks. */
export const TABLE_STEPS = {
  saveTable: defineStep({
    since: 2,
    family: 'logic',
    title: 'Save a table',
    summary: 'as an Excel workbook or a CSV file',
    description:
      'Saves the table in a variable as an xlsx or CSV file, in which every value stays the text that it was. ' +
      'It refuses to write a secret.',
    fields: {
      table: field.input(
        'The table in the variable',
        'The variable that holds a table, as a `readTable` step leaves it.',
      ),
      file: field.file(
        'File',
        'The file to write. Its name ends in `.xlsx` or `.csv`. Missing folders are created.',
        { access: 'write' },
        { hint: 'orders.xlsx' },
      ),
      overwrite: optional(
        field.flag(
          'Overwrite a file that exists',
          'Replaces a whole file of that name, after making a backup of it. Without this, the step fails and leaves that file.',
        ),
      ),
    },
    example: { table: 'orders', file: 'orders.xlsx' },
    starter: { table: 'table', file: 'table.xlsx' },
    validate: ({ file }) =>
      typeof file === 'string' && !tableFormatOf(file) ? { field: 'file', message: UNKNOWN_FORMAT } : undefined,
    describe: ({ table, file }, words) => `Save the table in ${words.variable(table)} as ${quotePath(file, words)}`,
    permissions: {
      summary: 'writes a file',
      of: ({ file, overwrite }) => [
        { kind: 'file', action: `${overwrite ? 'create or overwrite' : 'create'} the file`, path: file },
      ],
    },
    needs: [],
    traits: ['passive', 'changesFiles'],
  }),
};
