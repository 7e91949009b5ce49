import { InputError, messageOf } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import { nameOf } from '../../../core/model/files/names';
import { looseKey } from '../../../core/model/table/columns';
import type { TableOptions } from '../../../core/model/table/options';
import { files } from '../storage/files';

export interface PackedSheet {
  file: string;
  options?: TableOptions;
}

/** A sheet is packed whole, so this throws if one of its columns supplies a secret, or if that cannot be told. */
export async function refuseSecretColumns(sheets: readonly PackedSheet[], secrets: ReadonlySet<string>): Promise<void> {
  if (secrets.size === 0) return;
  const keys = new Set([...secrets].map(looseKey));
  for (const { file, options } of sheets) {
    const name = quote(nameOf(file));
    const table = await files.readTable(file, undefined, { ...options, variables: secrets }).catch(messageOf);
    if (typeof table === 'string')
      throw new InputError(`${name} cannot be checked for secrets. Share the macro without your data. ${table}`);
    const columns = [...(table.doubled ?? []).map((each) => each.name), ...table.columns];
    const column = columns.find((each) => keys.has(looseKey(each)));
    if (column !== undefined)
      throw new InputError(
        `The column ${quote(column)} of ${name} holds a secret, and secrets are never shared. ` +
          'Share the macro without your data, or remove that column first.',
      );
  }
}
