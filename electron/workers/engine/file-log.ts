import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo } from '../../../core/base/debug';
import type { Macro } from '../../../core/macro/schema';
import { hasTrait, type Step } from '../../../core/macro/steps/registry';
import { enabledSteps } from '../../../core/macro/walk';
import { nameOf } from '../../../core/model/files/names';
import type { Variables } from '../../../core/play/variables/variables';
import type { Desktop } from '../../../core/ports/desktop';
import type { FilesPort } from '../../../core/ports/files';
import type { RunFiles } from '../../../core/triggers/own-output';
import { FileTally } from './file-tally';

const MAX_NAME_LENGTH = 255;
const MAX_NAMES = 10_000;

const usesOtherPrograms = (step: Step): boolean =>
  !hasTrait(step, 'passive') || hasTrait(step, 'startsPrograms') || hasTrait(step, 'runsOtherSteps');

async function withRealFolder(file: string): Promise<string> {
  const folder = path.dirname(path.resolve(file));
  return path.join(await realpath(folder).catch(fallBackTo(folder, 'files')), path.basename(file));
}

/** Notes what one run does with files, so that the macro's file trigger can tell its output from new arrivals. */
export class FileLog {
  readonly tally = new FileTally();
  private readonly wrote = new Set<string>();
  private readonly removed = new Set<string>();
  private readonly named = new Set<string>();

  constructor(private readonly macro: Macro) {}

  /** Returns the desktop on which to play. */
  watch(desktop: Desktop): Desktop {
    const { files: port, trash } = desktop;
    const writing = async (
      file: string,
      from: string | undefined,
      work: Promise<void>,
      isTold = true,
    ): Promise<void> => {
      await work;
      const real = await withRealFolder(port.resolve(file, from));
      if (isTold && !this.wrote.has(real)) this.tally.add('written', real);
      this.wrote.add(real);
    };
    const files: FilesPort = {
      ...port,
      writePicture: (file, bitmap, from) => writing(file, from, port.writePicture(file, bitmap, from), false),
      writeTable: (file, table, options, from) => writing(file, from, port.writeTable(file, table, options, from)),
      writeDocument: (file, text, options, from) => writing(file, from, port.writeDocument(file, text, options, from)),
      copy: async (file, to, options, from) => {
        const copy = await port.copy(file, to, options, from);
        this.tally.add('copied', port.resolve(file, from), copy);
        this.wrote.add(await withRealFolder(copy));
        return copy;
      },
      move: async (file, to, options, from) => {
        const moved = await port.move(file, to, options, from);
        const old = port.resolve(file, from);
        this.tally.add(path.relative(path.dirname(old), path.dirname(moved)) ? 'moved' : 'renamed', old, moved);
        await this.noteRemoved(old);
        this.wrote.add(await withRealFolder(moved));
        return moved;
      },
    };
    const put = async (file: string): Promise<void> => {
      await trash.put(file);
      this.tally.add('deleted', file);
      await this.noteRemoved(file);
    };
    return { ...desktop, files, trash: { put } };
  }

  /** Notes the texts that steps type or pass to programs, since one of them may be the name to save a file under. */
  listen(variables: Variables): void {
    variables.onFill = (text) => {
      for (const line of text.split(/[\t\r\n]+/)) {
        const name = nameOf(line.trim());
        if (name.length <= MAX_NAME_LENGTH && this.named.size < MAX_NAMES && !variables.holdsSecret(text))
          this.named.add(name);
      }
    };
  }

  get report(): RunFiles {
    const named = [...enabledSteps(this.macro.steps)].some(usesOtherPrograms) ? [...this.named] : undefined;
    return { wrote: [...this.wrote], removed: [...this.removed], named };
  }

  private async noteRemoved(file: string): Promise<void> {
    const real = await withRealFolder(file);
    this.wrote.delete(real);
    this.removed.add(real);
  }
}
