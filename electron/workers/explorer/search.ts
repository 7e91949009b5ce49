import { messageOf } from '../../../core/base/errors';
import { selectLive } from '../../../core/elements/find';
import { DESKTOP_REF, type ElementNode } from '../../../core/model/elements/node';
import { flatten, withoutHidden, parentsOf } from '../../../core/model/elements/tree';
import { ROLE_WORDS } from '../../../core/model/elements/words';
import type { Desktop } from '../../../core/ports/desktop';
import { explainMiss } from '../../../core/selectors/match';
import { parseSelector } from '../../../core/selectors/parse';
import { SHORT_TIMEOUT, elementPath, OWN_PID, readApplications, readLabels, windowNode, windowPath } from './nodes';
import type { Matches, Query, TreePath } from './protocol';

const MAX_LISTED = 500;

function desktopOf(children: ElementNode[]): ElementNode {
  const childCount = children.length;
  return { ref: DESKTOP_REF, role: 'desktop', nativeRole: 'desktop', name: '', states: [], childCount, children };
}

function pathsOf(tree: ElementNode, nodes: ElementNode[]): TreePath[] {
  const parents = parentsOf(tree);
  return nodes.slice(0, MAX_LISTED).map((node) => {
    const ancestorPath = [];
    for (let each = node; each !== tree; each = parents.get(each)!) ancestorPath.unshift(each);
    return elementPath(ancestorPath);
  });
}

const problemsIn = (apps: ElementNode[]): string[] => apps.flatMap(({ problem }) => problem ?? []);

/** Only visible elements match, as in a step. */
async function bySelector(desktop: Desktop, { text, own }: Query): Promise<Matches> {
  const selector = parseSelector(text);
  const apps = await readApplications(desktop, own);
  const tree = desktopOf(apps);
  const shown = withoutHidden(tree);
  const matches = await selectLive(desktop.accessibility, shown, selector, SHORT_TIMEOUT);
  await readLabels(desktop, matches.slice(0, MAX_LISTED));
  if (matches.length > 0) return { paths: pathsOf(shown, matches), total: matches.length, notes: problemsIn(apps) };
  // This reads the fields of the hidden elements too, which the explanation needs.
  await selectLive(desktop.accessibility, tree, selector, SHORT_TIMEOUT);
  const notes = explainMiss(tree, selector);
  return { paths: [], total: 0, notes: notes.length > 0 ? notes : explainMiss(shown, selector) };
}

async function byText(desktop: Desktop, { text, own }: Query): Promise<Matches> {
  const words = text.toLowerCase().split(/\s+/);
  const fits = (...parts: string[]): boolean => {
    const all = parts.join(' ').toLowerCase();
    return words.every((word) => all.includes(word));
  };
  const notes: string[] = [];
  // Windows can be searched on a desktop that has no accessibility at all.
  const apps = await readApplications(desktop, own).catch((error: unknown) => {
    notes.push(messageOf(error));
    return [];
  });
  const tree = desktopOf(apps);
  const nodes = flatten(tree).slice(1);
  await readLabels(desktop, nodes);
  const elements = nodes.filter(({ role, name, label = '' }) => fits(role, ROLE_WORDS[role], name, label));
  const windows = (await desktop.windows.list()).filter(
    (window) => (own || window.pid !== OWN_PID) && fits(window.title, windowNode(window).detail),
  );
  return {
    paths: [...pathsOf(tree, elements), ...windows.map((window) => windowPath(window))].slice(0, MAX_LISTED),
    total: elements.length + windows.length,
    notes: [...notes, ...problemsIn(apps)],
  };
}

export function search(desktop: Desktop, query: Query): Promise<Matches> {
  return query.kind === 'selector' ? bySelector(desktop, query) : byText(desktop, query);
}
