import type { Macro } from '../macro/schema';
import type { Bitmap } from '../model/bitmap';
import type { Listing } from '../model/files/listing';
import type { TableOptions } from '../model/table/options';
import type { Table } from '../model/table/table';
import type { TableData } from '../model/table/table-text';

export interface TableRequest extends TableOptions {
  /** The variables that will be read for each row. They help to tell the header from a title. */
  variables?: Iterable<string>;
}

export interface WriteOptions {
  /** Replaces a file that exists, after making a backup of it. Without this, such a file is refused. */
  overwrite?: boolean;
}

export interface TextWriteOptions extends WriteOptions {
  /** Adds to the file, in the encoding and with the line ends that it has. */
  append?: boolean;
  /** Starts the text on a new line, and ends it with a line break. */
  asLine?: boolean;
  encoding?: string;
}

/** A test of a file's name, or the exact name. */
export type NameFilter = ((name: string) => boolean) | string;

/**
 * Reads and writes the files that a macro names. A relative `path` is resolved against the folder of the file `from`,
 * or else the working folder. A path that starts with `~/` is in the user's home folder.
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
  /**
   * Writes a table atomically, as xlsx or CSV by the end of its name, and creates its folder if that is missing. It
   * refuses a file that is open.
   */
  writeTable(path: string, table: TableData, options?: WriteOptions, from?: string): Promise<void>;
  /** Reads a user's text file. Each line end becomes "\n", and a final one is left out unless it is to be kept. */
  readDocument(path: string, encoding?: string, from?: string, keepLastBreak?: boolean): Promise<string>;
  writeDocument(path: string, text: string, options?: TextWriteOptions, from?: string): Promise<void>;
  list(folder: string, wanted: NameFilter, from?: string): Promise<Listing>;
  /** `to` may be a folder. Returns the absolute path of the copy. */
  copy(path: string, to: string, options?: WriteOptions, from?: string): Promise<string>;
  /** `to` may be a folder. Returns the file's new absolute path. */
  move(path: string, to: string, options?: WriteOptions, from?: string): Promise<string>;
}
