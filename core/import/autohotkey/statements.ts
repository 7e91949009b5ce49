// Parses the statements of either version. A line that is not understood becomes a gap, and parsing goes on.

import { MAX_NESTING, nestedTooDeeply } from '../script/budget';
import { call, literal, variable, type Expression, type Source, type Statement } from '../script/syntax';
import { SkippedLineError } from '../unread';
import { ExpressionParser, type DefineArrow } from './expression';
import {
  conditionOfCommand,
  legacyChange,
  legacyCommand,
  legacyCondition,
  legacyNumber,
  legacyText,
  splitArguments,
} from './legacy';
import { matchHotkey, matchHotstring, trim, type Line, type Version } from './lines';
import { allNodes, asCondition, evaluate, functionName, labelName, operate, rename, unsupported, write } from './tree';

const NAME = /^[\w#@$\u00a1-\uffff]+/;
const IF_COMMAND = /^if(win(not)?(active|exist)|(not)?(equal|instring|exist)|(less|greater)(orequal)?|msgbox)$/;
const STARTS_EXPRESSION = /^([([.]|\s*(:=|[-+*/.|&^]=|\/\/=|\?\s|(\+\+|--)\s*($|,)))/;

/** What a function says about its variables. */
export interface Declarations {
  /** With `global` or `static` alone, that is the kind of every variable that is not declared. */
  assumed?: string;
  kinds: Map<string, string>;
  /** The assignments of static variables, which are made once. */
  initial: Statement[];
  /** The bodies of the arrow functions inside it, which share its variables. */
  arrows: Statement[];
}

const isSplit = (value: Expression): boolean => value.kind === 'call' && value.name === functionName('strsplit');

export const labelOf = (text: string): string | undefined => /^([^\s,`:(]+):$/.exec(text)?.[1];

export class StatementParser {
  declarations: Declarations = { kinds: new Map(), initial: [], arrows: [] };
  /** Gaps that are reported even if nothing leads to their line. */
  readonly strays: Statement[] = [];
  /** The lines that are left, with the next one last. */
  private readonly lines: Line[];
  /** The variables that have been given the result of StrSplit. */
  private readonly splitNames = new Set<string>();
  private depth = 0;
  private count = 0;

  constructor(
    lines: readonly Line[],
    readonly version: Version,
    private readonly defineArrow: DefineArrow,
  ) {
    this.lines = lines.toReversed();
  }

  peek(ahead = 0): Line | undefined {
    return this.lines.at(-1 - ahead);
  }

  take(): Line {
    return this.lines.pop()!;
  }

  /** Makes the rest of a line the next line. */
  putBack({ line }: Source, rest: string): void {
    const text = trim(rest);
    if (text !== '') this.lines.push({ line, text });
  }

  list(text: string, source: Source): Expression[] {
    return new ExpressionParser(text, this.version, source, this.version === 2 ? this.defineArrow : undefined).list();
  }

  expression(text: string, source: Source): Expression {
    return attempt(() => {
      const items = this.list(text, source);
      return items.length === 1 ? items[0]! : operate('sequence', ...items);
    });
  }

  /** One statement, or a block in braces. */
  statement(): Statement[] {
    if (!this.peek() || this.peek()!.text.startsWith('}')) return [];
    const { line, text } = this.take();
    const source = { line, text };
    if (++this.depth > MAX_NESTING) throw nestedTooDeeply(line);
    try {
      return this.parse(source);
    } catch (error) {
      if (!(error instanceof SkippedLineError)) throw error;
      const assigned = /^(\w+)\s*[:+\-*/.]?[=[.]/.exec(text)?.[1]?.toLowerCase();
      const gap: Statement = { kind: 'gap', source, cause: error.message, assigns: assigned ? [assigned] : [] };
      return [text.endsWith('{') ? this.leftOut(source, error.message) : gap];
    } finally {
      this.depth--;
    }
  }

  /** The rest of a block whose opening brace has been read. */
  block(): Statement[] {
    const body: Statement[] = [];
    while (this.peek() && !this.takeWord(/^\}/)) for (const statement of this.statement()) body.push(statement);
    return body;
  }

  private leftOut(source: Source, cause: string): Statement {
    return { kind: 'if', source, condition: unsupported(cause), then: this.block() };
  }

  private takeWord(pattern: RegExp): boolean {
    const text = this.peek()?.text ?? '';
    const found = matchHotkey(text) ? null : pattern.exec(text);
    if (found) this.putBack(this.take(), text.slice(found[0].length));
    return found !== null;
  }

  private withoutBrace(text: string, source: Source): string {
    if (!text.endsWith('{')) return text;
    this.putBack(source, '{');
    return trim(text.slice(0, -1));
  }

  private parse(source: Source): Statement[] {
    const { text } = source;
    if (matchHotkey(text) ?? matchHotstring(text)) {
      this.strays.push({ kind: 'gap', source, cause: 'a hotkey inside a block is not imported' });
      return this.strays.slice(-1);
    }
    if (text.startsWith('{')) {
      this.putBack(source, text.slice(1));
      return this.block();
    }
    const label = labelOf(text);
    if (label !== undefined) return [evaluate(source, operate('label', literal(label)))];
    const name = NAME.exec(text)?.[0] ?? '';
    const after = text.slice(name.length);
    const rest = trim(after.replace(/^[ \t]*,/, ''));
    const isAssigned = /^\s*(:=|[-+*/.]=)/.test(after);
    const flow = isAssigned ? undefined : this.flow(name.toLowerCase(), rest, source);
    if (flow) return flow;
    if (this.version === 1 && name !== '' && /^\s*=/.test(after)) {
      const value = trim(after).slice(1);
      const written = legacyText(value, source);
      return [evaluate(source, write(name, /^\s*%\s/.test(value) ? written : operate('autoTrim', written)))];
    }
    const changed = this.version === 1 ? legacyChange(name, after, source) : undefined;
    if (changed) return [evaluate(source, changed)];
    if (name === '' || STARTS_EXPRESSION.test(after)) {
      const items = this.list(text, source);
      if (items.some((item) => item.kind === 'call' && item.name === 'operator:='))
        throw new SkippedLineError('an assignment with "=" after a comma is not imported');
      const [first] = items;
      if (first?.kind === 'assign' && isSplit(first.value)) this.splitNames.add(first.name);
      // At the start of a line, v1's /= gives a whole number for whole numbers.
      if (
        this.version === 1 &&
        items.length === 1 &&
        /^\s*\/=/.test(after) &&
        first?.kind === 'assign' &&
        first.value.kind === 'call'
      )
        first.value.name = 'operator:divideInPlace';
      return items.map((item) => evaluate(source, item));
    }
    if (!/^([\s,]|$)/.test(after)) throw new SkippedLineError('the line is not understood');
    if (this.version === 1) return [evaluate(source, legacyCommand(name, rest, source))];
    return [evaluate(source, { kind: 'call', name: functionName(name), args: this.list(after, source) })];
  }

  private flow(keyword: string, rest: string, source: Source): Statement[] | undefined {
    const isV1 = this.version === 1;
    if (isV1 && IF_COMMAND.test(keyword)) {
      const condition = attempt(() => {
        const [test, action] = conditionOfCommand(keyword, rest.replace(/,\s*\{$/, ',,{'), source);
        this.putBack(source, action);
        return test;
      });
      return [this.branch(condition, source)];
    }
    switch (keyword) {
      case 'if': {
        const text = this.withoutBrace(rest, source);
        const legacy = isV1 ? attempt(() => legacyCondition(text, source)) : undefined;
        return [this.branch(legacy ?? this.expression(text, source), source)];
      }
      case 'while':
        return this.loop(source, { while: this.expression(this.withoutBrace(rest, source), source) });
      case 'loop':
        return this.countedLoop(this.withoutBrace(rest, source), source);
      case 'for':
        return this.forLoop(this.withoutBrace(rest, source), source);
      case 'switch':
        return this.cases(this.withoutBrace(rest, source), source);
      case 'try':
        return this.guarded(rest, source);
      case 'else':
        this.putBack(source, rest);
        return [{ kind: 'if', source, condition: unsupported('this "else" has no "if"'), then: this.statement() }];
      case 'break':
      case 'continue':
        if (!/^([1-9]\d?)?$/.test(rest)) throw new SkippedLineError('leaving a loop by its label is not imported');
        return [{ kind: keyword, source, levels: Number(rest || 1) }];
      case 'return':
        return [{ kind: 'return', source, value: rest ? this.expression(rest.replace(/^% /, ''), source) : undefined }];
      case 'goto':
      case 'gosub': {
        const label = rest.replace(/^\(?"(.*)"\)?$/, '$1');
        if (/[%(]/.test(label)) throw new SkippedLineError('a label whose name is computed is not imported');
        return [evaluate(source, keyword === 'goto' ? operate('goto', literal(label)) : call(labelName(label)))];
      }
      case 'global':
      case 'local':
      case 'static':
        return this.declare(keyword, rest, source);
      default:
        return undefined;
    }
  }

  private branch(condition: Expression, source: Source): Statement {
    const then = this.statement();
    const otherwise = this.takeWord(/^else(?![\w:]),?/i) ? this.statement() : [];
    const isNegated = condition.kind === 'call' && condition.name === 'operator:!';
    const test = isNegated ? condition.args[0]! : condition;
    if (test.kind === 'call' && /^function:win(exist|active)$/.test(test.name))
      (isNegated ? then : otherwise).unshift(evaluate(source, operate('windowNotFound')));
    return { kind: 'if', source, condition: asCondition(condition), then, else: otherwise };
  }

  /** The body of a loop, and a name for its A_Index if that is read. */
  private rounds(source: Source, condition?: Expression): { body: Statement[]; counter?: string } {
    const body = this.statement();
    if (/^until[\s(,]/i.test(this.peek()?.text ?? '')) {
      const until = this.take();
      const test = this.expression(until.text.replace(/^until\s*,?/i, ''), until);
      if (allNodes(body).some((node) => node.kind === 'continue'))
        body.unshift({ kind: 'gap', source: until, cause: '"continue" in a loop with "until" is not imported' });
      body.push({ kind: 'if', source: until, condition: test, then: [{ kind: 'break', source: until }] });
    }
    const counter = `loop ${++this.count}:A_Index`;
    let isRead = false;
    rename(condition ? [{ kind: 'evaluate', source, expression: condition }, ...body] : body, (name) => {
      isRead ||= name === 'a_index';
      return name === 'a_index' ? counter : name;
    });
    return { body, counter: isRead ? counter : undefined };
  }

  private loop(source: Source, head: { times?: Expression; while?: Expression }): Statement[] {
    const loop: Statement = { kind: 'loop', source, ...head, ...this.rounds(source, head.while) };
    return [evaluate(source, operate('loopStarts')), loop];
  }

  private over(list: Expression, source: Source, key: string | undefined, item: string): Statement[] {
    const { body, counter = `loop ${++this.count}:A_Index` } = this.rounds(source);
    if (isSplit(list) || (list.kind === 'variable' && this.splitNames.has(list.name))) {
      if (key !== undefined) body.unshift({ kind: 'assign', source, names: key, value: variable(counter) });
      return this.overParts(list, source, item, counter, body);
    }
    return [{ kind: 'each', source, names: [counter, key ?? counter, item], list: operate('numbered', list), body }];
  }

  private countedLoop(text: string, source: Source): Statement[] {
    const isV1 = this.version === 1;
    const [head, kind] = /^(parse|files|read|reg)(?:\s*,|\s)/i.exec(text) ?? [];
    if (head === undefined) {
      const count = (): Expression => (isV1 ? legacyNumber(text, source) : this.expression(text, source));
      // In v1, a bare word here is a pattern for files, and not a variable.
      const isPattern = isV1 && !/^(\d+$|%|$)/.test(text);
      const times = isPattern ? unsupported('a loop over files is not imported') : operate('whole', attempt(count));
      return this.loop(source, text === '' ? {} : { times });
    }
    const rest = text.slice(head.length);
    const isRead = kind!.toLowerCase() === 'read';
    const fields = attempt(() => {
      if (isRead)
        return operate(
          'lines',
          ...(isV1 ? splitArguments(rest).map((part) => legacyText(part, source)) : this.list(rest, source)),
        );
      if (kind!.toLowerCase() !== 'parse') return unsupported('a loop over files or the registry is not imported');
      if (!isV1) return operate('fields', ...this.list(rest, source).slice(0, 3));
      const [name = '', ...options] = splitArguments(rest, 'ntt');
      return operate('fields', legacyNumber(name, source), ...options.map((option) => legacyText(option, source)));
    });
    const own = isRead ? 'a_loopreadline' : 'a_loopfield';
    const field = `loop ${++this.count}:${own}`;
    const { body, counter = `loop ${++this.count}:A_Index` } = this.rounds(source);
    rename(body, (name) => (name === own ? field : name));
    return this.overParts(fields, source, field, counter, body);
  }

  /** A counted loop, because the number of a text's parts may be known only when the macro plays. */
  private overParts(parts: Expression, source: Source, item: string, counter: string, body: Statement[]): Statement[] {
    const all = `loop ${++this.count}:fields`;
    body.unshift({ kind: 'assign', source, names: item, value: operate('item', variable(all), variable(counter)) });
    return [
      { kind: 'assign', source, names: all, value: parts },
      { kind: 'loop', source, times: operate('member', variable(all), literal('length')), counter, body },
    ];
  }

  private forLoop(text: string, source: Source): Statement[] {
    const [head, first = '', second] = /^\(?(\w+)(?:\s*,\s*(\w+))?\s+in\s/i.exec(text.toLowerCase()) ?? [];
    if (head === undefined) return this.over(unsupported('the loop is not understood'), source, undefined, 'loop:item');
    const list = this.expression(text.slice(head.length, head.startsWith('(') ? -1 : undefined), source);
    if (second !== undefined) return this.over(list, source, first, second);
    return this.version === 1 ? this.over(list, source, first, 'loop:item') : this.over(list, source, undefined, first);
  }

  private cases(text: string, source: Source): Statement[] {
    const subject = `switch ${++this.count}:value`;
    const cases: { source: Source; condition?: Expression; body: Statement[] }[] = [];
    if (!this.takeWord(/^\{/)) throw new SkippedLineError('an opening brace is missing');
    while (this.peek() && !this.takeWord(/^\}/)) {
      const next = this.peek()!;
      const [head, values] = /^(?:default\s*|case\b((?:"[^"]*"|[^:"])+)):/i.exec(next.text.slice(0, 1000)) ?? [];
      if (head === undefined) {
        for (const statement of this.statement()) cases.at(-1)?.body.push(statement);
        continue;
      }
      this.putBack(this.take(), next.text.slice(head.length));
      const matches = (value: Expression): Expression =>
        text === '' ? value : operate(this.version === 1 ? '=' : '==', variable(subject), value);
      const anyOf = (): Expression =>
        this.list(values!, next)
          .map(matches)
          .reduce((left, right) => ({ kind: 'or', left, right }), literal(0));
      if (cases.push({ source: next, condition: values ? attempt(anyOf) : undefined, body: [] }) > MAX_NESTING)
        throw nestedTooDeeply(next.line);
    }
    const chain = cases.reduceRight(
      (rest, { source: at, condition, body }): Statement[] =>
        condition ? [{ kind: 'if', source: at, condition, then: body, else: rest }] : rest,
      cases.find(({ condition }) => !condition)?.body ?? [],
    );
    return [evaluate(source, write(subject, this.expression(text || '0', source))), ...chain];
  }

  private guarded(rest: string, source: Source): Statement[] {
    this.putBack(source, rest);
    const parts = [[evaluate(source, operate('try'))], this.statement()];
    while (/^catch\b/i.test(this.peek()?.text ?? '')) {
      const handler = this.take();
      this.withoutBrace(handler.text, handler);
      this.statement();
    }
    if (this.takeWord(/^finally\b/i)) parts.push(this.statement());
    return parts.flat();
  }

  private declare(kind: string, rest: string, source: Source): Statement[] {
    const { declarations } = this;
    if (rest === '') declarations.assumed = kind;
    const assignments = this.list(rest.replace(/^(\w+\s*)=/, '$1:='), source).flatMap((item) => {
      if (item.kind !== 'variable' && item.kind !== 'assign') {
        const [changed] = item.kind === 'call' && item.name === 'operator:=' ? item.args : [];
        if (changed?.kind === 'variable')
          throw new SkippedLineError('an assignment with "=" after a comma is not imported');
        return [evaluate(source, item)];
      }
      declarations.kinds.set(item.name, kind);
      return item.kind === 'assign' ? [evaluate(source, item)] : [];
    });
    if (kind !== 'static') return assignments;
    for (const assignment of assignments) declarations.initial.push(assignment);
    return [];
  }
}

/** An expression that cannot be parsed makes its statement a gap, without losing the block that follows. */
export function attempt<Result>(parse: () => Result): Result | Expression {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SkippedLineError) return unsupported(error.message);
    throw error;
  }
}
