// Many scripts end when keyboard.is_pressed() sees a key. A macro cannot ask that, but Escape always stops it.

import { call, literal, type Expression } from '../../script/syntax';
import { child, descendants, statementsIn, type Node } from './tree';

const QUIET_CALL = /^(print|(\w+\.)?(sleep|keyUp|mouseUp|release)|logg(ing|er)\.\w+|listener\.stop)$/;
const EXIT_CALL = /^(sys\.exit|os\._exit|exit|quit)$/;
const ASKS_KEY = /^(\w+\.)?is_pressed$/;
const MAX_CALL_DEPTH = 4;
/** A script with more tests than this uses them for more than stopping. */
const MAX_TESTS = 20;

export const calleeOf = (node: Node | undefined): string =>
  node?.name === 'CallExpression' ? node.children[0]!.text : '';
const isLoop = ({ name }: Node): boolean => name === 'WhileStatement' || name === 'ForStatement';
const isExit = (node: Node): boolean =>
  node.name === 'ExpressionStatement' && EXIT_CALL.test(calleeOf(node.children[0]));

/** Whether a statement does no more than print, pause or release. A run that is stopped releases what it holds. */
function isQuiet(node: Node): boolean {
  if (node.name === 'IfStatement' && node.children.length === 3 && !node.children[1]!.text.includes('('))
    return statementsIn(node.children[2]!).every(isQuiet);
  return (
    node.name === 'PassStatement' ||
    (node.name === 'AssignStatement' && !node.text.includes('(')) ||
    node.name === 'FunctionDefinition' ||
    (node.name === 'ExpressionStatement' && node.children[0]!.name === 'String') ||
    (node.name === 'ExpressionStatement' && QUIET_CALL.test(calleeOf(node.children[0])))
  );
}

function enclosing(node: Node, fits: (node: Node) => boolean): Node | undefined {
  return node.parent && (fits(node.parent) ? node.parent : enclosing(node.parent, fits));
}

/** Whether a statement is the only one in a `while` to set the flag that it tests, and sets it so that the loop ends. */
function endsLoop(statement: Node, loop: Node): boolean {
  const [, negation, flag] = /^(not +)?(\w+)$/.exec(loop.children[1]!.text) ?? [];
  const settings = descendants(loop).filter(
    ({ name, children }) => name === 'AssignStatement' && children[0]!.text === flag,
  );
  const [only] = settings;
  return settings.length === 1 && only === statement && only.children[2]!.text === (negation ? 'True' : 'False');
}

export class StopKeys {
  constructor(private readonly calls: readonly Node[]) {}

  /** Whether the script does nothing more after a statement. */
  isLast(node: Node | undefined, depth = 0): boolean {
    if (!node || depth > MAX_CALL_DEPTH) return false;
    const block = node.parent!;
    const siblings = statementsIn(block);
    const next = siblings.slice(siblings.indexOf(node) + 1).find((each) => !isQuiet(each));
    if (next) return isExit(next);
    const owner = block.parent;
    if (!owner) return true;
    if (owner.name === 'FunctionDefinition') return this.endsScript(owner, depth);
    const later = owner.children.filter((_, i) => /^(else|finally)$/.test(owner.children[i - 1]?.name ?? ''));
    const isPlainTry = owner.name === 'TryStatement' && later.flatMap(statementsIn).every(isQuiet);
    return (owner.name === 'IfStatement' || isPlainTry) && this.isLast(owner, depth);
  }

  private endsScript(definition: Node | undefined, depth = 0): boolean {
    const name = definition && child(definition, 'VariableName')!.text;
    const uses = this.calls.filter((each) => calleeOf(each) === name).map(({ parent }) => parent!);
    const [use] = uses;
    return uses.length === 1 && use!.name === 'ExpressionStatement' && this.isLast(use, depth + 1);
  }

  /** Whether pressing the key that `asking` tests can only end the script. With `isInverted`, the key makes it false. */
  onlyStops(asking: Node, isInverted = false): boolean {
    const { name, children, parent: outer } = asking.parent!;
    // The parser reads `not pressed and other` as `not (pressed and other)`.
    const isFirstOfAnd = children[0] === asking && children[1]?.name === 'and' && outer?.children[0]?.name === 'not';
    const loopOfAnd = isFirstOfAnd && !isInverted && outer.parent!.name === 'WhileStatement' ? outer.parent : undefined;
    if (loopOfAnd) return !child(loopOfAnd, 'else') && this.isLast(loopOfAnd);
    const rest =
      name === 'BinaryExpression' && children[0] === asking
        ? children
            .slice(1)
            .map(({ text }) => text)
            .join(' ')
        : '';
    const isOpposite =
      (name === 'UnaryExpression' && children[0]!.name === 'not') || /^((==|is) False|!= True)$/.test(rest);
    const test = isOpposite || /^(==|is) True$/.test(rest) ? asking.parent! : asking;
    const isNegated = isOpposite !== isInverted;
    // The key also ends `if other or pressed` and `while other and not pressed`.
    const joiner = isNegated ? 'and' : 'or';
    let whole = test;
    while (
      whole.parent!.name === 'ParenthesizedExpression' ||
      (whole.parent!.children[1]?.name === joiner && !whole.parent!.text.startsWith('not'))
    )
      whole = whole.parent!;
    const statement = whole.parent!;
    if (statement.name === 'WhileStatement') return isNegated && !child(statement, 'else') && this.isLast(statement);
    if (statement.name !== 'IfStatement' || isNegated) return false;
    const body = statement.children[statement.children.indexOf(whole) + 1]!;
    const end = statementsIn(body).find((each) => !isQuiet(each));
    const loop = enclosing(statement, isLoop);
    if (!end && loop?.name === 'WhileStatement' && !child(loop, 'else'))
      return statementsIn(body).some((each) => endsLoop(each, loop)) && this.isLast(loop);
    if (end?.name === 'BreakStatement') return this.isLast(enclosing(end, isLoop));
    if (end?.name === 'ReturnStatement')
      return this.endsScript(enclosing(end, ({ name }) => name === 'FunctionDefinition'));
    return end !== undefined && isExit(end);
  }
}

/** For a loop that only waits until a key is pressed, the call that tests the key. */
export function awaitedKey(loop: Node): Node | undefined {
  const [keyword, test, body, otherwise] = loop.children as [Node, Node, Node, Node?];
  if (keyword.name !== 'while' || otherwise) return undefined;
  const busy = statementsIn(body).filter((each) => !/^(pass|print\(|(\w+\.)?sleep\()/.test(each.text));
  const [only] = busy;
  const leaves = busy.length === 1 && only!.name === 'IfStatement' && only!.children.length === 3;
  const ends = leaves ? statementsIn(only!.children[2]!).filter(({ text }) => !text.startsWith('print(')) : [];
  const asking =
    busy.length === 0 && test.children[0]?.name === 'not'
      ? test.children[1]
      : test.text === 'True' && ends[0]?.name === 'BreakStatement'
        ? only!.children[1]
        : undefined;
  return calleeOf(asking) === 'keyboard.is_pressed' ? asking : undefined;
}

/** The result of each test of a key that only ends the script. */
export function stopKeyTests(script: Node): Map<Node, Expression> {
  const calls = descendants(script).filter(({ name }) => name === 'CallExpression');
  const tests = calls.filter((each) => ASKS_KEY.test(calleeOf(each)));
  if (tests.length > MAX_TESTS || !/\b(import|from)\b.*\bkeyboard\b/.test(script.text)) return new Map();
  const keys = new StopKeys(calls);
  return new Map(
    tests.filter((each) => keys.onlyStops(each)).map((each) => [each, call('(stop key)', literal(each.line))]),
  );
}
