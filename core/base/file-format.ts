// Every stored file (macro, settings, trace) has a "version". A file of an older version is upgraded in memory, one
// version at a time, before it is validated. A file of a newer version is neither read nor overwritten.

import { InputError } from './errors';

/** The content of a file, parsed as JSON but not yet validated. */
export type RawFile = Record<string, unknown>;

export interface FileFormat {
  /** What a message calls a file of this format, such as "macro". */
  noun: string;
  /** The newest version that this release reads and writes. */
  version: number;
  /** For each older version, the function that converts its content to the next version. */
  upgrades: Readonly<Record<number, (content: RawFile) => RawFile>>;
}

/** A file was written by a newer release. It is not damaged, so nothing may overwrite it. */
export class NewerFileError extends InputError {}

/**
 * Converts a file's content to the newest version. The "version" field itself is kept as it was read. Content with no
 * valid version is returned unchanged, so that validation can say what is wrong with it.
 */
export function upgradeFile(content: unknown, format: FileFormat): unknown {
  const version = (content as RawFile | null | undefined)?.version;
  if (typeof version !== 'number') return content;
  if (version > format.version) {
    throw new NewerFileError(
      `this ${format.noun} has format version ${version}, and this Pianola reads up to version ${format.version}; ` +
        'open it with a newer Pianola',
    );
  }
  if (!Number.isInteger(version) || version < 1) return content;
  let upgraded = content as RawFile;
  for (let from = version; from < format.version; from++) upgraded = format.upgrades[from]!(upgraded);
  return upgraded;
}
