// `match`, where each case lists plain values or is `_`.

import { MAX_NESTING, nestedTooDeeply } from '../../script/budget';
import { call, literal, variable, type Expression, type Statement } from '../../script/syntax';
import type { Expressions } from './expressions';
import { child, sourceOf, type Node } from './tree';

/** The numbers and texts of a pattern, or undefined if it has anything else. */
function valuesOf({ name, children }: Node): Node[] | undefined {
  if (name === 'LiteralPattern')
    return children.length === 1 && /^(Number|String)$/.test(children[0]!.name) ? children : undefined;
  const values = name === 'OrPattern' ? children.filter(({ text }) => text !== '|').map(valuesOf) : [undefined];
  return values.every((each) => each !== undefined) ? values.flat() : undefined;
}

export function matchStatement(
  node: Node,
  expressions: Expressions,
  block: (body: Node) => Statement[],
): Statement[] | undefined {
  const clauses = child(node, 'MatchBody')!.children.filter(({ name }) => name === 'MatchClause');
  if (clauses.length > MAX_NESTING) throw nestedTooDeeply(node.line);
  const subject = expressions.scope.temporary(node, 'subject');
  let rest: Statement[] = [];
  for (const clause of clauses.toReversed()) {
    const [, pattern, body, ...more] = clause.children as [Node, Node, Node, ...Node[]];
    const values = pattern.text === '_' ? [] : valuesOf(pattern);
    if (!values || more.length > 0) return undefined;
    const condition: Expression =
      values.length === 0
        ? literal(true)
        : call(
            '(compare)',
            literal('in'),
            variable(subject),
            call('(list)', ...values.map((each) => expressions.one(each))),
          );
    rest = [{ kind: 'if', condition, then: block(body), else: rest, source: sourceOf(clause) }];
  }
  return [
    { kind: 'assign', names: subject, value: expressions.all(node.children.slice(1, -1)), source: sourceOf(node) },
    ...rest,
  ];
}
