import { PianolaError, TimeoutError } from '../../base/errors';
import { plural } from '../../base/text/format';
import { hasGrown } from '../../elements/reading/pages';
import { DEFAULT_MAX_PAGES } from '../../macro/steps/reading';
import type { StepOf } from '../../macro/steps/registry';
import { checkGridSize } from '../../model/elements/content';
import { tableToText } from '../../model/table/table-text';
import type { StepRun } from '../state/run';
import { waitForFocusedProgram } from './conditions';
import { click } from './pointer-actions';
import { describeMissingRows, PageReader, type TablePage } from './table-page';

/** Clicks the button for the next page, and reads that page. Each page has the step's whole time limit. */
async function turnPage(step: StepOf<'readTable'>, run: StepRun, from: TablePage, number: number): Promise<TablePage> {
  const own: StepRun = { ...run, progress: run.progress.within(run.progress.timeout), fallbackPolicy: 'none' };
  try {
    await click({ do: 'click', target: step.next }, own);
    await waitForFocusedProgram(own);
    return await new PageReader(step, own, from).read();
  } catch (error) {
    if (!(error instanceof TimeoutError)) throw error;
    throw new TimeoutError(`${error.summary}, waiting for page ${number}`, error.seen);
  }
}

/** The variable is set only once the whole table has been read. */
export async function readTable(given: StepOf<'readTable'>, run: StepRun): Promise<void> {
  const { variable, target, next, maxPages = DEFAULT_MAX_PAGES } = given;
  const step = { ...given, next: next && { window: target.window, ...next } };
  await waitForFocusedProgram(run);
  let page = await new PageReader(step, run).read();
  const { columns } = page;
  let { rows } = page;
  const notes = new Set(page.notes);
  /** The number of each page that has been read, by its rows. */
  const numbers = new Map([[JSON.stringify(rows), 1]]);

  while (page.next === 'enabled' && page.rows.length > 0) {
    if (numbers.size >= maxPages)
      throw new PianolaError(`the table has more than ${plural(maxPages, 'page')}; raise "Most pages" ("maxPages")`);
    const before = page;
    page = await turnPage(step, run, before, numbers.size + 1);
    const key = JSON.stringify(page.rows);
    if (numbers.has(key))
      throw new PianolaError(`after page ${numbers.size}, the table shows page ${numbers.get(key)} again`);
    numbers.set(key, numbers.size + 1);
    rows = rows.concat(hasGrown(before.rows, page.rows) ? page.rows.slice(before.rows.length) : page.rows);
    checkGridSize(rows.length * columns.length);
    for (const note of page.notes) notes.add(note);
  }

  // A table of several pages may count the rows of all, or say that it cannot.
  const missing = (page.missingRows ?? 0) - (rows.length - page.rows.length);
  if (missing > 0 && (missing < Infinity || !page.next))
    throw new PianolaError(describeMissingRows({ columns, rows }, missing));
  run.note(`read ${plural(rows.length, 'row')} from ${plural(numbers.size, 'page')}`);
  for (const note of notes) run.note(note);
  run.progress.waited = true;
  run.variables.set(variable, tableToText({ columns, rows }));
}
