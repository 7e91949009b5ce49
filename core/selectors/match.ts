// Runs a parsed selector on a snapshot. Returns the matching elements, or lines that explain a miss.

import { plural, printable, quote } from '../base/text/format';
import { describeElement, nameElement } from '../model/elements/describe';
import type { ElementNode } from '../model/elements/node';
import { rowAnchorOf } from './anchors';
import { withPartTimeout, checksOf, nodesMatching } from './checks';
import { formatPart, formatSelector } from './format';
import { labelFinder } from './layout';
import { NO_RELATIONS, hasRelations, type Part, type Selector } from './selector';
import { TreeIndex } from './tree-index';

const MAX_NEAR = 4;
const MAX_LISTED = 8;
/** An element with the wrong role is listed as a near miss only if it scores above this, which needs a similar name. */
const WORTH_LISTING = 0.15;

/** The matches in reading order. The root itself may be one. */
export function select(tree: ElementNode, selector: Selector): ElementNode[] {
  return new TreeIndex(tree).select(selector.parts);
}

/** How many elements the `:nth` at the end of a selector chooses from. */
export function countBeforeNth(tree: ElementNode, { parts }: Selector): number {
  return select(tree, { parts: [...parts.slice(0, -1), { ...parts.at(-1)!, nth: undefined }] }).length;
}

/** Why one element does not fit a part, or undefined if it does. */
function describeMismatch(node: ElementNode, part: Part): string | undefined {
  const failed = checksOf(part).find((check) => !check.passes(node));
  return failed && `${nameElement(node)} ${failed.why(node)}`;
}

/** A line for each of the first few elements. */
export function listElements(nodes: readonly ElementNode[]): string[] {
  const more = nodes.length - MAX_LISTED;
  return [...nodes.slice(0, MAX_LISTED).map(describeElement), ...(more > 0 ? [`and ${more} more`] : [])];
}

function nearMisses(pool: readonly ElementNode[], part: Part): string[] {
  const checks = checksOf(part);
  const hasRole = (part.role ?? part.kind) !== undefined;
  const failures = withPartTimeout(part, () => pool.map((node) => checks.filter((check) => !check.passes(node))));
  const scored = pool.flatMap((node, i) => {
    const failed = failures[i]!;
    const score = failed.reduce((product, check) => product * check.nearness(node), 1);
    const rightRole = hasRole && failed[0] !== checks[0];
    const namesake = !rightRole && part.attributes.length > 0 && score > WORTH_LISTING;
    return rightRole || namesake || (!hasRole && part.attributes.length === 0) ? [{ node, score }] : [];
  });
  scored.sort((a, b) => b.score - a.score);
  return [...new Set(scored.slice(0, MAX_NEAR).map(({ node }) => describeMismatch(node, part)!))];
}

/** Describes the rows or labels of the elements that fail only the part's :row, :beside or :has. */
function explainRelations(index: TreeIndex, alike: ElementNode[], part: Part): string[] {
  const subject = formatPart({ ...part, nth: undefined, ...NO_RELATIONS });
  const listed = (texts: (string | undefined)[]): string =>
    [...new Set(texts.flatMap((text) => (text ? quote(text) : [])))].join(', ');
  const first = alike.slice(0, MAX_LISTED);
  const rows = part.row ? listed(first.map((node) => rowAnchorOf(index, node)?.texts[0])) : '';
  if (rows) return [`${subject} is in the rows of ${rows}${alike.length > first.length ? ', and more' : ''}`];
  const labels = part.beside === undefined ? '' : listed(first.map(labelFinder(index, index.nodes)));
  if (labels) return [`${subject} is beside ${labels}`];
  return [`${subject} has ${plural(alike.length, 'match', 'matches')} elsewhere`];
}

function explainPart(index: TreeIndex, from: ElementNode[] | undefined, part: Part): string[] {
  const pool = index.reach(from, part.axis);
  const fitting = index.fitting(pool, part).length;
  if (fitting > 0) {
    return [
      `${formatPart({ ...part, nth: undefined })} has only ${plural(fitting, 'match', 'matches')}; :nth counts from 0`,
    ];
  }
  const missing = `nothing ${from ? 'there ' : ''}matches ${formatPart(part)}`;
  const alike = hasRelations(part) ? nodesMatching(pool, part) : [];
  if (alike.length > 0) return [missing, ...explainRelations(index, alike, part)];
  const [deeper] = from && part.axis === 'child' ? nodesMatching(index.reach(from, 'descendant'), part) : [];
  if (deeper) return [missing, `${nameElement(deeper)} lies deeper; write ">>" in place of ">"`];
  const near = nearMisses(pool, part);
  if (near.length > 0 || pool.length === 0) return [missing, ...near];
  return [missing, `the roles there are ${[...new Set(pool.map(({ role }) => role))].sort().join(', ')}`];
}

/** Explains how far a selector matched, and why the nearest candidates fail. Empty if it matches a visible element. */
export function explainMiss(tree: ElementNode, { parts }: Selector): string[] {
  const index = new TreeIndex(tree);
  const problems = index.nodes.flatMap(({ problem }) => (problem ? [printable(problem.replace(/\n/g, ' '))] : []));
  let from: ElementNode[] | undefined;
  for (const [i, part] of parts.entries()) {
    const matches = index.step(from, part);
    if (matches.length === 0) {
      const found =
        from?.length === 1
          ? nameElement(from[0]!)
          : `${from?.length} of ${formatSelector({ parts: parts.slice(0, i) })}`;
      return [...(from ? [`found ${found}`] : []), ...explainPart(index, from, part), ...problems];
    }
    from = matches;
  }
  if (!from || from.some(({ states }) => states.includes('visible'))) return [];
  return [...new Set(from.slice(0, MAX_NEAR).map((node) => `${nameElement(node)} is there, but not on show`))];
}
