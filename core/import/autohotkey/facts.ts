// Facts about a whole script that its commands need. They are read like settings.

import type { Budget } from '../script/budget';
import type { Expression, Statement } from '../script/syntax';
import { knownText, list, type Value } from '../script/values';
import type { Program } from './program';
import { allNodes, assignmentsIn } from './tree';
import { numberIn } from './values';

const COUNTS_CHARACTERS =
  /^(function:(substr|strlen|instr|chr|regex\w+)|operator:~=|command:string(len|left|right|mid|trim\w+))$/;

/** Whether the script puts any text that Send would take as keys into a variable, a parameter or a result. */
function storesKeys(nodes: readonly (Expression | Statement)[], { functions }: Program, budget: Budget): boolean {
  const defined = [...functions.values()];
  const source = { line: 1, text: '' };
  const stored = nodes.flatMap((node) => {
    if (node.kind === 'call') return functions.has(node.name) ? node.args : [];
    // Unless both are plain texts, the results of a choice may pass through a variable of the macro.
    if (node.kind === 'choice')
      return [node.then, node.else].every(({ kind }) => kind === 'literal') ? [] : [node.then, node.else];
    if (node.kind === 'or') return [node.left, node.right].filter(({ kind }) => kind === 'literal');
    return node.kind === 'each'
      ? node.list
      : node.kind === 'assign' || node.kind === 'return'
        ? (node.value ?? [])
        : [];
  });
  const defaults = defined.flatMap(({ parameters }) => parameters.flatMap((parameter) => parameter.default ?? []));
  return [...stored, ...defaults].some((expression) => {
    const parts = allNodes([{ kind: 'evaluate', source, expression }]);
    budget.spend(parts.length / 10, source.line);
    return parts.some((node) =>
      node.kind === 'literal'
        ? typeof node.value === 'string' && /[{}^+!#]/.test(node.value)
        : node.kind === 'call' && node.name === 'function:chr',
    );
  });
}

/** Whether a part of a script names a carriage return, or counts the characters of a text. */
const seesLineEnds = (node: Expression | Statement): boolean =>
  node.kind === 'literal'
    ? typeof node.value === 'string' && node.value.includes('\r')
    : node.kind === 'call' && COUNTS_CHARACTERS.test(node.name);

/** The texts of each variable that is only ever given fixed ones, and not only numbers. */
function choicesIn(bodies: readonly Statement[][]): [string, Value][] {
  const texts = new Map<string, Set<string | undefined>>();
  for (const [name, value] of bodies.flatMap(assignmentsIn)) {
    const given = value?.kind === 'call' && value.name === 'operator:autoTrim' ? value.args[0] : value;
    const isFixed = given?.kind === 'literal' && (typeof given.value === 'string' || typeof given.value === 'number');
    const plain = name.slice(name.lastIndexOf(':') + 1);
    texts.set(
      plain,
      (texts.get(plain) ?? new Set<string | undefined>()).add(isFixed ? knownText(given.value) : undefined),
    );
  }
  return [...texts].flatMap(([name, found]): [string, Value][] => {
    const all = [...found].filter((text) => text !== undefined);
    const isChoice = all.length === found.size && all.some((text) => text !== '' && numberIn(text) === undefined);
    return isChoice ? [[`:choices:${name}`, list(all.filter((text) => text !== ''))]] : [];
  });
}

export function factsOf(program: Program, budget: Budget): [name: string, value: Value][] {
  const { prelude, start, functions, hotkeys } = program;
  const bodies = [...new Set([prelude, start, ...[...functions.values(), ...hotkeys].map(({ body }) => body)])];
  const nodes = bodies.flatMap(allNodes);
  const numbers = nodes.map((node) => (node.kind === 'variable' ? Number(/\d{1,3}$/.exec(node.name)?.[0] ?? 0) : 0));
  return [
    [':storesKeys', storesKeys(nodes, program, budget)],
    [':seesLineEnds', nodes.some(seesLineEnds)],
    [':largestNumberInName', numbers.reduce((a, b) => Math.max(a, b), 0)],
    ...choicesIn(bodies),
  ];
}
