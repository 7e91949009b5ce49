import { InputError } from '../../../base/errors';
import type { Macro } from '../../../macro/schema';
import type { Bitmap } from '../../../model/bitmap';
import type { Listing } from '../../../model/files/listing';
import { nameOf } from '../../../model/files/names';
import type { Table } from '../../../model/table/table';
import type { TableData } from '../../../model/table/table-text';
import type { FilesPort, NameFilter, TextWriteOptions, WriteOptions } from '../../../ports/files';

/** Files in memory, already parsed. A test fills the maps, whose keys are paths. */
export class FakeFiles implements FilesPort {
  readonly macros = new Map<string, Macro>();
  readonly tables = new Map<string, Table>();
  readonly texts = new Map<string, string>();
  readonly pictures = new Map<string, Bitmap>();
  readonly trashed: string[] = [];
  private readonly stamps = new Map<string, { id: string; changed: number }>();
  private lastId = 0;

  /** Writes a text file as another program would. One that is only put in `texts` counts as very old. */
  put(path: string, text: string): void {
    this.texts.set(path, text);
    this.stamps.set(path, { id: this.stamps.get(path)?.id ?? String(++this.lastId), changed: Date.now() });
  }

  remove(path: string): void {
    this.texts.delete(path);
    this.stamps.delete(path);
  }

  moveToTrash(path: string): void {
    this.read(this.texts, path);
    this.remove(path);
    this.trashed.push(path);
  }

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

  async writeTable(path: string, table: TableData, { overwrite }: WriteOptions = {}, from?: string): Promise<void> {
    if (!overwrite && (await this.isFile(path, from))) throw new InputError(`Cannot write ${path}: it exists already`);
    const rows = table.rows.map((values, i) => ({ line: i + 2, values }));
    this.tables.set(this.resolve(path, from), { name: path, columns: table.columns, rows });
  }

  /** A folder exists while a file is in it. */
  async isFolder(path: string, from?: string): Promise<boolean> {
    const prefix = `${this.resolve(path, from).replace(/\/$/, '')}/`;
    const all = [this.macros, this.tables, this.texts, this.pictures].flatMap((files) => [...files.keys()]);
    return all.some((file) => file.startsWith(prefix));
  }

  readDocument(path: string, _encoding?: string, from?: string): Promise<string> {
    return this.readText(path, from);
  }

  async writeDocument(path: string, text: string, options: TextWriteOptions = {}, from?: string): Promise<void> {
    const file = this.resolve(path, from);
    const old = this.texts.get(file);
    if (old !== undefined && !options.append && !options.overwrite)
      throw new InputError(`Cannot write ${path}: it exists already`);
    this.put(file, (options.append ? (old ?? '') : '') + text + (options.asLine ? '\n' : ''));
  }

  async list(folder: string, wanted: NameFilter, from?: string): Promise<Listing> {
    const start = this.resolve(folder, from).replace(/\/?$/, '/');
    const all = [...this.texts]
      .filter(([path]) => path === start + nameOf(path))
      .map(([path, text]) => ({
        name: nameOf(path),
        path,
        size: text.length,
        id: path,
        changed: 0,
        ...this.stamps.get(path),
      }));
    const files = all.filter(({ name }) => (typeof wanted === 'string' ? name === wanted : wanted(name)));
    return { files, names: all.map(({ name }) => name) };
  }

  async copy(path: string, to: string, options?: WriteOptions, from?: string): Promise<string> {
    const copy = this.resolve(to.endsWith('/') ? to + nameOf(path) : to, from);
    await this.writeDocument(copy, await this.readText(path, from), options);
    return copy;
  }

  async move(path: string, to: string, options?: WriteOptions, from?: string): Promise<string> {
    const moved = await this.copy(path, to, options, from);
    this.remove(this.resolve(path, from));
    return moved;
  }

  async isFile(path: string, from?: string): Promise<boolean> {
    const all = [this.macros, this.tables, this.texts, this.pictures];
    return all.some((files) => files.has(this.resolve(path, from)));
  }

  private read<T>(files: Map<string, T>, path: string, from?: string): T {
    const content = files.get(this.resolve(path, from));
    if (content === undefined) throw new InputError(`Cannot read ${path}: there is no such file`);
    return content;
  }
}
