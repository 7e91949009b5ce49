import type { Macro } from '../macro/schema';
import type { Bitmap } from '../model/bitmap';
import type { TableOptions } from '../model/table/options';
import type { Table } from '../model/table/table';

export interface TableRequest extends TableOptions {
  /** The variables that will be read for each row. They help to tell the header from a title. */
  variables?: Iterable<string>;
}

export interface WriteOptions {
  /** Replaces a file that exists, after making a backup of it. Without this, such a file is refused. */
  overwrite?: boolean;
}

/**
 * Reads and writes the files that a macro names. A relative `path` is resolved against the folder of the file `from`,
 * or else the working folder.
 */
export interface FilesPort {
  resolve(path: string, from?: string): string;
  /** `reference` is a path, or else a name in the library. The returned path is the same for the same file. */
  readMacro(reference: string, from?: string): Promise<{ macro: Macro; path: string }>;
  readTable(path: string, from?: string, options?: TableRequest): Promise<Table>;
  /** Whether the path exists and can be read twice, which a pipe cannot. */
  isFile(path: string, from?: string): Promise<boolean>;
  isFolder(path: string, from?: string): Promise<boolean>;
  readText(path: string, from?: string): Promise<string>;
  readPicture(path: string, from?: string): Promise<Bitmap>;
  writePicture(path: string, bitmap: Bitmap, from?: string): Promise<void>;
  /** Writes a whole file atomically, and creates its folder if that is missing. */
  writeBytes(path: string, bytes: Uint8Array, options?: WriteOptions, from?: string): Promise<void>;
}
