import { ExitCode } from '../../core/base/errors';
import { NoMatchError } from '../../core/elements/errors';
import { selectLive } from '../../core/elements/find';
import { dataOf } from '../../core/model/elements/data';
import { describeElement } from '../../core/model/elements/describe';
import type { ElementNode } from '../../core/model/elements/node';
import type { Desktop } from '../../core/ports/desktop';
import { formatSelector } from '../../core/selectors/format';
import { explainMiss } from '../../core/selectors/match';
import { parseSelector, type Selector } from '../../core/selectors/parse';
import { readTree, printProblems } from '../inspect';
import { print, printJson } from '../output';
import { withDesktopFor } from '../with-desktop';

async function find(desktop: Desktop, selector: Selector, app?: string): Promise<ElementNode[]> {
  const tree = await readTree(desktop, app);
  const matches = await selectLive(desktop.accessibility, tree, selector);
  if (matches.length === 0)
    throw new NoMatchError(`No match for ${formatSelector(selector)}`, explainMiss(tree, selector));
  printProblems(tree);
  await desktop.accessibility.fill(matches, ['value', 'bounds']);
  return matches;
}

export async function run(text: string, { app, json }: { app?: string; json?: boolean }): Promise<number> {
  const selector = parseSelector(text);
  try {
    const matches = await withDesktopFor(['elements'], (desktop) => find(desktop, selector, app));
    if (json) printJson(matches.map((node) => dataOf(node)));
    else print(matches.map(describeElement).join('\n'));
    return ExitCode.done;
  } catch (error) {
    if (json && error instanceof NoMatchError) printJson([]);
    throw error;
  }
}
