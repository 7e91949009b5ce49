import { plural } from '../base/text/format';
import type { ElementData } from '../model/elements/data';
import type { Entry } from '../play/trace/trace';
import { causesOf, failedNumbers, percentOkay, type Analysis } from './analysis';

/** The result of running one test file. */
export interface FileResult {
  file: string;
  analysis: Analysis;
  duration: number;
  /** The last part of its standard error. */
  stderr: string;
  /** Problems that the harness found, such as a timeout or leaked files. */
  faults: string[];
  /** Where its trace and pictures are. */
  folder: string;
}

/** What a file's test has left in its folder. Pictures are PNG files in base 64. */
export interface Evidence {
  steps: Entry[];
  pictures: { name: string; png: string }[];
  tree?: ElementData;
}

export const hasPassed = ({ analysis, faults }: FileResult): boolean => analysis.passing && faults.length === 0;
export const verdictOf = (result: FileResult): 'passed' | 'failed' | 'skipped' =>
  !hasPassed(result) ? 'failed' : result.analysis.skipAll === null ? 'passed' : 'skipped';
/** Returns the notes on how a test's tables were read, which are shown even if the test passed. */
export const notesOf = ({ stderr }: FileResult): string[] => stderr.match(/^Note: .*/gm) ?? [];
export const reasonsOf = ({ analysis, faults }: FileResult): string[] => [...faults, ...causesOf(analysis)];

/** `files` is how many there were to run. */
export function totalsOf(results: FileResult[], files: number): string {
  const sum = (count: (analysis: Analysis) => number): number =>
    results.reduce((total, { analysis }) => total + count(analysis), 0);
  const failedFiles = results.filter((result) => !hasPassed(result)).length;
  const tests = sum(({ seen, max }) => Math.max(seen, max));
  const failed = sum((each) => failedNumbers(each).count);
  const more = [
    [sum(({ skip }) => skip), 'skipped'],
    [sum(({ bonus }) => bonus), 'unexpectedly passed'],
    [files - results.length, files - results.length === 1 ? 'file not run' : 'files not run'],
  ] as const;
  const notes = more.map(([count, words]) => (count ? ` ${count} ${words}.` : '')).join('');
  if (failedFiles === 0)
    return `${results.length < files ? 'So far, all' : 'All'} passed: ${plural(results.length, 'file')}, ${plural(tests, 'test')}.${notes}`;
  return `Failed ${failedFiles} of ${plural(results.length, 'file')} (${percentOkay(failedFiles, results.length)}), and ${failed} of ${plural(tests, 'test')} (${percentOkay(failed, tests)}).${notes}`;
}
