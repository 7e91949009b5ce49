import { existsSync } from 'node:fs';
import { mkdir, readdir, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError, logIgnoredError } from '../../../core/base/debug';
import type { Step } from '../../../core/macro/steps/registry';
import { withoutPossibleSecrets } from '../../../core/play/trace/old-traces';
import type { Trace } from '../../../core/play/trace/trace';
import { stepsWithCalls } from '../../../core/play/variables/secret-names';
import { errorCode, withFileErrors } from '../fs/file-errors';
import { dataFolder, runsFolder } from '../fs/paths';
import { files } from './files';
import { readMacroFile } from './macro-file';
import { TRACE_FILE, readTrace, writeTrace } from './trace-folder';

/** This marker file is outside the runs folder, which is emptied when a text is marked as a secret. */
const markPath = (): string => path.join(dataFolder(), 'traces-cleaned');

/** The steps that a trace's run could play. Undefined if one of their files has gone, or has changed since. */
async function stepsPlayedIn({ source, started }: Trace): Promise<Step[] | undefined> {
  if (source === undefined) return undefined;
  try {
    const found = await stepsWithCalls(await readMacroFile(source), files, source);
    const stats = await Promise.all([source, ...found.files].map((file) => stat(file)));
    return found.complete && stats.every(({ mtimeMs }) => mtimeMs <= Date.parse(started)) ? found.steps : undefined;
  } catch (error) {
    logIgnoredError('files', error);
    return undefined;
  }
}

/** Returns whether anything was removed. The screenshot and tree are removed with the other failure details. */
async function cleanTrace(folder: string): Promise<boolean> {
  const trace = await readTrace(folder).catch(ignoreError('files'));
  if (!trace) return rm(folder, { recursive: true }).then(() => true);
  const cleaned = withoutPossibleSecrets(trace, await stepsPlayedIn(trace));
  if (cleaned) await writeTrace(folder, { trace: cleaned });
  return cleaned !== undefined;
}

/** Cleans the traces in a folder and its subfolders, which the app's test runs use. Returns how many changed. */
async function cleanFolder(folder: string): Promise<number> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    if (errorCode(error) === 'ENOENT') return [];
    throw error;
  });
  if (entries.some(({ name }) => name === TRACE_FILE)) return Number(await cleanTrace(folder));
  let count = 0;
  for (const entry of entries) if (entry.isDirectory()) count += await cleanFolder(path.join(folder, entry.name));
  return count;
}

/**
 * Removes possible secrets from traces that an earlier release wrote, and returns how many traces changed. This runs
 * once for each data folder, and is repeated only after a failure.
 */
export function cleanOldTraces(): Promise<number> {
  return withFileErrors(`Cannot clean the old traces in ${runsFolder()}, which may hold passwords`, async () => {
    if (existsSync(markPath())) return 0;
    const count = await cleanFolder(runsFolder());
    await mkdir(dataFolder(), { recursive: true });
    await writeFile(markPath(), '');
    return count;
  });
}
