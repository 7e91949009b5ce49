import type { Macro } from '../../../core/macro/schema';
import { enabledSteps, flattenSteps } from '../../../core/macro/walk';
import { MAX_LISTED_FILES, type ChangedFiles, type FileCounts } from '../../../core/play/trace/changed-files';
import type { Trace } from '../../../core/play/trace/trace';

const CHANGING_STEPS = new Set(['moveFile', 'copyFile', 'writeFile', 'deleteFile', 'saveTable']);

const kindsIn = ({ steps }: Macro): string[] => [...enabledSteps(steps)].map((step) => step.do);

export const mayWorkOnFiles = (macro: Macro): boolean =>
  kindsIn(macro).some((kind) => CHANGING_STEPS.has(kind) || kind === 'forEachFile' || kind === 'call');

/** Counts the changes that a run makes to files, and lists the first ones, for the Runs view. */
export class FileTally {
  private readonly counts: FileCounts = { moved: 0, renamed: 0, copied: 0, written: 0, deleted: 0 };
  private readonly listed: ChangedFiles['listed'] = [];

  add(change: keyof FileCounts, file: string, to?: string): void {
    this.counts[change]++;
    if (this.listed.length < MAX_LISTED_FILES) this.listed.push({ change, file, to });
  }

  /** Undefined if there is nothing to tell. `hide` masks secrets. */
  report(macro: Macro, { entries }: Trace, hide: (text: string) => string): ChangedFiles | undefined {
    const steps = flattenSteps(macro.steps);
    const foundNone = entries.some(
      ({ index, notes }) =>
        steps[index]?.step.do === 'forEachFile' && notes.some((note) => note.includes(' has no file ')),
    );
    if (!foundNone && this.listed.length === 0 && !kindsIn(macro).some((kind) => CHANGING_STEPS.has(kind)))
      return undefined;
    const listed = this.listed.map(({ change, file, to }) => ({ change, file: hide(file), to: to && hide(to) }));
    return { counts: this.counts, listed, foundNone };
  }
}
