import path from 'node:path';
import { linkAbort } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import { ExitCode, StoppedError } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import { fileStem } from '../../../core/macro/library';
import type { Desktop } from '../../../core/ports/desktop';
import type { LockWait } from '../../../core/ports/run-lock';
import { withTurn } from '../../../core/run-lock/wait';
import type { FileResult } from '../../../core/testing/result';
import { openDesktop } from '../../platform/desktop';
import { environmentFilter } from '../../shared/process/secrets';
import { commandFor } from './discover';
import { maskResult } from './masked-result';
import { runFile, type FileOptions } from './run-file';

export const DEFAULT_FILE_TIMEOUT_MS = 300_000;

export interface HarnessOptions extends FileOptions, Pick<LockWait, 'onWait'> {
  jobs: number;
  /** Each file gets a folder in this one, for its trace and pictures. */
  evidence: string;
  onStart?: (file: string) => void;
  onResult?: (result: FileResult) => void;
}

export interface Outcome {
  /** The results in file order, without the files that did not finish. */
  results: FileResult[];
  stopped: boolean;
  bailOut?: string;
}

/** Holds the run lock while a file runs, so waiting does not count against its timeout. Undefined if stopped first. */
async function runWithLock(
  desktop: Desktop,
  file: string,
  wait: LockWait,
  run: () => Promise<FileResult>,
): Promise<FileResult | undefined> {
  const name = `the test ${quote(path.basename(file))}`;
  try {
    return await withTurn(desktop, { activity: 'play', name }, wait, (turn) => turn.lend().then(run));
  } catch (error) {
    if (error instanceof StoppedError) return undefined;
    throw error;
  }
}

/** Runs test files, `jobs` at a time, and collects their results. A bail-out, Escape or `signal` aborts the run. */
export async function runTests(files: string[], options: HarnessOptions): Promise<Outcome> {
  const { jobs, evidence, onStart, onResult, onWait, headless } = options;
  for (const file of files) commandFor(file, options);
  // A failure is ignored here, because a test that needs the desktop reports the cause itself.
  const desktop = headless ? undefined : await openDesktop().catch(ignoreError('testing'));
  const ending = new AbortController();
  const unlink = linkAbort(ending, options.signal);
  const queue = files.entries();
  const results: FileResult[] = [];
  const leaked = new Set<string>();
  let bailOut: string | undefined;

  async function work(): Promise<void> {
    for (const [index, file] of queue) {
      if (ending.signal.aborted) return;
      onStart?.(file);
      const { signal } = ending;
      const folder = path.resolve(evidence, `${index + 1}-${fileStem(path.basename(file))}`);
      const run = async (): Promise<FileResult> =>
        maskResult(await runFile(file, folder, { ...options, signal }, leaked), environmentFilter());
      const result = await (desktop ? runWithLock(desktop, file, { signal, onWait }, run) : run());
      if (!result) return ending.abort(new StoppedError());
      const escaped =
        !headless &&
        result.faults.length === 0 &&
        result.analysis.exit === ExitCode.stopped &&
        result.analysis.failed.length === 0;
      if (escaped) ending.abort(new StoppedError());
      if (ending.signal.aborted) return;
      onResult?.((results[index] = result));
      bailOut ??= result.analysis.bailOut ?? undefined;
      if (bailOut !== undefined) ending.abort();
    }
  }
  const workers = Array.from({ length: Math.min(jobs, files.length) }, () =>
    work().catch((error: unknown) => {
      ending.abort();
      return Promise.reject(error as Error);
    }),
  );
  await Promise.allSettled(workers).finally(unlink);
  await desktop?.close();
  await Promise.all(workers);
  return { results: results.filter(Boolean), stopped: ending.signal.aborted && bailOut === undefined, bailOut };
}
