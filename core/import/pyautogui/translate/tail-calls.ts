// Many scripts start again by letting a function call itself as its last act. That is a loop.

import { child, descendants, statementsIn, type Node } from './tree';

const isBareReturn = (node: Node | undefined): boolean =>
  node?.name === 'ReturnStatement' && node.children.length === 1;

/** The bodies of a statement after which it does nothing more, and which no handler of its own guards. */
function lastBodies({ name, children }: Node): Node[] {
  const bodies = children.filter((each) => each.name === 'Body');
  if (name === 'IfStatement') return bodies;
  return name === 'TryStatement' && !children.some((each) => each.name === 'finally') ? bodies.slice(1) : [];
}

function lastStatements(body: Node, isLast: boolean): Node[] {
  return statementsIn(body).flatMap((each, i, all) => {
    const ends = each.name === 'ReturnStatement' || isBareReturn(all[i + 1]) || (isLast && i === all.length - 1);
    return [...(ends ? [each] : []), ...lastBodies(each).flatMap((inside) => lastStatements(inside, ends))];
  });
}

/** The statements by which a function without parameters starts itself again. */
export function tailCalls(definition: Node): Node[] {
  const name = child(definition, 'VariableName')!.text;
  const body = child(definition, 'Body')!;
  // Inside a method, its own name stands for something else.
  const isMethod =
    definition.parent!.name === 'DecoratedStatement' || definition.parent!.parent?.name === 'ClassDefinition';
  if (isMethod || child(definition, 'ParamList')!.children.length > 2) return [];
  const isCall = ({ children }: Node): boolean => children.at(-1)?.text === `${name}()`;
  const calls = lastStatements(body, true).filter(
    (each) => /^(Expression|Return)Statement$/.test(each.name) && each.children.length <= 2 && isCall(each),
  );
  // A call on its own drops the result, which a loop would pass on.
  const givesValue = descendants(body).some(
    (each) => each.name === 'ReturnStatement' && !isBareReturn(each) && !isCall(each),
  );
  return givesValue ? calls.filter((each) => each.name === 'ReturnStatement') : calls;
}
