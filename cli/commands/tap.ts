import { createReadStream } from 'node:fs';
import { ExitCode } from '../../core/base/errors';
import { causesOf, summaryOf } from '../../core/testing/analysis';
import { oneLine } from '../../core/testing/tap';
import { analyseTap } from '../../native/services/testing/analyse';
import { withFileErrors } from '../../native/shared/fs/file-errors';
import { print, printJson } from '../output';

export async function run(file: string, { json }: { json?: boolean }): Promise<number> {
  const analysis = await withFileErrors(file, () => analyseTap(file === '-' ? process.stdin : createReadStream(file)));
  if (json) printJson(analysis);
  else
    print(
      [`${analysis.passing ? 'Passing' : 'Failing'}: ${summaryOf(analysis)}`, ...causesOf(analysis)]
        .map(oneLine)
        .join('\n'),
    );
  return analysis.passing ? ExitCode.done : ExitCode.failed;
}
