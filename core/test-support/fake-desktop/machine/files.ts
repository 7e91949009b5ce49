import { InputError } from '../../../base/errors';
import type { Macro } from '../../../macro/schema';
import type { Bitmap } from '../../../model/bitmap';
import type { Table } from '../../../model/table/table';
import type { FilesPort, WriteOptions } from '../../../ports/files';

/** Files in memory, already parsed. A test fills the maps, whose keys are paths. */
export class FakeFiles implements FilesPort {
  readonly macros = new Map<string, Macro>();
  readonly tables = new Map<string, Table>();
  readonly texts = new Map<string, string>();
  readonly pictures = new Map<string, Bitmap>();
  readonly bytes = new Map<string, Uint8Array>();

  resolve(path: string, from = ''): string {
    return path.startsWith('/') ? path : from.slice(0, from.lastIndexOf('/') + 1) + path;
  }

  async readMacro(reference: string, from?: string): Promise<{ macro: Macro; path: string }> {
    return { macro: this.read(this.macros, reference, from), path: this.resolve(reference, from) };
  }

  async readTable(path: string, from?: string): Promise<Table> {
    return this.read(this.tables, path, from);
  }

  async readText(path: string, from?: string): Promise<string> {
    return this.read(this.texts, path, from);
  }

  async readPicture(path: string, from?: string): Promise<Bitmap> {
    return this.read(this.pictures, path, from);
  }

  async writePicture(path: string, bitmap: Bitmap, from?: string): Promise<void> {
    this.pictures.set(this.resolve(path, from), bitmap);
  }

  async writeBytes(path: string, bytes: Uint8Array, { overwrite }: WriteOptions = {}, from?: string): Promise<void> {
    if (!overwrite && (await this.isFile(path, from))) throw new InputError(`Cannot write ${path}: it exists already`);
    this.bytes.set(this.resolve(path, from), bytes);
  }

  /** A folder exists while a file is in it. */
  async isFolder(path: string, from?: string): Promise<boolean> {
    const prefix = `${this.resolve(path, from).replace(/\/$/, '')}/`;
    const all = [this.macros, this.tables, this.texts, this.pictures, this.bytes].flatMap((files) => [...files.keys()]);
    return all.some((file) => file.startsWith(prefix));
  }

  async isFile(path: string, from?: string): Promise<boolean> {
    const all = [this.macros, this.tables, this.texts, this.pictures, this.bytes];
    return all.some((files) => files.has(this.resolve(path, from)));
  }

  private read<T>(files: Map<string, T>, path: string, from?: string): T {
    const content = files.get(this.resolve(path, from));
    if (content === undefined) throw new InputError(`Cannot read ${path}: there is no such file`);
    return content;
  }
}
