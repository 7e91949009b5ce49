import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';
import { parseJson } from '../../../core/base/text/json';
import { firstIssue, valueAt } from '../../../core/macro/issues';
import { TRACE_VERSION, traceSchema, type Trace } from '../../../core/play/trace/trace';
import type { TracedRun } from '../../../core/play/trace/tracer';
import { writeAtomically } from '../fs/atomic-file';
import { explaining } from '../fs/file-errors';
import { encodePng } from '../fs/png';
import { readTextFile } from '../fs/text-file';
import { backUp } from './backups';

export const TRACE_FILE = 'trace.json';
export const SCREENSHOT_FILE = 'failure.png';
const TREE_FILE = 'tree.json';
const MAX_TRACE_BYTES = 32 * 2 ** 20;

export function makeTraceFolder(folder: string): Promise<unknown> {
  return explaining(`Cannot make ${folder}`, () => mkdir(folder, { recursive: true, mode: 0o700 }));
}

/**
 * Writes a trace over any earlier trace in `folder`, leaving other files alone. A user's file that has the name of a
 * trace file is backed up first.
 */
export async function writeTrace(folder: string, { trace, screenshot, tree }: TracedRun): Promise<void> {
  const json = (value: unknown): string => `${JSON.stringify(value, null, 1)}\n`;
  const contents = {
    [SCREENSHOT_FILE]: screenshot && encodePng(screenshot),
    [TREE_FILE]: tree && json(tree),
    [TRACE_FILE]: json(trace),
  };
  await makeTraceFolder(folder);
  await explaining(`Cannot write the trace in ${folder}`, async () => {
    const isOurs = await readTrace(folder).then(() => true, fallBackTo(false, 'files'));
    for (const [name, content] of Object.entries(contents)) {
      const file = path.join(folder, name);
      if (!isOurs && existsSync(file)) await backUp(file);
      await (content ? writeAtomically(file, content, { fsync: false }) : rm(file, { force: true }));
    }
  });
}

export function readTrace(folder: string): Promise<Trace> {
  const file = path.join(folder, TRACE_FILE);
  return explaining(file, async () => {
    const data = parseJson(await readTextFile(file, MAX_TRACE_BYTES));
    if (valueAt(data, ['format']) !== 'pianola-trace') throw new InputError('this is not a Pianola trace');
    if (Number(valueAt(data, ['version'])) > TRACE_VERSION)
      throw new InputError('open this trace with a newer Pianola');
    const parsed = traceSchema.safeParse(data);
    if (!parsed.success) throw new InputError(firstIssue(parsed.error, data).message);
    return parsed.data;
  });
}
