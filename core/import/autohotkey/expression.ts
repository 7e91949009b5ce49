// Parses an expression of either version.

import { quote } from '../../base/text/format';
import { MAX_NESTING, nestedTooDeeply } from '../script/budget';
import { literal, type Expression, type Source, type Statement } from '../script/syntax';
import { object, unknown } from '../script/values';
import { SkippedLineError } from '../unread';
import { checkParts, unescape, type Version } from './lines';
import { asCondition, evaluate, functionName, operate, read, reference, unsupported, write } from './tree';

interface Token {
  kind: 'text' | 'word' | 'symbol' | 'end';
  text: string;
  /** There is a space before it. */
  isApart: boolean;
}

const WORDS = { 1: /\d+\.\d*|\.\d+|[\w#@$\u00a1-\uffff]+/y, 2: /\d+\.\d*|\.\d+|[\w\u00a1-\uffff]+/y };
const SYMBOL = /\/\/=|!==|[:+\-*/.|&^<>=!~]=|=>|<>|<<|>>|&&|\|\||\+\+|--|\*\*|\/\/|[^]/y;
const LEVELS = [
  '?',
  '|| or',
  '&& and',
  'not',
  '= == != !== <>',
  '< > <= >=',
  '~=',
  '.',
  '|',
  '^',
  '&',
  '<< >>',
  '+ -',
  '* / //',
  '!',
  '**',
];
/** How tightly each operator binds. */
const POWER = new Map(LEVELS.flatMap((level, i) => level.split(' ').map((name): [string, number] => [name, i + 1])));
const ASSIGNMENTS = new Set([':=', '+=', '-=', '*=', '/=', '//=', '.=', '|=', '&=', '^=']);
/** The functions of v1 that fill a variable, with the index of the argument that names it. */
const OUTPUTS = new Map(Object.entries({ regexmatch: 2, regexreplace: 3, strreplace: 3, varsetcapacity: 0 }));
const OPERATOR_WORDS = /^(and|or|not|is|in|contains)$/i;

function endOfText(text: string, start: number, version: Version): number {
  const mark = text[start];
  for (let i = start + 1; i < text.length; i++) {
    if (text[i] === '`' && (version === 2 || text[i + 1] !== mark)) i++;
    else if (text[i] === mark && version === 1 && text[i + 1] === mark) i++;
    else if (text[i] === mark) return i;
  }
  throw new SkippedLineError('a closing quote is missing');
}

function tokensOf(text: string, version: Version): Token[] {
  const tokens: Token[] = [];
  for (let at = 0, isApart = false; at < text.length;) {
    const character = text[at]!;
    if (/\s/.test(character)) {
      [at, isApart] = [at + 1, true];
      continue;
    }
    if (character === '"' || (character === "'" && version === 2)) {
      const end = endOfText(text, at, version);
      const inner = text.slice(at + 1, end);
      tokens.push({ kind: 'text', text: unescape(version === 1 ? inner.replaceAll('""', '"') : inner), isApart });
      at = end + 1;
    } else {
      WORDS[version].lastIndex = SYMBOL.lastIndex = at;
      const word = WORDS[version].exec(text)?.[0];
      const found = word ?? SYMBOL.exec(text)![0];
      const isWord = word !== undefined && !OPERATOR_WORDS.test(word);
      tokens.push({ kind: isWord ? 'word' : 'symbol', text: isWord ? found : found.toLowerCase(), isApart });
      at += found.length;
    }
    isApart = false;
    checkParts(tokens.length);
  }
  return [...tokens, { kind: 'end', text: '', isApart: true }];
}

/** v1 keeps a number as it was written, so that `x := 007` types 007. */
function numberIn(word: string, version: Version): Expression | undefined {
  if (!/^(0x[\da-f]+|\d+(\.\d*)?|\.\d+)$/i.test(word)) return undefined;
  const value = Number(word);
  if (String(value) === word && Number.isSafeInteger(value)) return literal(value);
  if (word.includes('.') && version === 2) return literal(object('float', { value }));
  return literal(version === 2 && Number.isSafeInteger(value) ? value : word);
}

/** Makes a function of `body`, and returns an expression that names it. */
export type DefineArrow = (body: Statement[]) => Expression;

export class ExpressionParser {
  private readonly tokens: Token[];
  private at = 0;
  private depth = 0;

  constructor(
    text: string,
    private readonly version: Version,
    private readonly source: Source,
    private readonly defineArrow?: DefineArrow,
  ) {
    this.tokens = tokensOf(text, version);
  }

  /** Expressions with commas between them, up to `closer` or the end. One that is left out is null. */
  list(closer?: string): Expression[] {
    const items: Expression[] = [];
    const isAtEnd = (): boolean => (closer ? this.is(closer) : this.next.kind === 'end');
    while (!isAtEnd()) {
      items.push(this.is(',') ? literal(null) : this.expression(0));
      if (!isAtEnd()) this.expect(',');
    }
    if (closer) this.expect(closer);
    return items;
  }

  private get next(): Token {
    return this.tokens[this.at]!;
  }

  private is(symbol: string, ahead = 0): boolean {
    const token = this.tokens[this.at + ahead];
    return token?.kind === 'symbol' && token.text === symbol;
  }

  private take(symbol: string): boolean {
    return this.is(symbol) && ++this.at > 0;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) this.fail();
  }

  private fail(): never {
    const { kind, text } = this.next;
    throw new SkippedLineError(
      kind === 'end' ? 'the expression is not complete' : `${quote(text)} is not understood here`,
    );
  }

  private expression(least: number): Expression {
    if (++this.depth > MAX_NESTING) throw nestedTooDeeply(this.source.line);
    let left = this.operand();
    for (;;) {
      const { kind, text, isApart } = this.next;
      // Two values side by side are joined.
      const isJoined = kind === 'text' || kind === 'word' || (text === '(' && isApart);
      const operator = isJoined ? '.' : text;
      const power = operator === 'not' || operator === '!' ? 0 : (POWER.get(operator) ?? 0);
      if (power <= least) break;
      if (!isJoined) this.at++;
      if (operator === '?') {
        const then = this.expression(0);
        this.expect(':');
        left = { kind: 'choice', condition: left, then, else: this.expression(0) };
      } else left = this.binary(operator, left, this.expression(power));
    }
    this.depth--;
    return left;
  }

  private binary(operator: string, left: Expression, right: Expression): Expression {
    if (['&&', 'and', '||', 'or'].includes(operator)) {
      const both: Expression = { kind: operator === '&&' || operator === 'and' ? 'and' : 'or', left, right };
      return this.version === 1 ? asCondition(both) : both;
    }
    if (operator !== '.' || left.kind !== 'call' || left.name !== 'operator:.') return operate(operator, left, right);
    left.args.push(right);
    return left;
  }

  private operand(): Expression {
    const token = this.next;
    if (token.kind === 'end') this.fail();
    if (this.defineArrow && this.is('(')) {
      const length = this.is(')', 1) ? 2 : this.is('*', 1) && this.is(')', 2) ? 3 : 0;
      if (length > 0 && this.is('=>', length)) {
        this.at += length + 1;
        return this.defineArrow([evaluate(this.source, this.expression(0))]);
      }
    }
    this.at++;
    if (token.kind === 'text') return literal(token.text);
    if (token.kind === 'word') return numberIn(token.text, this.version) ?? this.named(token.text);
    switch (token.text) {
      case '(': {
        const items = this.list(')');
        return this.members(items.length === 1 ? items[0]! : operate('sequence', ...items));
      }
      case '[':
        return this.members({ kind: 'list', items: this.list(']') });
      case '!':
      case 'not':
        return operate('!', this.expression(POWER.get(token.text)!));
      case '-':
      case '+':
        return operate(token.text, literal(0), this.expression(POWER.get('!')!));
      case '++':
      case '--':
        return this.counted(this.name(), token.text);
      case '&':
        return this.version === 2 ? reference(this.name()) : this.fail();
      case '%':
        throw new SkippedLineError('a variable whose name is computed is not imported');
      case '{':
        return this.record();
      default:
        this.at--;
        return this.fail();
    }
  }

  /** The rest of `{ name: value }`, as names and values in turn. */
  private record(): Expression {
    const args: Expression[] = [];
    while (!this.take('}')) {
      args.push(literal(this.next.kind === 'text' ? this.tokens[this.at++]!.text : this.name()));
      this.expect(':');
      args.push(this.expression(0));
      if (!this.is('}')) this.expect(',');
    }
    return { kind: 'call', name: 'operator:record', args };
  }

  private name(): string {
    return this.next.kind === 'word' ? this.tokens[this.at++]!.text : this.fail();
  }

  private counted(name: string, operator: string): Expression {
    return write(name, operate(operator[0]!, operate('orZero', read(name)), literal(1)));
  }

  private named(name: string): Expression {
    const { kind, text, isApart } = this.next;
    if (!isApart && this.take('(')) return this.members(this.call(name, this.list(')')));
    if (!isApart && (this.take('++') || this.take('--')))
      return operate(text === '++' ? '-' : '+', this.counted(name, text), literal(1));
    if (kind !== 'symbol' || !ASSIGNMENTS.has(text)) return this.members(read(name));
    this.at++;
    // v1 ignores the sign that forces an expression, where one follows in any case.
    if (this.version === 1 && this.is('%') && this.tokens[this.at + 1]?.isApart) this.at++;
    const value = this.expression(0);
    const findsWindow = value.kind === 'call' && /^function:win(exist|active)$/.test(value.name);
    if (text === ':=') return write(name, findsWindow ? operate('keepWindow', value) : value);
    return write(name, operate(text.slice(0, -1), text === '.=' ? read(name) : operate('orZero', read(name)), value));
  }

  private call(name: string, args: Expression[]): Expression {
    const output = this.version === 1 ? OUTPUTS.get(name.toLowerCase()) : undefined;
    const given = args.map((arg, i) => (i === output && arg.kind === 'variable' ? reference(arg.name) : arg));
    return { kind: 'call', name: functionName(name), args: given };
  }

  private members(start: Expression): Expression {
    let value = start;
    while (!this.next.isApart && (this.is('[') || this.is('.'))) {
      if (this.take('[')) value = operate('item', value, ...this.list(']'));
      else {
        this.at++;
        const member = this.name().toLowerCase();
        const args = !this.next.isApart && this.take('(') ? this.list(')') : undefined;
        const onlyReads = !args || ['length', 'maxindex', 'count'].includes(member);
        // A method may change its object.
        const changed =
          value.kind === 'variable' ? [write(value.name, literal(unknown('objects are not imported')))] : [];
        value = onlyReads
          ? operate('member', value, literal(member))
          : operate('sequence', ...changed, unsupported('the methods of objects are not imported'));
      }
    }
    return value;
  }
}
