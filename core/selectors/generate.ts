// Selector generation: takes a snapshot and one of its elements, and returns a selector for that element. It lists
// candidate selectors, gives each a cost, and picks the cheapest that matches nothing else.

import { ElementGoneError, type ElementNode } from '../model/elements/node';
import type { Role } from '../model/elements/roles';
import { withoutHidden, pathTo } from '../model/elements/tree';
import { cardScopesOf, rowAnchorOf } from './anchors';
import { formatSelector } from './format';
import {
  counterPattern,
  hasStableName,
  isClassName,
  isParagraph,
  isStableId,
  openingPattern,
  prefixPattern,
} from './identity';
import { FIELD_ROLES, closest, labelFinder } from './layout';
import { MAX_PARTS, MAX_SELECTOR_LENGTH } from './parse';
import { newPart, type Attribute, type Part } from './selector';
import { TreeIndex } from './tree-index';

export { interactiveIn } from './interactive';

/** The cost of each way to identify an element. The cheapest unique candidate wins. */
const COST = { pattern: 9, name: 10, label: 20, id: 30, beside: 32, pair: 35, role: 100, className: 110 };
/**
 * The extra cost of each way to disambiguate an element. A row inferred from the layout is unreliable, so costs more.
 */
const EXTRA = { declaredRow: 12, scope: 40, child: 5, layoutRow: 60, card: 70 };
const MAX_EXACT_LENGTH = 500;
/** Leaves room for one more part with :nth. */
const MAX_SCOPE_LENGTH = MAX_SELECTOR_LENGTH / 4;

/** Ancestors that mean something even without a name. The boxes between them come and go with the layout. */
const LANDMARKS: Role[] = [
  ...(['window', 'dialog', 'alert', 'document', 'menubar', 'menu', 'toolbar', 'statusbar', 'titlebar'] as const),
  ...(['tablist', 'list', 'tree', 'table', 'combobox'] as const),
];

const ROW_HOLDERS: Role[] = ['table', 'tree', 'list'];
const HOLDS_INPUT: Role[] = ['textbox', 'password', 'combobox', 'spinbutton', 'slider'];

interface Candidate {
  parts: Part[];
  cost: number;
}

const byCost = (a: Candidate, b: Candidate): number => a.cost - b.cost;

/** Detects numbered ids such as "delete-3" and "delete-4", which move to another row when a row is inserted. */
function isCounted(id: string, all: TreeIndex): boolean {
  const stem = (text: string): string => text.replace(/\d+/g, '0');
  return all.nodes.some((other) => other.id !== undefined && other.id !== id && stem(other.id) === stem(id));
}

/** The single-part selectors for the last element of an ancestor path. `all` includes hidden elements too. */
function ownCandidates(ancestorPath: ElementNode[], all: TreeIndex): Candidate[] {
  const node = ancestorPath.at(-1)!;
  const { role, name, label, id, value = '' } = node;
  const candidate = (cost: number, ...tests: [Attribute, string | RegExp][]): Candidate => ({
    parts: [newPart({ role, attributes: tests.map(([attribute, wanted]) => ({ attribute, wanted })) })],
    cost,
  });
  const byText = (attribute: 'name' | 'label', text: string): Candidate[] => {
    const pattern = counterPattern(text) ?? prefixPattern(text);
    const loose = pattern && candidate(COST[attribute] - COST.name + COST.pattern, [attribute, pattern]);
    // If the pattern also matches a different text, the part that it omits is needed to identify the element.
    const safe = loose && all.select(loose.parts).every((each) => each[attribute] === text);
    if (safe) return [loose];
    const cost = isClassName(text) ? COST.className : COST[attribute];
    return text.length <= MAX_EXACT_LENGTH ? [candidate(cost, [attribute, text])] : [];
  };
  const names = hasStableName(ancestorPath) ? byText('name', name) : [];
  const others = [
    ...(label?.trim() ? byText('label', label) : []),
    ...(id && isStableId(id) && !isCounted(id, all) ? [candidate(COST.id, ['id', id])] : []),
  ];
  const pairs = names.flatMap(({ parts: [named] }) =>
    others.map(({ parts: [other] }) => ({
      parts: [newPart({ role, attributes: [...named!.attributes, ...other!.attributes] })],
      cost: COST.pair,
    })),
  );
  // Do not use the label alone for a named control. The label may belong to its group, and so match a replacement.
  const borrowed = names.length > 0 && label !== name && !HOLDS_INPUT.includes(role);
  const alone = others.filter(({ parts: [other] }) => !borrowed || other!.attributes[0]!.attribute !== 'label');
  const opening = isParagraph(node) ? openingPattern(value) : undefined;
  const own = [...names, ...alone, ...pairs, ...(opening ? [candidate(COST.name, ['value', opening])] : [])];
  // A bare role would go on matching after the element had been replaced by another.
  return (own.some(({ cost }) => cost < COST.role) ? own : [...own, candidate(COST.role)]).sort(byCost);
}

function within(scope: Candidate, own: Candidate, axis: Part['axis']): Candidate {
  return {
    parts: [...scope.parts, { ...own.parts[0]!, axis }],
    cost: scope.cost + own.cost + EXTRA.scope + (axis === 'child' ? EXTRA.child : 0),
  };
}

/** Extends an element's own candidates with ones that use nearby text: its label, its row or its card. */
function withAnchors(own: Candidate[], node: ElementNode, index: TreeIndex): Candidate[] {
  const unnamed = own.every(({ cost }) => cost >= COST.id);
  const label = unnamed && FIELD_ROLES.includes(node.role) ? labelFinder(index, index.nodes)(node) : undefined;
  const beside =
    label && label.length <= MAX_EXACT_LENGTH
      ? [{ parts: [newPart({ role: node.role, beside: label })], cost: COST.beside }]
      : [];
  const isUnique = ({ parts }: Candidate): boolean => index.select(parts).length === 1;
  const inTable = closest(index, node, ({ role }) => ROW_HOLDERS.includes(role)) !== undefined;
  if (!inTable && [...own.filter(({ cost }) => cost < COST.role), ...beside].some(isUnique)) return [...own, ...beside];

  const anchor = rowAnchorOf(index, node);
  const inRow = (anchor ? own : []).map(({ parts: [part], cost }) => ({
    parts: [{ ...part!, row: anchor!.texts }],
    // Combined with a row, a bare role is as specific as a label.
    cost: Math.min(cost, COST.label) + (anchor!.declared ? EXTRA.declaredRow : EXTRA.layoutRow),
  }));
  if (anchor?.required) return inRow;
  const [best] = [...own, ...beside].sort(byCost);
  const inCards = [...cardScopesOf(index, node)].map((scope, distance) => ({
    parts: [...scope, { ...best!.parts[0]!, axis: 'child' as const }],
    cost: best!.cost + EXTRA.card + distance,
  }));
  return [...own, ...beside, ...inRow, ...inCards];
}

/**
 * The shortest stable selector that matches only `node` among the visible elements of `tree`. For a hidden node, the
 * selector is unique in the whole tree.
 */
export function generateSelector(tree: ElementNode, node: ElementNode): string {
  const ancestorPath = pathTo(tree, node.ref);
  if (ancestorPath.length === 0) throw new ElementGoneError();
  const all = new TreeIndex(tree);
  const shown = new TreeIndex(withoutHidden(tree));
  const index = shown.nodes.some(({ ref }) => ref === node.ref) ? shown : all;
  const indexed = index.nodes.find(({ ref }) => ref === node.ref)!;

  /** Selectors for the ancestors, nearest first. `unique` marks those that match nothing else. */
  const scopes: (Candidate & { depth: number; unique: boolean })[] = [];
  const identify = (own: Candidate[], depth: number): Candidate | undefined => {
    const simple = own.filter(({ parts }) => parts.length === 1);
    const scoped = scopes.flatMap((scope) =>
      simple.flatMap((each) => [
        within(scope, each, 'descendant'),
        ...(scope.depth === depth - 1 ? [within(scope, each, 'child')] : []),
      ]),
    );
    return [...own, ...scoped].sort(byCost).find(({ parts }) => {
      const matches = index.select(parts);
      return matches.length === 1 && matches[0]!.ref === ancestorPath[depth]!.ref;
    });
  };

  // Skip the root: it contains everything, so it cannot narrow a search.
  for (let depth = 1; depth < ancestorPath.length - 1; depth++) {
    const own = ownCandidates(ancestorPath.slice(0, depth + 1), all).filter(
      ({ cost }) => cost < COST.role || (cost === COST.role && LANDMARKS.includes(ancestorPath[depth]!.role)),
    );
    const best = identify(own, depth);
    const ways = [...(best ? [best] : []), ...own.filter((each) => each !== best)].filter(
      ({ parts }) => parts.length < MAX_PARTS && formatSelector({ parts }).length < MAX_SCOPE_LENGTH,
    );
    scopes.unshift(...ways.map((way) => ({ ...way, depth, unique: way === best })));
  }

  const own = withAnchors(ownCandidates(ancestorPath, all), indexed, index).sort(byCost);
  const best = identify(own, ancestorPath.length - 1);
  if (best) return formatSelector(best);
  const scope = scopes.find(({ unique }) => unique);
  const simplest = own.find(({ parts }) => parts.length === 1)!;
  const { parts } = scope ? within(scope, simplest, 'descendant') : simplest;
  const nth = index.select(parts).findIndex(({ ref }) => ref === node.ref);
  return formatSelector({ parts: [...parts.slice(0, -1), { ...parts.at(-1)!, nth }] });
}
