import { forEachChild, parse, type ParsedScript, type SyntaxNode } from 'unbash';
import { InputError } from '../../base/errors';
import { lineAt } from '../../base/text/decode';
import { printable, quote } from '../../base/text/format';
import { MAX_NESTING, nestedTooDeeply } from '../script/budget';
import { SkippedLineError } from '../unread';

/** What is known about a script as a whole. */
export interface Facts {
  /** Whether it tests any value, and so may provide for a missing window or argument. */
  hasTests: boolean;
  /** Whether it uses `$#` or `$@`, to which an empty argument is not the same as none. */
  countsArguments: boolean;
  /** After this line, no command sends input to the window that has the focus, or asks which one that is. */
  lastLineWithFocus: number;
  assigned: Set<string>;
  /** The values of each variable that is only ever given texts that are written out. It is null for the others. */
  constants: Map<string, Set<string> | null>;
  /** The variables that get an argument or the output of a command somewhere. */
  setFromOutside: Set<string>;
  functions: Set<string>;
  /** Whether it uses `$!` or `wait`, which need the process ids of background jobs. */
  usesJobs: boolean;
  /** The variables that stand anywhere but as the window of an xdotool or wmctrl command. */
  usedAsText: Set<string>;
  /** Whether its first line names plain `sh`. */
  isPlainSh: boolean;
  /** Another shell that the first line names. */
  dialect?: 'zsh' | 'ksh';
}

const AS_WINDOW = /(?:\bwindow[a-z]{0,12}(?: --sync)?| -i -[aR]| -i[aR]) +"?\$\{?\w+/g;

function usesFocus(node: SyntaxNode): boolean {
  if (node.type !== 'Command' || ['echo', 'printf'].includes(node.name?.value ?? '')) return false;
  const words = [node.name?.value, ...node.args.map(({ text }) => text)].join(' ');
  const isAimed = /(^| )(--?window|search)\b/.test(words);
  return (
    /\b(xte|getactivewindow|getwindowfocus|_NET_ACTIVE_WINDOW)\b/.test(words) ||
    (!isAimed && / (key|type|click|mousedown)/.test(words))
  );
}

/** Whether the commands in a node may run after those on later lines. */
const mayRunLater = (node: SyntaxNode): boolean =>
  ['Function', 'For', 'ArithmeticFor', 'While', 'Select'].includes(node.type) ||
  (node.type === 'Command' && node.name?.value === 'trap');

function learn(node: SyntaxNode, facts: Facts): void {
  const name = node.type === 'Command' ? node.name?.value : undefined;
  if (
    ['TestCommand', 'Case', 'ArithmeticCommand', 'Default'].includes(node.type) ||
    ['[', 'test', 'getopts'].includes(name ?? '')
  )
    facts.hasTests = true;
  if (node.type === 'Assignment') {
    const { value } = node;
    const earlier = facts.constants.get(node.name);
    const isConstant =
      earlier !== null && value.type === 'Word' && !node.append && !node.index && !/[$`~]/.test(value.text);
    facts.constants.set(node.name, isConstant ? (earlier ?? new Set<string>()).add(value.value) : null);
    facts.assigned.add(node.name);
    if (value.type === 'Word' && /\$\{?[1-9]|\$\((?!\()|`/.test(value.text)) facts.setFromOutside.add(node.name);
  }
  const changes =
    node.type === 'For' || node.type === 'Select'
      ? [node.name.value]
      : node.type === 'ArithmeticWord'
        ? [node.value]
        : [];
  if (node.type === 'Command' && ['read', 'let', 'printf'].includes(name ?? ''))
    for (const { text } of node.args) changes.push(/\w*/.exec(text.replace(/^\W+/, ''))![0]);
  for (const each of changes) facts.constants.set(each, null);
  if (name === 'wait') facts.usesJobs = true;
  if (node.type === 'Function') facts.functions.add(node.name.value);
}

/** The parser reads a substitution once for each one around it, so a deep nest is refused before it starts. */
function checkSubstitutions(text: string): void {
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(/[$<>][({]|[)}]/g)) {
    depth = mark.length === 2 ? depth + 1 : Math.max(0, depth - 1);
    if (depth > MAX_NESTING) throw nestedTooDeeply(lineAt(text, index));
  }
}

/** Finds two errors that the parser lets pass. */
function unreportedError(node: SyntaxNode, text: string): { message: string; pos: number } | undefined {
  if (node.type === 'CommandExpansion' && node.text.startsWith('${'))
    return { message: 'bad substitution', pos: node.pos };
  if (node.type !== 'Command' || !node.name) return undefined;
  const bracket = /[ \t]*\(/y;
  bracket.lastIndex = node.name.end;
  return bracket.test(text) ? { message: "unexpected token '('", pos: node.name.end } : undefined;
}

/** The parser recovers from errors, and reads substitutions only on demand, so the whole tree is searched for them. */
export function parseScript(text: string): { script: ParsedScript; facts: Facts } {
  const facts: Facts = {
    hasTests: false,
    lastLineWithFocus: 0,
    countsArguments: /\$\{?[#@]/.test(text),
    assigned: new Set(),
    constants: new Map(),
    setFromOutside: new Set(),
    functions: new Set(),
    usesJobs: /\$\{?!(?![A-Za-z_])/.test(text),
    usedAsText: new Set(),
    isPlainSh: /^#!.*\b(da)?sh\b/.test(text),
    dialect: /^#!.*\b([zk]sh)\b/.exec(text)?.[1] as Facts['dialect'],
  };
  let lastFocusAt = -1;
  /** `at` is set inside backticks whose positions count in a text of their own. */
  const visit = (node: SyntaxNode, depth: number, at?: number, isInLater = false): void => {
    const lineOf = (position: number): number => lineAt(text, at ?? position);
    if (depth > MAX_NESTING) throw nestedTooDeeply(lineOf(node.pos));
    const error = node.type === 'Script' ? node.errors?.[0] : unreportedError(node, at === undefined ? text : '');
    if (error)
      throw new InputError(`line ${lineOf(error.pos)}: the shell cannot read this: ${printable(error.message)}`);
    learn(node, facts);
    const isLater = isInLater || mayRunLater(node);
    if (usesFocus(node)) lastFocusAt = Math.max(lastFocusAt, isLater || at !== undefined ? text.length : node.end);
    forEachChild(node, (child) =>
      visit(
        child,
        depth + 1,
        at ?? (child.type === 'Script' && child.source !== undefined ? node.pos : undefined),
        isLater,
      ),
    );
  };
  checkSubstitutions(text);
  try {
    const script = parse(text);
    visit(script, 0);
    const others = text.replace(AS_WINDOW, '');
    for (const [, name] of others.matchAll(/\$\{?#?(\w+)/g)) facts.usedAsText.add(name!);
    if (lastFocusAt >= 0) facts.lastLineWithFocus = lineAt(text, lastFocusAt);
    return { script, facts };
  } catch (error) {
    // The parser limits the depth of commands, but not that of every kind of expression.
    throw error instanceof RangeError ? nestedTooDeeply(1) : error;
  }
}

/** Parses a text that the script itself has put together. */
export function parsePart(text: string): ParsedScript {
  try {
    return parseScript(text).script;
  } catch (error) {
    throw error instanceof InputError ? new SkippedLineError(`the shell cannot read ${quote(text)}`) : error;
  }
}
