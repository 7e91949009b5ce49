import { quote } from '../base/text/format';
import { similarity } from '../base/text/match';
import { isFound, withRegexTimeout } from '../base/text/regex-timeout';
import type { ElementNode } from '../model/elements/node';
import { formatWanted } from './format';
import { kindMatcher } from './kinds';
import type { AttributeTest, Part, StateTest } from './selector';

/** One condition of a selector part. */
export interface Check {
  passes(node: ElementNode): boolean;
  /** Completes "the element …" for one that does not pass. */
  why(node: ElementNode): string;
  /** How close a failing element is to passing, from 0 to 1. */
  nearness(node: ElementNode): number;
}

export function fits(text: string | undefined, wanted: string | RegExp): boolean {
  return typeof wanted === 'string' ? text === wanted : text !== undefined && isFound(wanted, text);
}

function attributeCheck({ attribute, wanted }: AttributeTest): Check {
  return {
    passes: (node) => fits(node[attribute], wanted),
    why(node) {
      const text = node[attribute];
      const verb = typeof wanted === 'string' ? 'not' : 'which does not match';
      return text ? `has the ${attribute} ${quote(text)}, ${verb} ${formatWanted(wanted)}` : `has no ${attribute}`;
    },
    nearness: (node) =>
      similarity(node[attribute]?.slice(0, 200) ?? '', typeof wanted === 'string' ? wanted : wanted.source),
  };
}

function stateCheck({ state, on }: StateTest): Check {
  const reason = on ? (state === 'enabled' ? 'is disabled' : `is not ${state}`) : `is ${state}`;
  return { passes: (node) => node.states.includes(state) === on, why: () => reason, nearness: () => 0.9 };
}

function roleCheck({ role, kind }: Part): Check {
  return {
    passes: kind === undefined ? (node) => node.role === role : kindMatcher(kind),
    why: (node) => `has the role ${node.role}, not ${kind ?? role}`,
    nearness: () => 0.25,
  };
}

/** The conditions of a part, except :nth, the most informative first. */
export function checksOf(part: Part): Check[] {
  return [
    ...((part.role ?? part.kind) === undefined ? [] : [roleCheck(part)]),
    ...part.attributes.filter(({ attribute }) => attribute === 'name').map(attributeCheck),
    ...part.attributes.filter(({ attribute }) => attribute !== 'name').map(attributeCheck),
    ...part.states.map(stateCheck),
  ];
}

/** Runs `work`, which checks elements against `part`, with one time limit for all of its regular expressions. */
export function withPartTimeout<T>({ attributes }: Part, work: () => T): T {
  const regex = attributes.map(({ wanted }) => wanted).find((wanted) => typeof wanted !== 'string');
  return regex ? withRegexTimeout(regex, work) : work();
}

export function nodesMatching(nodes: readonly ElementNode[], part: Part): ElementNode[] {
  const checks = checksOf(part);
  return withPartTimeout(part, () => nodes.filter((node) => checks.every((check) => check.passes(node))));
}
