// Translates Python's statements into the language of the lowering.

import { MAX_NESTING, nestedTooDeeply } from '../../script/budget';
import { call, literal, variable, type Expression, type Statement } from '../../script/syntax';
import { ROW_LOOP } from '../builtins/tables';
import { tryExcept, tryFinally, type Handler } from './exceptions';
import { Expressions, unsupported } from './expressions';
import { matchStatement } from './match';
import { Scope, importsOf, namesBoundIn, namesIn } from './scope';
import { polledKeys } from './start-key';
import { awaitedKey } from './stop-key';
import { tailCalls } from './tail-calls';
import { child, descendants, inner, sourceOf, split, statementsIn, type Node } from './tree';

/** The block around the body of a function that starts itself again. */
const RESTART = 'start again';
const RESTART_NOTE =
  'A function that calls itself as its last act is a loop. Python would fail after about 1,000 rounds, and the macro goes on.';

/** What a jump passes on its way out: a loop, or statements that must be played first. */
type Enclosure = { loop: string | undefined } | { cleanup: Statement[] };

/** A clause of a compound statement: its keyword, what follows that, and its body. */
interface Clause {
  keyword: Node;
  head: Node[];
  body: Node;
}

function clausesOf({ children }: Node): Clause[] {
  const bodies = children.filter(({ name }) => name === 'Body');
  return split(children, 'Body').map(([keyword, ...head], i) => ({ keyword: keyword!, head, body: bodies[i]! }));
}

const evaluate = (node: Node, expression: Expression): Statement => ({
  kind: 'evaluate',
  expression,
  source: sourceOf(node),
});
const set = (node: Node, names: string | string[], value: Expression): Statement => ({
  kind: 'assign',
  names,
  value,
  source: sourceOf(node),
});

export class Statements {
  private readonly expressions: Expressions;
  private readonly enclosures: Enclosure[] = [];
  /** The statements that start the function again. */
  private restarts: Node[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly decided: Map<Node, Expression>,
    /** Where the functions that are defined here look for names. Methods do not see those of their class. */
    private readonly outer = scope,
  ) {
    this.expressions = new Expressions(scope, decided);
  }

  block(node: Node | undefined): Statement[] {
    return node ? statementsIn(node).flatMap((each) => this.statement(each)) : [];
  }

  private within(enclosure: Enclosure, work: () => Statement[]): Statement[] {
    this.enclosures.push(enclosure);
    const result = work();
    this.enclosures.pop();
    return result;
  }

  private gap(node: Node, what: string): Statement[] {
    const assigns = namesBoundIn(node).map((name) => this.scope.resolve(name));
    return [{ kind: 'gap', cause: `${what} is not imported`, assigns, source: sourceOf(node) }];
  }

  private statement(node: Node): Statement[] {
    const { children } = node;
    const { all } = this.expressions;
    if (child(node, 'async') && node.name !== 'FunctionDefinition') return this.gap(node, '"async"');
    if (this.restarts.includes(node))
      return [
        evaluate(node, call('(note)', literal(RESTART_NOTE))),
        { kind: 'leave', label: RESTART, source: sourceOf(node) },
      ];
    switch (node.name) {
      case 'PassStatement':
      case 'ScopeStatement':
        return [];
      case 'ExpressionStatement':
        // A text on its own is a comment.
        return children.length === 1 && children[0]!.name === 'String' ? [] : [evaluate(node, all(children))];
      case 'PrintStatement':
        return [evaluate(node, call('print', all(children.slice(1))))];
      case 'ImportStatement':
        return importsOf(node).map(([name, meaning]) =>
          name === '*'
            ? evaluate(node, call('(import all)', literal(meaning)))
            : set(node, this.scope.resolve(name), call('(import)', literal(meaning))),
        );
      case 'AssignStatement':
        return this.assignment(node);
      case 'UpdateStatement': {
        const [target, operator, ...value] = children as [Node, Node, ...Node[]];
        const holder = literal(target.name === 'VariableName' ? this.scope.resolve(target.text) : null);
        // The target is evaluated twice, so it must call nothing.
        if (operator.name !== 'UpdateOp' || descendants(target).some(({ name }) => name === 'CallExpression'))
          return this.gap(node, 'this kind of assignment');
        const result = call('(update)', literal(operator.text.slice(0, -1)), all([target]), all(value), holder);
        return this.assign(node, [target], result);
      }
      case 'IfStatement':
        return this.branches(node, clausesOf(node));
      case 'MatchStatement':
        return (
          matchStatement(node, this.expressions, (body) => this.block(body)) ?? this.gap(node, 'this kind of pattern')
        );
      case 'WhileStatement':
      case 'ForStatement':
        return this.loop(node);
      case 'BreakStatement':
      case 'ContinueStatement':
      case 'ReturnStatement':
        return this.jump(node);
      case 'TryStatement':
        return this.attempt(node);
      case 'WithStatement':
        return this.using(node, split(children.slice(1, -1).filter(({ name }) => name !== '(' && name !== ')')));
      case 'RaiseStatement': {
        const raised = children[1]?.name === 'CallExpression' ? children[1].children[0] : children[1];
        if (raised?.text === 'SystemExit' && raised !== children[1])
          return [
            evaluate(
              node,
              call('sys.exit', ...inner(children[1]!.children[1]!).map((each) => this.expressions.one(each))),
            ),
          ];
        return [evaluate(node, call('(raise)', literal(raised?.text.split('.').at(-1) ?? null)))];
      }
      case 'AssertStatement': {
        const then = [evaluate(node, call('(raise)', literal('AssertionError')))];
        return [{ kind: 'if', condition: call('(not)', all([children[1]!])), then, source: sourceOf(node) }];
      }
      case 'FunctionDefinition':
      case 'ClassDefinition':
        return this.definition(node);
      case 'DecoratedStatement': {
        const [decorator, defined] = children as [Node, Node];
        if (decorator.text.trim() !== '@staticmethod' || defined.name !== 'FunctionDefinition')
          return this.gap(node, 'a decorator');
        const name = this.scope.resolve(child(defined, 'VariableName')!.text);
        return [...this.definition(defined), set(node, name, call('(static)', variable(name)))];
      }
      default:
        return this.gap(node, 'this kind of statement');
    }
  }

  private assignment(node: Node): Statement[] {
    const parts = split(
      node.children.filter(({ name }) => name !== 'TypeDef'),
      'AssignOp',
    );
    if (parts.length === 1) return [];
    const value = this.expressions.all(parts.pop()!);
    if (parts.length === 1) return this.assign(node, parts[0]!, value);
    const kept = this.scope.temporary(node, 'value');
    return [set(node, kept, value), ...parts.flatMap((targets) => this.assign(node, targets, variable(kept)))];
  }

  private assign(node: Node, targets: Node[], value: Expression): Statement[] {
    const { scope, expressions } = this;
    const target = targets[0]!;
    if (targets.length === 1 && target.name === 'VariableName') return [set(node, scope.resolve(target.text), value)];
    if (targets.length === 1 && target.name === 'MemberExpression') {
      const [owner, dot, property] = target.children as [Node, Node, Node];
      if (dot.name === '.')
        return [evaluate(node, call('(set attribute)', value, expressions.one(owner), literal(property.text)))];
      const holder = literal(owner.name === 'VariableName' ? scope.resolve(owner.text) : null);
      const index = expressions.all(expressions.indexOf(target));
      return [evaluate(node, call('(set item)', value, expressions.one(owner), index, holder))];
    }
    if (targets.length === 1 && target.name === 'ParenthesizedExpression')
      return this.assign(node, inner(target), value);
    const isGroup = targets.length === 1 && /^(Tuple|Array)Expression$/.test(target.name);
    const parts = split(isGroup ? inner(target) : targets);
    if ((targets.length === 1 && !isGroup) || parts.some((part) => part.length > 1))
      return [
        set(
          node,
          namesIn(targets).map((name) => scope.resolve(name)),
          unsupported('this kind of assignment'),
        ),
      ];
    const isPlain = parts.every(([part]) => part!.name === 'VariableName');
    const names = parts.map(([part]) => (isPlain ? scope.resolve(part!.text) : scope.temporary(part!, 'part')));
    const rest = isPlain ? [] : parts.flatMap((part, i) => this.assign(node, part, variable(names[i]!)));
    return [set(node, names, call('(unpack)', value, literal(names.length))), ...rest];
  }

  private branches(node: Node, clauses: Clause[]): Statement[] {
    if (clauses.length > MAX_NESTING) throw nestedTooDeeply(node.line);
    return clauses.reduceRight((otherwise: Statement[], { keyword, head, body }): Statement[] => {
      if (keyword.name === 'else') return this.block(body);
      const text = head[0]?.text ?? '';
      // Where a test has shown that a variable is not None, later lines need not test that again.
      const known = (pattern: RegExp): Statement[] => {
        const name = pattern.test(text) ? this.scope.resolve(/^(?:not )?(\w+)/.exec(text)![1]!) : undefined;
        return name === undefined ? [] : [evaluate(node, call('(is not None)', literal(name)))];
      };
      const then = [...known(/^\w+( is not None| ?!= ?None)?$/), ...this.block(body)];
      const source = { line: keyword.line, text: `${keyword.text} ${head[0] ? sourceOf(head[0]).text : ''}:` };
      const rest = [...known(/^(not \w+|\w+( is None| ?== ?None))$/), ...otherwise];
      return [{ kind: 'if', condition: this.expressions.all(head), then, else: rest, source }];
    }, []);
  }

  private loop(node: Node): Statement[] {
    const [{ head, body: bodyNode }, otherwise] = clausesOf(node) as [Clause, Clause?];
    const source = sourceOf(node);
    const awaited = awaitedKey(node);
    if (awaited && !this.decided.has(awaited))
      return [evaluate(node, call('keyboard.wait', this.expressions.all(inner(awaited.children[1]!))))];
    const label = otherwise && `loop ${node.from}`;
    const body = this.within({ loop: label }, () => this.round(node, bodyNode));
    const loop: Statement[] =
      node.name === 'WhileStatement'
        ? [{ kind: 'loop', while: this.expressions.all(head), body, source }]
        : this.forLoop(node, split(head, 'in') as [Node[], Node[]], body);
    return label ? [{ kind: 'block', label, body: [...loop, ...this.block(otherwise.body)], source }] : loop;
  }

  /** The body of a loop. One that only polls keys first waits for one of them. */
  private round(loop: Node, body: Node): Statement[] {
    const tests = polledKeys(loop, (each) => this.decided.has(each));
    if (tests.length === 0) return this.block(body);
    const pressed = this.scope.temporary(loop, 'pressed');
    const keys = tests.map((each) => this.expressions.all(inner(each.children[1]!)));
    for (const [i, each] of tests.entries()) this.decided.set(each, call('(item)', variable(pressed), literal(i)));
    const statements = this.block(body);
    for (const each of tests) this.decided.delete(each);
    return [
      set(tests[0]!, pressed, call('(await keys)', ...keys)),
      ...statements,
      evaluate(loop, call('(poll again)')),
    ];
  }

  /** What is looped over decides between a loop over a table's rows, a counted loop, and writing out each round. */
  private forLoop(node: Node, [targets, given]: [Node[], Node[]], body: Statement[]): Statement[] {
    const source = sourceOf(node);
    const [items, counter, item] = ['items', 'round', 'item'].map((purpose) => this.scope.temporary(node, purpose));
    const list = variable(items!);
    const first = this.assign(node, targets, call('(round)', list, variable(counter!)));
    const counted: Statement = {
      kind: 'loop',
      times: call('(rounds)', list),
      counter,
      body: [...first, ...body],
      source,
    };
    const each = [...this.assign(node, targets, variable(item!)), ...body];
    const when = (test: string, then: Statement, otherwise: Statement): Statement => ({
      kind: 'if',
      condition: call(test, list),
      then: [then],
      else: [otherwise],
      source,
    });
    const rows: Statement = { kind: 'block', label: ROW_LOOP, body: [counted], source };
    return [
      set(node, items!, call('(iterate)', this.expressions.all(given))),
      when('(is table)', rows, when('(is counted)', counted, { kind: 'each', names: item!, list, body: each, source })),
      evaluate(node, call('(forget)', literal(items!), literal(item!), literal(counter!))),
    ];
  }

  private jump(node: Node): Statement[] {
    const source = sourceOf(node);
    const isReturn = node.name === 'ReturnStatement';
    const at = isReturn ? -1 : this.enclosures.findLastIndex((each) => 'loop' in each);
    const passed = this.enclosures.slice(at + 1).reverse();
    const cleanup = passed.flatMap((each) => ('cleanup' in each ? each.cleanup : []));
    if (isReturn) {
      const value = node.children.length > 1 ? this.expressions.all(node.children.slice(1)) : literal(null);
      if (cleanup.length === 0) return [{ kind: 'return', value, source }];
      const kept = this.scope.temporary(node, 'result');
      return [set(node, kept, value), ...cleanup, { kind: 'return', value: variable(kept), source }];
    }
    if (node.name === 'ContinueStatement') return [...cleanup, { kind: 'continue', source }];
    const label = (this.enclosures[at] as { loop?: string } | undefined)?.loop;
    return [...cleanup, label ? { kind: 'leave', label, source } : { kind: 'break', source }];
  }

  private attempt(node: Node): Statement[] {
    const clauses = clausesOf(node);
    const source = sourceOf(node);
    const bodyOf = (name: string): Statement[] =>
      this.block(clauses.find(({ keyword }) => keyword.name === name)?.body);
    const cleanup = bodyOf('finally');
    const guarded = this.within({ cleanup }, () => {
      const handlers = clauses
        .filter(({ keyword }) => keyword.name === 'except')
        .map(({ head, body }): Handler => {
          const [[caught] = [], alias] = split(head, 'as');
          const named = alias ? this.assign(node, alias, call('(repr)')) : [];
          return { names: caught?.text.match(/\w+(?![\w.])/g) ?? [], body: [...named, ...this.block(body)] };
        });
      return tryExcept(node.from, source, bodyOf('try'), handlers, bodyOf('else'));
    });
    const statements = cleanup.length > 0 ? tryFinally(node.from, source, guarded, cleanup) : guarded;
    return [evaluate(node, call('(try)')), ...statements];
  }

  private using(node: Node, [item, ...rest]: Node[][]): Statement[] {
    if (!item) return this.block(node.children.at(-1));
    if (rest.length > MAX_NESTING) throw nestedTooDeeply(node.line);
    const [given, alias] = split(item, 'as') as [Node[], Node[]?];
    const kept = this.scope.temporary(item[0]!, 'context');
    const cleanup = [evaluate(node, call('(exit)', variable(kept)))];
    const body = this.within({ cleanup }, () => this.using(node, rest));
    return [
      set(node, kept, call('(enter)', this.expressions.all(given))),
      ...(alias ? this.assign(node, alias, variable(kept)) : []),
      ...tryFinally(item[0]!.from, sourceOf(node), body, cleanup),
    ];
  }

  private functionBody(definition: Node): Statement[] {
    const name = child(definition, 'VariableName')!.text;
    const isHidden = this.scope.resolve(name) === this.scope.prefix + name;
    this.restarts = isHidden ? [] : tailCalls(definition);
    const body = this.block(child(definition, 'Body'));
    if (this.restarts.length === 0) return body;
    const source = sourceOf(definition);
    return [
      {
        kind: 'loop',
        body: [{ kind: 'block', label: RESTART, body: [...body, { kind: 'return', source }], source }],
        source,
      },
    ];
  }

  private definition(node: Node): Statement[] {
    const name = child(node, 'VariableName')!.text;
    const body = child(node, 'Body')!;
    const prefix = `${node.from}:`;
    const target = this.scope.resolve(name);
    const yields = descendants(body).some((each) => each.name === 'yield');
    if (node.name === 'ClassDefinition') {
      if (!/^(\(\s*(object)?\s*\))?$/.test(child(node, 'ArgList')?.text ?? ''))
        return [set(node, target, call('(unknown)', literal('a class that extends another is not imported')))];
      const members = new Statements(new Scope(prefix, this.scope, [], body), this.decided, this.scope).block(body);
      return [...members, set(node, target, call('(class)', literal(prefix)))];
    }
    if (yields || child(node, 'async'))
      return [set(node, target, call('(unknown)', literal('a function with "yield" or "async" is not imported')))];
    const defined = this.expressions.define(
      name,
      child(node, 'ParamList'),
      (names) => new Scope(prefix, this.outer, names, body),
      (scope) => new Statements(scope, this.decided).functionBody(node),
    );
    return [set(node, target, defined)];
  }
}
