import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { logIgnoredError } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';
import { NewerFileError, upgradeFile } from '../../../core/base/file-format';
import { parseJson } from '../../../core/base/text/json';
import { firstIssue, valueAt } from '../../../core/macro/issues';
import { TRACE_FORMAT, traceSchema, type Trace } from '../../../core/play/trace/trace';
import type { TracedRun } from '../../../core/play/trace/tracer';
import { writeAtomically } from '../fs/atomic-file';
import { withFileErrors } from '../fs/file-errors';
import { encodePng } from '../fs/png';
import { readTextFile } from '../fs/text-file';
import { backUp } from './backups';

export const TRACE_FILE = 'trace.json';
export const SCREENSHOT_FILE = 'failure.png';
const TREE_FILE = 'tree.json';
const MAX_TRACE_BYTES = 32 * 2 ** 20;

/** Makes a folder ready for a trace. Throws if the folder holds a trace from a newer release. */
export async function makeTraceFolder(folder: string): Promise<{ hasTrace: boolean }> {
  await withFileErrors(`Cannot make ${folder}`, () => mkdir(folder, { recursive: true, mode: 0o700 }));
  try {
    await parseTraceFile(folder);
    return { hasTrace: true };
  } catch (error) {
    if (error instanceof NewerFileError)
      throw new NewerFileError(`${folder} holds a trace from a newer Pianola; choose another folder`);
    logIgnoredError('files', error);
    return { hasTrace: false };
  }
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
  const { hasTrace } = await makeTraceFolder(folder);
  await withFileErrors(`Cannot write the trace in ${folder}`, async () => {
    for (const [name, content] of Object.entries(contents)) {
      const file = path.join(folder, name);
      if (!hasTrace && existsSync(file)) await backUp(file);
      await (content ? writeAtomically(file, content, { fsync: false }) : rm(file, { force: true }));
    }
  });
}

async function parseTraceFile(folder: string): Promise<Trace> {
  const stored = parseJson(await readTextFile(path.join(folder, TRACE_FILE), MAX_TRACE_BYTES));
  if (valueAt(stored, ['format']) !== 'pianola-trace') throw new InputError('this is not a Pianola trace');
  const data = upgradeFile(stored, TRACE_FORMAT);
  const parsed = traceSchema.safeParse(data);
  if (!parsed.success) throw new InputError(firstIssue(parsed.error, data).message);
  return parsed.data;
}

export function readTrace(folder: string): Promise<Trace> {
  return withFileErrors(path.join(folder, TRACE_FILE), () => parseTraceFile(folder));
}
