// Translates Python's expressions. Operators become built-ins whose names are in brackets, which no script can write.

import { nestedTooDeeply, MAX_NESTING } from '../../script/budget';
import { call, literal, variable, type Expression, type ScriptFunction, type Statement } from '../../script/syntax';
import { numberLiteral, stringLiteral } from './literals';
import { Scope, namesIn } from './scope';
import { child, inner, sourceOf, split, type Node } from './tree';

const LOGIC = /^(and|or|not|in|is|CompareOp)$/;

export const unsupported = (what: string): Expression => ({ kind: 'unsupported', cause: `${what} is not imported` });
const assign = (name: string, value: Expression): Expression => ({ kind: 'assign', name, value });
/** Evaluates all, and gives the last. */
const inOrder = (...all: Expression[]): Expression => call('(last)', ...all);

const choicesIn = (value: Expression): Expression[] =>
  value.kind === 'call' && value.name === '(one of)' ? value.args.slice(1) : [value];

/** The operands and operators of a condition, in the order in which they are written. */
function flatten(node: Node): Node[] {
  const isLogic = /^(Binary|Unary)Expression$/.test(node.name) && node.children.some(({ name }) => LOGIC.test(name));
  return isLogic ? node.children.flatMap(flatten) : [node];
}

/** Whether only the truth of an operand counts, because it is part of the condition of `if` or `while`. */
function isTested({ parent }: Node): boolean {
  if (!parent || /^(If|While)Statement$/.test(parent.name)) return parent !== undefined;
  const isLogic =
    parent.children.some(({ name }) => LOGIC.test(name)) && /^(Binary|Unary)Expression$/.test(parent.name);
  const isPlainBracket = parent.name === 'ParenthesizedExpression' && !/Binary/.test(parent.parent!.name);
  const isJoined =
    parent.name === 'ParenthesizedExpression' && /^(and|or)$/.test(parent.parent!.children[1]?.name ?? '');
  return (isLogic || isPlainBracket || isJoined) && isTested(parent);
}

export class Expressions {
  constructor(
    readonly scope: Scope,
    /** Results that are decided before the translation, such as that of a stop key. */
    readonly decided: ReadonlyMap<Node, Expression>,
  ) {}

  /** One expression, or a tuple without brackets. */
  readonly all = (nodes: Node[]): Expression =>
    nodes.length === 1 ? this.one(nodes[0]!) : call('(list)', ...split(nodes).map((part) => this.item(part)));

  one(node: Node): Expression {
    const { name, children } = node;
    const [first, second, third, , fifth] = children as [Node, Node, Node, Node, Node];
    const decided = this.decided.get(node);
    if (decided) return decided;
    switch (name) {
      case 'VariableName':
        return variable(this.scope.resolve(node.text));
      case 'Number':
        return numberLiteral(node);
      case 'Boolean':
        return literal(node.text === 'True');
      case 'None':
      case 'Ellipsis':
        return literal(null);
      case 'String':
      case 'FormatString':
        return stringLiteral(node, this.all);
      case 'ContinuedString':
        return call('(join)', ...children.map((each) => this.one(each)));
      case 'ParenthesizedExpression':
        return this.all(inner(node));
      case 'TupleExpression':
      case 'ArrayExpression':
        return call('(list)', ...split(inner(node)).map((part) => this.item(part)));
      case 'SetExpression':
        return call('(set)', ...split(inner(node)).map((part) => this.item(part)));
      case 'DictionaryExpression':
        if (child(node, '**')) return unsupported('"**" in a dictionary');
        return call('(dict)', ...inner(node).flatMap((each) => (/^[:,]$/.test(each.name) ? [] : [this.one(each)])));
      case 'ArrayComprehensionExpression':
        return this.comprehension(inner(node), '(call)');
      case 'ComprehensionExpression':
        return this.comprehension(inner(node), '(generate)');
      case 'ConditionalExpression': {
        const [then, otherwise] = [this.one(first), this.one(fifth)];
        const choice: Expression = { kind: 'choice', condition: this.one(third), then, else: otherwise };
        const choices = [then, otherwise].flatMap(choicesIn);
        return choices.every(({ kind }) => kind === 'literal') ? call('(one of)', choice, ...choices) : choice;
      }
      case 'NamedExpression':
        return assign(this.scope.resolve(first.text), this.one(third));
      case 'LambdaExpression':
        return this.lambda(node);
      case 'UnaryExpression':
      case 'BinaryExpression':
        if (children.some((each) => LOGIC.test(each.name))) return this.logic(flatten(node));
        if (name === 'UnaryExpression') return call('(operator)', literal(first.text), literal(0), this.one(second));
        return call('(operator)', literal(second.text), this.one(first), this.one(third));
      case 'MemberExpression':
        return second.name === '.' ? call('(attribute)', this.one(first), literal(third.text)) : this.subscript(node);
      case 'CallExpression':
        return this.call(first, second);
      default:
        return unsupported('this kind of expression');
    }
  }

  /** What stands between the square brackets of a member expression. */
  indexOf(member: Node): Node[] {
    const { children } = member;
    return children[1]!.name === 'Subscript' ? inner(children[1]!) : children.slice(2, -1);
  }

  /** Defines a function. Its default values are computed here, and kept in variables. */
  define(
    name: string,
    list: Node | undefined,
    scopeOf: (names: string[]) => Scope,
    body: (scope: Scope) => Statement[],
  ): Expression {
    const given = split(list?.children.filter((each) => !/^([()]|TypeDef)$/.test(each.name)) ?? []);
    const named = given.filter((part) => part.some((each) => each.name === 'VariableName'));
    const nameOf = (part: Node[]): string => part.find((each) => each.name === 'VariableName')!.text;
    const scope = scopeOf(named.map(nameOf));
    const defaults: Expression[] = [];
    const parameters = named.map((part): ScriptFunction['parameters'][number] => {
      const keyword = part[0]!.name === 'VariableName' ? nameOf(part) : part[0]!.text;
      const parameter = { name: scope.resolve(nameOf(part)), keyword };
      if (part[1]?.name !== 'AssignOp') return parameter;
      const kept = `@${part[0]!.from}:${keyword}`;
      defaults.push(assign(kept, this.all(part.slice(2))));
      return { ...parameter, default: variable(kept) };
    });
    const statements = body(scope);
    return inOrder(
      ...defaults,
      literal({ kind: 'function', name, parameters, locals: scope.locals(), body: statements }),
    );
  }

  private item(part: Node[]): Expression {
    if (part.length === 1) return this.one(part[0]!);
    if (part.length === 2 && part[0]!.name === '*') return call('(spread)', this.one(part[1]!));
    return part[1]?.name === 'for' ? this.comprehension(part, '(generate)') : unsupported('this kind of argument');
  }

  private call(callee: Node, list: Node): Expression {
    const parts = inner(list).some(({ name }) => name === 'for') ? [inner(list)] : split(inner(list));
    const isNamed = (part: Node[]): boolean => part.length === 3 && part[1]!.text === '=';
    const args = parts.filter((part) => !isNamed(part)).map((part) => this.item(part));
    const named = parts.filter(isNamed).map(([key, , value]): [string, Expression] => [key!.text, this.one(value!)]);
    const [owner, dot, method] = callee.children as [Node, Node?, Node?];
    if (callee.name !== 'MemberExpression' || dot?.name !== '.')
      return { kind: 'call', name: '(call)', args: [this.one(callee), ...args], named };
    const holder = literal(owner.name === 'VariableName' ? this.scope.resolve(owner.text) : null);
    return { kind: 'call', name: '(method)', args: [this.one(owner), literal(method!.text), holder, ...args], named };
  }

  private subscript(node: Node): Expression {
    const owner = this.one(node.children[0]!);
    const index = this.indexOf(node).flatMap((each) => (each.name === 'Slice' ? each.children : [each]));
    if (!index.some(({ name }) => name === ':')) return call('(item)', owner, this.all(index));
    if (index.some(({ name }) => name === ',')) return unsupported('a slice of several dimensions');
    return call('(slice)', owner, ...split(index, ':').map(([end]) => (end ? this.one(end) : literal(null))));
  }

  /** The parser binds `not` more loosely than `and`, and does not chain comparisons, so the order is made here. */
  private logic(tokens: Node[]): Expression {
    if (tokens.length > 4 * MAX_NESTING) throw nestedTooDeeply(tokens[0]!.line);
    const operand = (value: Expression): Expression => (isTested(tokens[0]!) ? call('(truth)', value) : value);
    for (const kind of ['or', 'and'] as const) {
      const parts = split(tokens, kind);
      if (parts.length > 1)
        return parts.map((part) => operand(this.logic(part))).reduce((left, right) => ({ kind, left, right }));
    }
    if (tokens[0]!.name === 'not') return call('(not)', this.logic(tokens.slice(1)));
    const compare = (left: Expression, rest: Node[]): Expression => {
      const at = rest.findIndex(({ name }) => !LOGIC.test(name));
      const words = rest.slice(0, at).map(({ text }) => text);
      const test = (right: Expression): Expression => call('(compare)', literal(words.join(' ')), left, right);
      const operand = this.one(rest[at]!);
      if (at === rest.length - 1) return test(operand);
      const middle = this.scope.temporary(rest[at]!, 'compared');
      return { kind: 'and', left: test(assign(middle, operand)), right: compare(variable(middle), rest.slice(at + 1)) };
    };
    return tokens.length === 1 ? this.one(tokens[0]!) : compare(this.one(tokens[0]!), tokens.slice(1));
  }

  private lambda(node: Node): Expression {
    return this.define(
      'lambda',
      child(node, 'ParamList'),
      (names) => new Scope(`${node.from}:`, this.scope, names),
      (scope) => {
        const value = new Expressions(scope, this.decided).one(node.children.at(-1)!);
        return [{ kind: 'return', value, source: sourceOf(node) }];
      },
    );
  }

  /** A comprehension with one `for` is a function that builds a list. */
  private comprehension(nodes: Node[], how: '(call)' | '(generate)'): Expression {
    const [[element, ...extra], clause = [], ...more] = split(nodes, 'for') as [Node[], ...Node[][]];
    const [targets = [], rest = []] = split(clause, 'in');
    const [items = [], ...tests] = split(rest, 'if');
    const isPlain = targets.every(({ name }) => name === 'VariableName' || name === ',');
    if (extra.length > 0 || more.length > 0 || !isPlain) return unsupported('this kind of comprehension');
    const scope = new Scope(`${targets[0]!.from}:`, this.scope, namesIn(targets));
    const own = new Expressions(scope, this.decided);
    const source = sourceOf(nodes[0]!.parent!);
    const result = scope.temporary(targets[0]!, 'list');
    const given = scope.temporary(targets[0]!, 'items');
    const value = call('(collect)', variable(result), own.one(element!));
    let step: Statement = { kind: 'assign', names: result, value, source };
    for (const test of tests.reverse()) step = { kind: 'if', condition: own.all(test), then: [step], source };
    const names = namesIn(targets).map((name) => scope.resolve(name));
    const bound = targets.length === 1 ? names[0]! : names;
    const counter = scope.temporary(targets[0]!, 'round');
    const next: Statement = {
      kind: 'assign',
      names: bound,
      value: call('(round)', variable(given), variable(counter)),
      source,
    };
    const atPlayTime: Statement[] = [
      { kind: 'assign', names: result, value: literal(''), source },
      { kind: 'loop', times: call('(rounds)', variable(given)), counter, body: [next, step], source },
      { kind: 'return', value: call('(collected)', variable(result)), source },
    ];
    const body: Statement[] = [
      { kind: 'if', condition: call('(is parts)', variable(given)), then: atPlayTime, source },
      { kind: 'each', names: bound, list: variable(given), body: [step], source },
      { kind: 'return', value: variable(result), source },
    ];
    const parameters = [{ name: given }, { name: result }];
    const build = literal({ kind: 'function', name: 'comprehension', parameters, locals: scope.locals(), body });
    return call(how, build, call('(lines)', this.all(items)), call('(list)'));
  }
}
