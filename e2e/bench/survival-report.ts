import { CONDITIONS, type Condition } from '../survival/chore';
import type { Run } from '../survival/session';
import type { Report } from './report';

/** The heading of each condition, and the percentage of its runs that must be right. */
const COLUMNS: Record<Condition, { heading: string; target: number }> = {
  restart: { heading: 'restart', target: 95 },
  moved: { heading: 'moved and resized', target: 95 },
  changed: { heading: 'content changed', target: 85 },
  gone: { heading: 'target gone', target: 0 },
  slow: { heading: 'slow', target: 95 },
  'not-running': { heading: 'not running', target: 95 },
};

export interface Result {
  chore: string;
  /** The conditions that were asked for. */
  conditions: Condition[];
  recordingError?: string;
  /** A string says why the run could not be made. */
  runs: Partial<Record<Condition, Run | string>>;
}

export function describeRun(run: Run | string): string {
  const list = (effect: string[]): string => effect.join('; ') || 'none';
  const text =
    typeof run === 'string'
      ? run
      : `exit code: ${run.code}\neffect: ${list(run.effect)}\nthe chore's effect: ${list(run.expected)}\n${run.stderr}`;
  return text.trimEnd().replace(/^/gm, '    ');
}

function cell({ conditions, runs }: Result, condition: Condition): string {
  if (!conditions.includes(condition)) return '';
  const run = runs[condition];
  return typeof run === 'object' ? run.grade : 'not run';
}

export function survivalReport(
  results: Result[],
  { title = 'Chores in real programs', shareOfTargets = 1 } = {},
): Report {
  const faults: string[] = [];
  const notes: string[] = [];
  for (const { chore, recordingError, runs } of results) {
    if (recordingError) faults.push(`${chore} could not be recorded: ${recordingError}`);
    for (const [condition, run] of Object.entries(runs)) {
      const name = `${chore}/${condition}`;
      if (typeof run === 'string') {
        faults.push(`${name} could not be run: ${run}`);
        continue;
      }
      if (run.grade === 'wrong') faults.push(`${name} is wrong`);
      if (run.grade !== 'right' || condition === 'gone') notes.push(`${name}: ${run.grade}\n\n${describeRun(run)}`);
    }
  }

  const totals = CONDITIONS.map((condition) => {
    const cells = results.map((result) => cell(result, condition)).filter(Boolean);
    const count = (grade: string): number => cells.filter((each) => each === grade).length;
    const { heading } = COLUMNS[condition];
    const target = shareOfTargets * COLUMNS[condition].target;
    if (100 * count('right') < target * cells.length) {
      faults.push(`${heading}: ${count('right')} of ${cells.length} runs are right, which is under ${target}%`);
    }
    return cells.length ? `${count('right')} / ${count('stopped')} / ${count('wrong')}` : '';
  });

  return {
    title,
    columns: ['chore', ...CONDITIONS.map((condition) => COLUMNS[condition].heading)],
    rows: [
      ...results.map((result) => [result.chore, ...CONDITIONS.map((condition) => cell(result, condition))]),
      ['right / stopped / wrong', ...totals],
    ],
    notes,
    faults,
  };
}
