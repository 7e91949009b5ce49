import { InputError, messageOf } from '../base/errors';
import { plural } from '../base/text/format';
import { similarity } from '../base/text/match';
import type { FormulaFunction } from './functions/define';
import { compilePattern } from './functions/pattern';
import { FUNCTIONS } from './functions/registry';
import { scan, syntaxError, type Token } from './scanner';
import type { Operator } from './values/operators';
import { Num, type Value } from './values/value';

export const MAX_FORMULA_LENGTH = 10_000;
export const MAX_NESTING = 100;
const NEAR_MISS = 0.5;

/** The operators between two values, from the last to be applied to the first. */
const PRECEDENCE: Operator[][] = [['=', '<>', '<', '<=', '>', '>='], ['&'], ['+', '-'], ['*', '/'], ['^']];

export type Expression = { start: number; end: number } & (
  | { kind: 'literal'; value: Value }
  | { kind: 'variable'; name: string }
  | { kind: 'unary'; operator: '-' | '%'; operand: Expression }
  /** Operators of one precedence, applied from the left. A list keeps a long sum from being deeply nested. */
  | { kind: 'chain'; first: Expression; rest: { operator: Operator; operand: Expression; at: number }[] }
  | { kind: 'call'; callee: FormulaFunction; args: (Expression | undefined)[] }
);

function unknownFunction(name: string): string {
  const likeness = (other: string): number => similarity(name, other);
  const nearest = [...FUNCTIONS.keys()].reduce((best, each) => (likeness(each) > likeness(best) ? each : best));
  const advice = likeness(nearest) >= NEAR_MISS ? `did you mean ${nearest}?` : 'functions have English names';
  return `there is no function ${name}; ${advice}`;
}

function argumentProblem({ name, signature, least, most }: FormulaFunction, args: unknown[]): string | undefined {
  if (args.length < least || args.length > most) {
    const range = most === Infinity ? 'at least ' : least < most ? `${least} to ` : '';
    const wanted = range + plural(most === Infinity ? least : most, 'argument');
    return `${name} takes ${wanted}, not ${args.length}: ${signature}`;
  }
  if (name === 'IFS' && args.length % 2 === 1) return `IFS takes a result after each test: ${signature}`;
  const empty = args.indexOf(undefined);
  const isNeeded = empty >= 0 && (empty < least || most === Infinity || name === 'IF');
  return isNeeded ? `argument ${empty + 1} of ${name} is empty: ${signature}` : undefined;
}

class Parser {
  private readonly tokens: Token[];
  private index = 0;

  constructor(private readonly source: string) {
    this.tokens = scan(source);
  }

  formula(): Expression {
    this.accept('=');
    const expression = this.binary(0);
    if (this.next.kind === 'end') return expression;
    if (this.isNext(')')) throw this.error('this ")" closes nothing');
    if (this.isNext(',')) throw this.error('a comma only separates arguments; write a number like 1234.5');
    throw this.missingOperator();
  }

  private get next(): Token {
    return this.tokens[this.index]!;
  }

  private get previous(): Token {
    return this.tokens[this.index - 1]!;
  }

  private isNext(...symbols: string[]): boolean {
    return this.next.kind === 'symbol' && symbols.includes(this.next.text);
  }

  private accept(...symbols: string[]): boolean {
    const isThere = this.isNext(...symbols);
    if (isThere) this.index++;
    return isThere;
  }

  private error(problem: string, token = this.next): InputError {
    return syntaxError(this.source, token.start, problem);
  }

  private missingOperator(): InputError {
    const isSplitName = this.previous.kind === 'name' && this.next.kind === 'name';
    const advice = isSplitName ? '; put a name with spaces in brackets, as in [Net amount]' : '';
    return this.error(`an operator such as & or + is missing${advice}`);
  }

  private checkDepth(depth: number): number {
    if (depth > MAX_NESTING) throw this.error(`a formula may be nested at most ${MAX_NESTING} deep`);
    return depth;
  }

  private close(opening: Token): void {
    if (this.accept(')')) return;
    if (this.isNext(',')) throw this.error('a comma only separates arguments; write a number like 1234.5');
    throw this.next.kind === 'end' ? this.error('this "(" is never closed', opening) : this.missingOperator();
  }

  private binary(depth: number, level = 0): Expression {
    const operators = PRECEDENCE[level];
    if (!operators) return this.percent(this.checkDepth(depth));
    const { start } = this.next;
    const first = this.binary(depth, level + 1);
    const rest = [];
    while (this.accept(...operators)) {
      const { text, start: at } = this.previous;
      rest.push({ operator: text as Operator, at, operand: this.binary(depth, level + 1) });
    }
    return rest.length > 0 ? { kind: 'chain', first, rest, start, end: this.previous.end } : first;
  }

  private percent(depth: number): Expression {
    const { start } = this.next;
    let operand = this.signed(depth);
    while (this.accept('%')) {
      this.checkDepth(++depth);
      operand = { kind: 'unary', operator: '%', operand, start, end: this.previous.end };
    }
    return operand;
  }

  /** A sign binds more tightly than `^`, as in spreadsheets, so `-2 ^ 2` is 4. */
  private signed(depth: number): Expression {
    const { start, text } = this.next;
    if (!this.accept('-', '+')) return this.primary(depth);
    const operand = this.signed(this.checkDepth(depth + 1));
    return text === '+' ? operand : { kind: 'unary', operator: '-', operand, start, end: this.previous.end };
  }

  private primary(depth: number): Expression {
    const token = this.next;
    const { kind, text, start, end } = token;
    if (this.accept('(')) {
      const inner = this.binary(depth + 1);
      this.close(token);
      return inner;
    }
    if (kind === 'symbol' || kind === 'end') throw this.error('a value is missing');
    this.index++;
    // A number with a leading zero, such as a postcode, stays text until it is used in a sum.
    if (kind === 'text' || (kind === 'number' && /^0\d+$/.test(text)))
      return { kind: 'literal', value: text, start, end };
    if (kind === 'number') {
      const value = new Num(text);
      if (!value.isFinite()) throw this.error('the number is too large', token);
      return { kind: 'literal', value, start, end };
    }
    if (kind === 'name' && this.accept('(')) return this.call(token, depth + 1);
    if (kind === 'name' && /^(true|false)$/i.test(text)) return { kind: 'literal', value: /t/i.test(text), start, end };
    if (text === '') throw this.error('these brackets name no variable', token);
    return { kind: 'variable', name: text, start, end };
  }

  /** A pattern that is written out can be checked before anything is played. */
  private checkPattern(pattern: Expression): void {
    try {
      if (pattern.kind === 'literal' && typeof pattern.value === 'string') compilePattern(pattern.value);
    } catch (error) {
      throw syntaxError(this.source, pattern.start, `this ${messageOf(error)}`);
    }
  }

  private call(name: Token, depth: number): Expression {
    const opening = this.previous;
    const callee = FUNCTIONS.get(name.text.toUpperCase());
    if (!callee) throw this.error(unknownFunction(name.text.toUpperCase()), name);
    const args: (Expression | undefined)[] = [];
    if (!this.isNext(')') && this.next.kind !== 'end') {
      do args.push(this.isNext(',', ')') ? undefined : this.binary(depth));
      while (this.accept(','));
    }
    this.close(opening);
    const problem = argumentProblem(callee, args);
    if (problem) throw this.error(problem, name);
    if (callee.name.startsWith('REGEX')) this.checkPattern(args[1]!);
    return { kind: 'call', callee, args, start: name.start, end: this.previous.end };
  }
}

/** Throws an InputError that names the place of the first mistake. */
export function parseFormula(source: string): Expression {
  if (source.length > MAX_FORMULA_LENGTH)
    throw new InputError(`a formula may have at most ${plural(MAX_FORMULA_LENGTH, 'character')}`);
  if (source.trim() === '') throw new InputError('the formula is empty');
  return new Parser(source).formula();
}
