import { quote } from '../../base/text/format';
import { applyFunction, arithmetic, not } from '../script/operators';
import { knownNumber, type Computed, type Value } from '../script/values';
import { choicesOf } from './choices';
import type { Shell } from './shell';
import { isUnquoted, known, piecesOf, textOf, type Piece, concat } from './text';
import { SkippedLineError } from '../unread';
import { isCommand } from './xdotool-names';

export type Options = Map<string, Piece>;

const SHORT_OPTIONS: Record<string, string> = { w: 'window=', d: 'delay=', c: 'clearmodifiers', p: 'polar' };

/** A whole number. As in C's atoi, a fraction is cut off, and so is a unit or a comma after the digits. */
export function wholeNumber(word: Piece | undefined): number | Computed {
  const text = textOf(word);
  // A program such as bc may print a fraction, which a step would round.
  if (typeof text !== 'string')
    return text.type === 'text' && / output\b/.test(text.formula)
      ? (applyFunction('number', 'TRUNC', text) as Computed)
      : text;
  const [, digits] = /^\s*([-+]?\d+|(?=\.\d))(\.\d*)?(ms|s|[,;])?\s*$/.exec(text) ?? [];
  if (digits === undefined || digits.length > 15) throw new SkippedLineError(`${quote(text)} is not a number`);
  return Number(digits) || 0;
}

/** The words of a chain of commands that are still to be read. */
export class Arguments {
  private at = 0;

  constructor(private readonly words: readonly Piece[]) {}

  peek(ahead = 0): Piece | undefined {
    return this.words[this.at + ahead];
  }

  includes(word: string): boolean {
    return this.words.includes(word, this.at);
  }

  take(): Piece {
    const word = this.words[this.at++];
    if (word === undefined) throw new SkippedLineError('an argument is missing');
    return word;
  }

  number(): number | Computed {
    return wholeNumber(this.take());
  }

  takeWhile(wanted: (word: Piece, taken: number) => boolean): Piece[] {
    const taken: Piece[] = [];
    while (this.peek() !== undefined && wanted(this.peek()!, taken.length)) taken.push(this.take());
    return taken;
  }

  /**
   * Reads options as getopt_long_only does: with one dash or two, and cut to any length that leaves one match.
   * In `allowed`, "=" follows each that takes a value.
   */
  options(allowed: string): Options {
    const options: Options = new Map();
    const specs = allowed.split(' ');
    for (;;) {
      const [word, ...computed] = piecesOf(this.peek());
      if (typeof word !== 'string' || !word.startsWith('-') || (word === '-' && computed.length === 0)) break;
      this.take();
      if (word === '--' && computed.length === 0) break;
      if (/^-(\d|$)/.test(word))
        throw new SkippedLineError('xdotool refuses a negative number unless "--" stands before it');
      const [, name = '', value] = /^--?([^=]*)(?:=(.*))?$/s.exec(word)!;
      const near = specs.filter((spec) => spec.startsWith(name));
      const exact = near.find((each) => each.replace('=', '') === name || each === SHORT_OPTIONS[name]);
      const spec = exact ?? (near.length === 1 ? near[0] : undefined);
      if (!spec) throw new SkippedLineError(`the option ${quote(word)} is not imported`);
      if (value === undefined) known(concat(computed), 'an option');
      options.set(
        spec.replace('=', ''),
        !spec.endsWith('=') ? '' : value === undefined ? this.take() : concat([value, ...computed]),
      );
    }
    return options;
  }
}

export function numberOption(options: Options, name: string, standard: number): number | Computed {
  const value = options.has(name) ? wholeNumber(options.get(name)) : standard;
  if (typeof value === 'number' && value < (name === 'repeat' ? 1 : 0))
    throw new SkippedLineError(`--${name} is too small`);
  return value;
}

/** The arguments of `type` and `exec`, which take all words unless an option limits them. */
export function restOf(words: Arguments, options: Options): Piece[] {
  const most = options.has('args') ? knownNumber(numberOption(options, 'args', 0)) : Infinity;
  const terminator = options.get('terminator');
  const taken = words.takeWhile((word, count) => count < most && word !== terminator);
  if (terminator !== undefined && words.peek() === terminator) words.take();
  return taken;
}

/** Takes two numbers. Both may be in one value outside quotes, as in `mousemove $position`. */
function takePair(shell: Shell, words: Arguments): [number | Computed, number | Computed] {
  const [first, second] = [words.peek(), words.peek(1)];
  const isBoth = isUnquoted(first) && (second === undefined || isCommand(second)) && !choicesOf(first!);
  if (!isBoth || shell.variable('IFS') !== undefined) return [words.number(), words.number()];
  const text = textOf(words.take());
  const isPair = applyFunction('boolean', 'REGEXMATCH', text, '^\\s*-?\\d+\\s+-?\\d+\\s*$');
  shell.stopIf(not(isPair), 'this needs two whole numbers');
  const part = (pattern: string): Computed =>
    applyFunction('number', 'VALUE', applyFunction('text', 'REGEX', text, pattern)) as Computed;
  return [part('-?\\d+'), part('-?\\d+(?=\\s*$)')];
}

/** With --polar, the numbers are an angle, clockwise from the top, and a distance. */
export function offsetOf(shell: Shell, words: Arguments, options: Options): [Value, Value] {
  const [x, y] = takePair(shell, words);
  if (!options.has('polar')) return [x, y];
  const radians = (450 - knownNumber(x)) * (Math.PI / 180);
  const scaled = (factor: number): Value =>
    typeof y === 'number'
      ? factor * y
      : applyFunction('number', 'TRUNC', arithmetic('*', y, Number(factor.toFixed(12))));
  return [scaled(Math.cos(radians)), scaled(-Math.sin(radians))];
}
