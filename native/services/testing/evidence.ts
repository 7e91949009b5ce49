import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo, ignoreError } from '../../../core/base/debug';
import type { ElementData } from '../../../core/model/elements/data';
import type { Evidence } from '../../../core/testing/result';
import { readTrace } from '../../shared/storage/trace-folder';

const MAX_PICTURES = 12;

/** Reads the trace, tree and pictures that a test left in its folder. Any of them may be missing. */
export async function readEvidence(folder: string): Promise<Evidence> {
  const names = (await readdir(folder).catch(fallBackTo([], 'testing')))
    .filter((name) => name.endsWith('.png'))
    .sort()
    .slice(0, MAX_PICTURES);
  const [trace, tree, pictures] = await Promise.all([
    readTrace(folder).catch(ignoreError('testing')),
    readFile(path.join(folder, 'tree.json'), 'utf8')
      .then((text) => JSON.parse(text) as ElementData)
      .catch(ignoreError('testing')),
    Promise.all(names.map(async (name) => ({ name, png: await readFile(path.join(folder, name), 'base64') }))),
  ]);
  return { steps: trace?.entries ?? [], tree, pictures };
}
