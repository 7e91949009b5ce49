// What a part of a script reads, changes and calls, found without following it.

import type { Budget } from '../script/budget';
import type { Expression, Statement } from '../script/syntax';
import type { Changes } from './changes';
import type { Program } from './program';
import { allNodes, assignmentsIn } from './tree';
import { numberIn } from './values';

export interface Usage {
  /** Each assignment to a variable that outlasts a call, with its value if that is an expression. */
  assignments: [name: string, value?: Expression][];
  reads: Set<string>;
  calls: Extract<Expression, { kind: 'call' }>[];
}

export const isLocal = (name: string): boolean =>
  name === 'errorlevel' || (name.includes(':') && !name.startsWith('static '));

/** Includes all that the statements call, and the timers that they start. */
export function usageOf(statements: readonly Statement[], { functions }: Program, budget: Budget): Usage {
  const usage: Usage = { assignments: [], reads: new Set(), calls: [] };
  const bodies = new Set([statements]);
  const visit = (name: string): void => {
    const body = functions.get(name)?.body;
    if (body) bodies.add(body);
  };
  for (const body of bodies) {
    const nodes = allNodes(body);
    budget.spend(nodes.length / 4, body[0]?.source.line ?? 1);
    for (const assignment of assignmentsIn(body)) if (!isLocal(assignment[0])) usage.assignments.push(assignment);
    for (const node of nodes) {
      if (node.kind === 'variable') usage.reads.add(node.name);
      if (node.kind !== 'call') continue;
      usage.calls.push(node);
      visit(node.name);
      const [target] = node.name.endsWith(':settimer') ? node.args : [];
      const timer = target?.kind === 'variable' ? target.name : target?.kind === 'literal' ? target.value : undefined;
      if (typeof timer === 'string')
        for (const kind of ['label', 'function']) visit(`${kind}:${timer.toLowerCase().split(':').at(-1)}`);
    }
  }
  return usage;
}

/** Whether a value is on or off, if it is 0, 1 or empty. */
function switchedTo(value: Expression | undefined): boolean | undefined {
  const given = value?.kind === 'call' && value.name === 'operator:autoTrim' ? value.args[0] : value;
  if (given?.kind !== 'literal') return undefined;
  const number = given.value === '' ? 0 : numberIn(given.value);
  return number === 0 || number === 1 ? number === 1 : undefined;
}

function isNegation(name: string, value: Expression | undefined): boolean {
  if (value?.kind !== 'call' || !['operator:!', 'operator:^', 'operator:-'].includes(value.name)) return false;
  const [first, second] = value.args;
  const isSelf = (operand?: Expression): boolean =>
    operand?.kind === 'variable'
      ? operand.name === name
      : operand?.kind === 'call' && operand.name === 'operator:orZero' && isSelf(operand.args[0]);
  if (value.name === 'operator:-') return switchedTo(first) === true && isSelf(second);
  return isSelf(first) && (!second || switchedTo(second) === true);
}

/** The variables that are only ever on or off, each with its state once the script has started. */
export function switchesOf(
  start: readonly Statement[],
  startUsage: Usage,
  hotkeys: readonly Usage[],
): Map<string, boolean> {
  const switches = new Map<string, boolean>();
  const others = new Set<string>();
  for (const [name, value] of hotkeys.flatMap(({ assignments }) => assignments)) {
    if (switchedTo(value) !== undefined || isNegation(name, value)) switches.set(name, false);
    else others.add(name);
  }
  const plain = new Set(start.flatMap((statement) => (statement.kind === 'assign' ? [statement.value] : [])));
  for (const [name, value] of startUsage.assignments) {
    const state = value && plain.has(value) ? switchedTo(value) : undefined;
    if (state === undefined) others.add(name);
    else if (switches.has(name)) switches.set(name, state);
  }
  for (const name of others) switches.delete(name);
  return switches;
}

const ACTS =
  /:(send\w*|click|mouse(move|click\w*)|run(wait)?|dllcall|win(activate|close|move|m[a-z]+ize))$|^write:(a_)?clipboard$/;

/**
 * For a thread, the variables that it reads and that another hotkey may change meanwhile. Hotkeys that send input
 * often use the same names for their own purposes, so of those only the switches count.
 */
export function changesBy(
  hotkeys: readonly Usage[],
  switches: ReadonlyMap<string, boolean>,
): (reader: Usage, reads: ReadonlySet<string>) => Changes {
  const setters = new Map<string, { usage: Usage; states: boolean[] }[]>();
  for (const usage of hotkeys) {
    const acts = usage.calls.some(({ name }) => ACTS.test(name));
    for (const [name, value] of usage.assignments) {
      if (acts && !switches.has(name)) continue;
      const state = switchedTo(value);
      const states = !switches.has(name) ? [] : state === undefined ? [true, false] : [state];
      if (!setters.has(name)) setters.set(name, []);
      setters.get(name)!.push({ usage, states });
    }
  }
  return (reader, reads) =>
    new Map(
      [...reads].flatMap((name): [string, boolean[]][] => {
        const others = setters.get(name)?.filter(({ usage }) => usage !== reader) ?? [];
        return others.length === 0 ? [] : [[name, [...new Set(others.flatMap(({ states }) => states))]]];
      }),
    );
}
