// Reads the files that a macro needs, and changes the macro so that it refers to them as parts of a package.

import { createHash } from 'node:crypto';
import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo } from '../../../core/base/debug';
import { InputError, messageOf } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import { fileStem } from '../../../core/macro/library';
import { MACRO_EXTENSION, type Macro } from '../../../core/macro/schema';
import { permissionsOf } from '../../../core/macro/steps/inspect';
import { flattenSteps } from '../../../core/macro/walk';
import { nameOf } from '../../../core/model/files/names';
import type { Package } from '../../../core/sharing/describe';
import { kindOfPart, takeFreeName } from '../../../core/sharing/part-names';
import { referencesOf, type Reference } from '../../../core/sharing/references';
import { importsOf } from '../consent/imports';
import { withFileErrors } from '../fs/file-errors';
import { encodePng } from '../fs/png';
import { readLimited } from '../fs/text-file';
import { files } from '../storage/files';
import { MAX_PACKAGE_BYTES } from './package-file';
import type { PackedSheet } from './secret-columns';

const MAX_STEM_LENGTH = 100;

const stemFor = (name: string): string => [...fileStem(name)].slice(0, MAX_STEM_LENGTH).join('').trim();
const read = (file: string): Promise<Buffer> => withFileErrors(file, () => readLimited(file, MAX_PACKAGE_BYTES));

function commonFolder([first, ...others]: string[]): string {
  let folder = path.dirname(first!);
  const isOutside = (file: string): boolean => path.relative(folder, file).startsWith(`..${path.sep}`);
  while (others.some(isOutside)) folder = path.dirname(folder);
  return folder;
}

export class Collector implements Pick<Package, 'macros' | 'files'> {
  readonly macros = new Map<string, Macro>();
  readonly files = new Map<string, Uint8Array>();
  /** The names of the files of data, which are packed only `withData`. */
  readonly data = new Set<string>();
  /** The sheets that are packed, once for each use, since two steps may read one file in different ways. */
  readonly sheets: PackedSheet[] = [];
  readonly warnings = new Set<string>();
  /** The part that stands for each file that has been seen, by the file's kind and path. */
  readonly parts = new Map<string, string | undefined>();
  /** The paths of the files that the macros use. */
  readonly sources = new Set<string>();
  private readonly stems = new Set<string>();

  /** `anonymise` takes the sender out of a name. */
  constructor(
    private readonly withData: boolean,
    private readonly anonymise: (name: string) => string,
  ) {}

  /** Takes over `macro`, and returns the name of its part. */
  async addMacro(macro: Macro, source: string): Promise<string> {
    macro.name = this.anonymise(macro.name || path.basename(source, MACRO_EXTENSION));
    const part = this.macroPart(macro.name);
    this.parts.set(`macro ${await realpath(source).catch(fallBackTo(source, 'files'))}`, part);
    this.sources.add(source);
    this.macros.set(part, macro);
    for (const reference of referencesOf(macro)) reference.set((await this.add(reference, source)) ?? reference.path);
    for (const permission of flattenSteps(macro.steps).flatMap(({ step }) => permissionsOf(step))) {
      const imports = permission.kind === 'code' ? importsOf(permission.code, source, 'code') : undefined;
      for (const file of [...(imports?.files ?? []), ...(imports?.packages ?? [])])
        this.warnings.add(`A Script step imports ${quote(nameOf(file))}, which is not included.`);
    }
    return part;
  }

  private macroPart(name: string): string {
    const stem = stemFor(name);
    return takeFreeName(kindOfPart(stem + MACRO_EXTENSION) ? stem : 'Macro', this.stems) + MACRO_EXTENSION;
  }

  private async add({ kind, path: given, options }: Reference, source: string): Promise<string | undefined> {
    if (kind === 'macro') return this.addCalled(given, source);
    const file = files.resolve(given, source);
    const key = `${kind} ${file}`;
    if (!this.parts.has(key)) {
      this.sources.add(file);
      if (kind === 'picture') this.parts.set(key, await this.addPicture(file));
      else this.parts.set(key, await (kind === 'script' ? this.addScript(file) : this.addSheet(file, kind)));
    }
    const part = this.parts.get(key);
    if ((kind === 'data' || kind === 'table') && part && this.files.has(part)) this.sheets.push({ file, options });
    return part;
  }

  private async addCalled(reference: string, source: string): Promise<string> {
    const called = await files.readMacro(reference, source).catch(messageOf);
    if (typeof called !== 'string')
      return this.parts.get(`macro ${called.path}`) ?? this.addMacro(called.macro, called.path);
    this.warnings.add(`The macro ${quote(nameOf(reference))} cannot be read, so it is not included.`);
    return this.macroPart(path.basename(nameOf(reference), MACRO_EXTENSION));
  }

  /** Encoding the pixels afresh leaves out a file's comments, and keeps any other kind of file out of the package. */
  private async addPicture(file: string): Promise<string> {
    const png = await files.readPicture(file).then(encodePng, fallBackTo(undefined, 'files'));
    if (!png) {
      this.warnings.add('A picture is missing or damaged, so it is not included. A step that needs it will not play.');
      return `pictures/missing-${this.parts.size}.png`;
    }
    const part = `pictures/${createHash('sha256').update(png).digest('hex').slice(0, 16)}.png`;
    this.files.set(part, png);
    return part;
  }

  /** A step keeps the path of a sheet that is left out, since an earlier step may put the file there. */
  private async addSheet(file: string, kind: 'data' | 'table'): Promise<string | undefined> {
    const { name, ext } = path.parse(file);
    const folder = `data/${this.parts.size}`;
    const part =
      [`${folder}/${stemFor(this.anonymise(name))}${ext}`, `${folder}/Sheet${ext}`].find(kindOfPart) ??
      `${folder}/Sheet.csv`;
    const exists = await files.isFile(file);
    const isKnown = part.endsWith(ext) && ext !== '';
    if (exists && isKnown) this.data.add(nameOf(file));
    if (!exists || !isKnown || !this.withData) return kind === 'data' ? part : undefined;
    this.files.set(part, await read(file));
    return part;
  }

  /** Adds a script with the files that it imports, which keep their places relative to it. */
  private async addScript(script: string): Promise<string> {
    const folder = `scripts/${this.parts.size}`;
    if (!(await files.isFile(script))) {
      this.warnings.add(`The script ${quote(nameOf(script))} is missing, so it is not included.`);
      return `${folder}/missing.ts`;
    }
    const found = new Set([await realpath(script)]);
    for (const file of found) {
      if (file.endsWith('.json')) continue;
      const imports = importsOf((await read(file)).toString(), file);
      for (const imported of imports.files) found.add(imported);
      if (!imports.complete || imports.packages.length > 0)
        this.warnings.add(`The script ${quote(nameOf(file))} uses packages or other files that are not included.`);
    }
    const root = commonFolder([...found]);
    const partOf = (file: string): string => `${folder}/${path.relative(root, file).replaceAll(path.sep, '/')}`;
    for (const file of found) {
      if (!kindOfPart(partOf(file))) throw new InputError(`${file} cannot be shared as a script. Rename it.`);
      this.sources.add(file);
      if (file.endsWith('.json')) this.data.add(nameOf(file));
      if (this.withData || !file.endsWith('.json')) this.files.set(partOf(file), await read(file));
    }
    return partOf([...found][0]!);
  }
}
