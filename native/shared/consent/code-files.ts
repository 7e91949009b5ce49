import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile, readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo, logIgnoredError } from '../../../core/base/debug';
import { plural } from '../../../core/base/text/format';
import { shellWord } from '../../../core/consent/permissions';
import { findPackage, importsOf } from './imports';
import type { Reach } from './reach';

const MAX_SHOWN_BYTES = 2 ** 20;
/** How much is shown of a file that is larger than `MAX_SHOWN_BYTES`. */
const EXCERPT_BYTES = 2 ** 14;
/** A longer script is not searched for its imports. */
const MAX_PARSED_BYTES = 2 ** 24;
const MAX_PACKAGE_FILES = 20_000;

/** Returns the SHA-256 of a readable regular file, or else undefined. Reading a pipe or device might never end. */
export async function hashFile(file: string): Promise<string | undefined> {
  try {
    if (!(await stat(file)).isFile()) return undefined;
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) hash.update(chunk);
    return hash.digest('hex');
  } catch (error) {
    logIgnoredError('files', error);
    return undefined;
  }
}

async function readStart(file: string, bytes: number): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of createReadStream(file, { end: bytes - 1 }) as AsyncIterable<Buffer>) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

/** Collects the files of code that a macro would run: what to show of each, and its hash. */
export class CodeFiles {
  readonly shown: string[] = [];
  readonly hashes: string[] = [];
  /** The text of the scripts and of the files that they import. */
  readonly sources: string[] = [];
  /** False if the macro may run code that has not been found. */
  complete = true;
  private readonly seen = new Set<string>();
  private packageFiles = 0;

  /** File names are shown relative to `folder`. */
  constructor(
    private readonly folder: string,
    readonly reach: Reach,
  ) {}

  /** Adds what some code imports. */
  async addImports(source: string, from: string, name = from): Promise<void> {
    this.sources.push(source);
    const { files, packages, complete } = importsOf(source, from, name, this.reach);
    this.complete &&= complete;
    for (const file of files) await this.addScript(file);
    for (const folder of packages) await this.addPackage(folder);
  }

  async addScript(given: string): Promise<void> {
    const file = await realpath(given).catch(fallBackTo(given, 'files'));
    const size = await this.addFile(file, 'script');
    if (size === undefined || /\.(json|node)$/.test(file)) return;
    if (size > MAX_PARSED_BYTES) this.complete = false;
    else await this.addImports(await readFile(file, 'utf8'), file);
  }

  /** Adds one file. Returns its size, or undefined if the file was added before or cannot be read. */
  async addFile(file: string, role: 'script' | 'program' = 'program'): Promise<number | undefined> {
    if (!this.isNew(`${role} ${file}`)) return undefined;
    const hash = await hashFile(file);
    const heading = `// ${this.nameOf(file)}`;
    this.hashes.push(`${file} ${hash}`);
    if (hash === undefined) {
      this.shown.push(`${heading}\n(it cannot be read)`);
      return undefined;
    }
    const { size } = await stat(file);
    const text = await readStart(file, size > MAX_SHOWN_BYTES ? EXCERPT_BYTES : MAX_SHOWN_BYTES);
    if (text.includes('\0') && !/\.[cm]?[jt]s$/.test(file)) this.shown.push(`${heading}\n(it is not text)`);
    else if (size <= MAX_SHOWN_BYTES) this.shown.push(`${heading}\n${text}`);
    else this.shown.push(`${heading} has ${plural(size, 'byte')}. Only its start is shown; all of it runs.\n${text}…`);
    return size;
  }

  /** Shows only the package's name, but hashes all its files and those of its dependencies. */
  private async addPackage(given: string): Promise<void> {
    const folder = await realpath(given);
    if (!this.isNew(`package ${folder}`)) return;
    this.shown.push(`the package ${this.nameOf(folder)}`);
    await this.hashFolder(folder);
    const manifest = path.join(folder, 'package.json');
    const fields = await readFile(manifest, 'utf8')
      .then((text) => JSON.parse(text) as Record<string, object | undefined> | null)
      .catch(fallBackTo(null, 'files'));
    const names = Object.keys({
      ...fields?.dependencies,
      ...fields?.optionalDependencies,
      ...fields?.peerDependencies,
    });
    for (const name of names) {
      const dependency = findPackage(name, manifest);
      if (dependency) await this.addPackage(dependency);
    }
  }

  private async hashFolder(folder: string): Promise<void> {
    const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
      logIgnoredError('files', error);
      this.complete = false;
      return [];
    });
    for (const entry of entries) {
      if (++this.packageFiles > MAX_PACKAGE_FILES) {
        this.complete = false;
        return;
      }
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) await this.hashFolder(file);
      else this.hashes.push(`${file} ${await hashFile(file)}`);
    }
  }

  private isNew(key: string): boolean {
    return !this.seen.has(key) && Boolean(this.seen.add(key));
  }

  private nameOf(file: string): string {
    return shellWord(path.relative(this.folder, file));
  }
}
