import { InputError } from '../../../core/base/errors';
import { UNKNOWN_FORMAT, tableFormatOf } from '../../../core/model/table/file-format';
import type { TableData } from '../../../core/model/table/table-text';
import type { WriteOptions } from '../../../core/ports/files';
import { withFileErrors } from '../fs/file-errors';
import { checkNotOpen } from '../fs/lock-files';
import { encodeTable } from '../workbook/write/encode-table';
import { writeBytes } from './write-file';

export async function writeTableFile(file: string, table: TableData, options: WriteOptions = {}): Promise<void> {
  const bytes = await withFileErrors(`Cannot write ${file}`, async () => {
    const format = tableFormatOf(file);
    if (!format) throw new InputError(`its name ${UNKNOWN_FORMAT}`);
    if (options.overwrite) await checkNotOpen(file);
    return encodeTable(format, table);
  });
  await writeBytes(file, bytes, options);
}
