// Waits for one page of a table to be complete, and reads it.

import { sleep } from '../../base/async';
import { PianolaError } from '../../base/errors';
import { plural, quote } from '../../base/text/format';
import { readGrid, tableIn } from '../../elements/reading/grid';
import { tableOf } from '../../elements/reading/grid-table';
import { hasGrown, isSamePage } from '../../elements/reading/pages';
import type { StepOf } from '../../macro/steps/registry';
import type { Target } from '../../macro/target';
import type { Grid } from '../../model/elements/content';
import { nameElement } from '../../model/elements/describe';
import type { TableData } from '../../model/table/table-text';
import type { StepRun } from '../state/run';
import { plainTarget } from '../targets/plain-target';
import { callOptions } from '../targets/resolved-target';
import { ignoreTransientErrors, searchInContext, singleMatch } from '../targets/search';
import { wakeOn } from '../targets/wake';

/** A program may fill a table in stages, so a page must read the same twice, this far apart. */
const STEADY_MS = 300;
/** A page that is still loading also has no rows, or a disabled button. So those must last longer to be believed. */
const END_MS = 1500;
/** How long a program is given to add rows after it has scrolled to the first or the last. */
const AFTER_SCROLL_MS = 1000;

export interface TablePage extends TableData, Omit<Grid, 'rows'> {
  next?: 'enabled' | 'disabled' | 'gone';
}

const isAlike = (a: TablePage, b: TablePage): boolean =>
  JSON.stringify([a.columns, a.rows, a.next]) === JSON.stringify([b.columns, b.rows, b.next]);

export function describeMissingRows({ rows }: TableData, missing: number): string {
  const total = missing === Infinity ? 'may have more' : `has ${plural(missing, 'more row')}`;
  return `${plural(rows.length, 'row')} can be read, but the program says that the table ${total}`;
}

export class PageReader {
  /** `before` is the page that was shown when the button for the next one was clicked. */
  constructor(
    private readonly step: StepOf<'readTable'>,
    private readonly run: StepRun,
    private readonly before?: TablePage,
  ) {}

  read(): Promise<TablePage> {
    const { desktop, progress } = this.run;
    return progress.watch(wakeOn(desktop, ['windows', 'elements', 'time']), () =>
      ignoreTransientErrors(progress, () => this.attempt()),
    );
  }

  private async attempt(): Promise<TablePage | undefined> {
    const first = await this.look();
    const obstacle = first && this.obstacleTo(first);
    if (obstacle) return this.note(obstacle);
    if (!first) return undefined;
    const mayBeLoading = first.rows.length === 0 || first.next === 'gone' || first.next === 'disabled';
    const page = await this.lookAfter(mayBeLoading ? END_MS : STEADY_MS);
    if (!page || !isAlike(first, page)) return this.note('the table keeps changing');
    const fromTop = this.before ? page : await this.scrollTo('first', page);
    return fromTop && this.scrollTo('last', fromTop);
  }

  /** Some pages have elements only for the rows near those in view, and others load more rows at the end. */
  private async scrollTo(end: 'first' | 'last', page: TablePage): Promise<TablePage | undefined> {
    const { desktop, progress, targets } = this.run;
    const row = page.outOfView?.[end];
    if (!row || !(await desktop.accessibility.scrollIntoView(row, callOptions(progress)))) return page;
    targets.scrolled();
    let after = await this.lookAfter(AFTER_SCROLL_MS);
    // Rows that are being loaded may take the whole time limit to come.
    after ??= await progress.until(() => this.look());
    if (isAlike(page, after)) return after;
    if (hasGrown(page.rows, after.rows)) return this.scrollTo(end, after);
    if (after.rows.length === page.rows.length && after.rows.every((each, i) => each[0] === page.rows[i]![0]))
      return this.note('the table keeps changing');
    throw new PianolaError('the table shows other rows when it is scrolled, so it cannot be read in full');
  }

  private obstacleTo(page: TablePage): string | undefined {
    const { step, before } = this;
    const { columns, rows, next, missingRows = 0 } = page;
    if (rows.length === 0 && before) return 'the next page has no rows';
    if (rows.length === 0 && !step.mayBeEmpty)
      return 'the table has no rows; if that can be right, tick "It may have no rows" ("mayBeEmpty": true)';
    if (missingRows > 0 && !step.next) return describeMissingRows(page, missingRows);
    if (!before && next === 'gone' && rows.length > 0 && !step.mayBeOnePage)
      return 'the button for the next page is not there; if that can be right, tick "It may have only one page" ("mayBeOnePage": true)';
    if (!before) return undefined;
    if (JSON.stringify(columns) !== JSON.stringify(before.columns))
      return `the next page has other columns: ${quote(columns.join(', '), 200)}`;
    if (!hasGrown(before.rows, rows) && isSamePage(before.rows, rows))
      return 'the button for the next page was clicked, but the table still shows the same rows';
    return undefined;
  }

  private async lookAfter(ms: number): Promise<TablePage | undefined> {
    await sleep(ms, this.run.progress.signal);
    return this.look();
  }

  private async look(): Promise<TablePage | undefined> {
    const { step, run } = this;
    const { path } = await this.find(step.target);
    if (!path) return undefined;
    const table = tableIn(path);
    if (!table) throw new PianolaError(`${nameElement(path.at(-1)!)} is not a table or a list, and is not in one`);
    if (path.some(({ states }) => states.includes('busy'))) return this.note('the table is still loading');
    const grid = await readGrid(run.desktop.accessibility, table, callOptions(run.progress));
    const page = { ...grid, ...tableOf(grid.rows, step.headings) };
    if (!step.next) return page;
    const next = await this.find(step.next);
    if (!next.path) return next.isGone ? { ...page, next: 'gone' } : undefined;
    return { ...page, next: next.path.some(({ states }) => states.includes('disabled')) ? 'disabled' : 'enabled' };
  }

  /** An element is gone only if its window shows the right page, and that could be searched. */
  private async find(stored: Target) {
    const { desktop, progress, targets, variables } = this.run;
    const { context, usedWindowIds } = targets;
    const target = plainTarget(stored, variables);
    const result = await searchInContext({ desktop, context, usedWindowIds }, target, this.run);
    const element = singleMatch(result, target, progress);
    return {
      path: element && (await desktop.accessibility.ancestorPath(element.ref, callOptions(progress))),
      isGone: result.matches.length === 0 && !!result.tree && !!result.inContext && !result.miscounted,
    };
  }

  private note(obstacle: string): undefined {
    this.run.progress.note(obstacle);
    return undefined;
  }
}
