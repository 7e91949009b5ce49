// What a reader finds out about a file, besides its steps.

import { InputError } from '../base/errors';
import { plural, quote } from '../base/text/format';
import type { Macro } from '../macro/schema';
import type { Step } from '../macro/steps/registry';
import { flattenSteps } from '../macro/walk';

const MAX_PROBLEMS = 10_000;
const SOURCE_LENGTH = 200;

/** The import makes relative paths work from the script's folder, wherever the macro is saved. */
export const FOLDER_NOTE =
  "Relative paths start at the script's folder, so keep the files there. Only a path whose start is computed at play time counts from the macro's folder.";

/** A line that was left out. */
export interface Problem {
  line: number;
  message: string;
  /** It cannot change what the macro's input does, as a beep cannot. */
  harmless?: true;
}

/** What a reader makes of a file. */
export interface Reading {
  /** A script may give several, such as one for each hotkey. */
  macros: Macro[];
  problems: Problem[];
  /** What had to be assumed, or was deliberately changed. */
  notes: string[];
}

export function problemOf(line: number, source: string, cause: string, harmless = false): Problem {
  return { line, message: `${cause}: ${quote(source, SOURCE_LENGTH)}`, ...(harmless ? { harmless } : {}) };
}

const gapText = ({ line, message }: Problem): string => `Line ${line} was not imported: ${message}`;

/** The comment that stands where a line was left out. */
export function gapStep(problem: Problem): Step {
  return { do: 'comment', text: gapText(problem), ...(problem.harmless ? {} : { gap: true }) };
}

/** Sums up the lines that were left out and may matter: those that a macro marks, and those that are in no macro. */
export function describeGaps({ macros, problems }: Reading): string[] {
  const marks = new Set(
    macros.flatMap(({ steps }) =>
      flattenSteps(steps).flatMap(({ step }) => (step.do === 'comment' && step.gap ? [step.text] : [])),
    ),
  );
  const gaps = problems.filter(({ harmless }) => !harmless);
  const unmarked = gaps.filter((problem) => !marks.has(gapText(problem)));
  const marked = gaps.length - unmarked.length;
  const lines = new Set(unmarked.map(({ line }) => line)).size;
  const sentences: string[] = [];
  if (marked > 0)
    sentences.push(
      `Imported with ${plural(marked, 'gap')}. A macro that a gap may affect has a comment step for it, and asks before it plays.`,
    );
  if (lines > 0)
    sentences.push(
      `${plural(lines, 'line')} ${lines === 1 ? 'was left out and is' : 'were left out and are'} in no macro, so nothing will ask about that. A hotkey or snippet with nothing left to play gets no macro.`,
    );
  return sentences;
}

/** Collects the problems and notes of one file. */
export class Findings {
  readonly notes = new Set<string>();
  /** A line in a loop or a function may be reported several times. */
  private readonly problems = new Map<string, Problem>();

  report(line: number, source: string, cause: string, harmless = false): Problem {
    const problem = problemOf(line, source, cause, harmless);
    this.problems.set(`${line} ${problem.message}`, problem);
    if (this.problems.size <= MAX_PROBLEMS) return problem;
    const [first] = this.problems.values();
    const limit = plural(MAX_PROBLEMS, 'line');
    throw new InputError(`more than ${limit} are not understood, from line ${first!.line}: ${first!.message}`);
  }

  reading(macros: Macro[]): Reading {
    return { macros, problems: [...this.problems.values()].sort((a, b) => a.line - b.line), notes: [...this.notes] };
  }
}
