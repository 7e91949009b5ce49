import { quote } from '../../base/text/format';
import type { StepOf } from '../../macro/steps/registry';
import type { WindowMatch } from '../../macro/target';
import { repeat } from '../script/loops';
import { applyFunction, arithmetic, not } from '../script/operators';
import { isKind, isObject, knownNumber, unknown, type Computed, type Value } from '../script/values';
import { both } from './conditions';
import { isAnyHeld } from './held';
import { launchProgram, lineFrom, readExactly, runProgram } from './programs';
import { isSuccess, type Shell, type StatusUse } from './shell';
import {
  POINTED_WINDOW,
  SOME_WINDOW,
  concat,
  flatten,
  isUnquoted,
  known,
  piecesOf,
  textOf,
  type Piece,
  type Truth,
} from './text';
import { possibleArguments } from './variables';
import { SkippedLineError } from '../unread';
import { Arguments, numberOption, offsetOf, restOf, type Options } from './xdotool-arguments';
import {
  chordOf,
  click,
  forButton,
  forKnown,
  holdButton,
  holdKey,
  pace,
  pressWithDelay,
  typeText,
  withoutModifiers,
} from './xdotool-devices';
import { borrowFocus, returnFocus } from './xdotool-focus';
import { ON_WINDOW, geometryOf, isNumbered, numberFor, runItself } from './xdotool-itself';
import { heldChoices, pressComputed } from './xdotool-keys';
import { detailOf } from './xdotool-listed';
import { WINDOW_COMMANDS, isCommand } from './xdotool-names';
import { SEARCH_OPTIONS, search } from './xdotool-search';
import { FOCUSED, asFound, checkPointerIsOver, geometryText, matchOf, saveFocused, theOnly } from './xdotool-windows';

/** xdotool's own pauses after a key and after a click. */
const KEY_MS = 12;
const CLICK_MS = 100;
const KEYS_NOTE = 'A window that xdotool sends input to in the background is activated first.';
const SIGN_NOTE =
  'The macro also makes a computed move to the left, which xdotool refuses unless "--" stands before the numbers.';

/** The commands of one run of xdotool. */
export class Chain {
  /** The first window of xdotool's window stack. */
  top?: Value;
  /** A window that the last command has searched for, and that no step has looked for yet. */
  private unchecked?: WindowMatch;
  private withKeyboard?: Value;
  private hasBorrowed: Truth = false;
  private beforeMove?: [Computed, Computed];

  /** `restores` tells whether any command moves the pointer back. */
  constructor(
    private readonly shell: Shell,
    private readonly use: StatusUse | 'script',
    private readonly restores: boolean,
  ) {}

  /** Returns whether all commands succeed. */
  run(words: Arguments, isFirst = true): Truth {
    const { lowering } = this.shell;
    for (; isFirst || words.peek() !== undefined; isFirst = false) {
      const command = known(words.take(), 'a command of xdotool');
      lowering.budget.spend(1, lowering.source.line);
      try {
        const found = this.command(command.toLowerCase(), words) ?? true;
        if (found === true) continue;
        const rest = (): Truth => lowering.budget.nested(lowering.source.line, () => this.run(words, false));
        return words.peek() === undefined ? found : (lowering.choose(found, rest, () => false) as Truth);
      } catch (error) {
        if (isFirst || !(error instanceof SkippedLineError)) throw error;
        throw new SkippedLineError(`from ${quote(command)} on, ${error.message}`);
      }
    }
    // A key that is held must stay with its window.
    const isHeld = isAnyHeld(this.shell);
    if (isHeld === true) return true;
    this.hasBorrowed = both(this.hasBorrowed, not(isHeld));
    this.giveBack();
    return true;
  }

  private giveBack(): void {
    if (this.hasBorrowed !== false) this.withKeyboard = undefined;
    returnFocus(this.shell, this.hasBorrowed);
    this.hasBorrowed = false;
  }

  private command(name: string, words: Arguments): Truth | void {
    const { shell } = this;
    const action = WINDOW_COMMANDS.get(name);
    // A search that finds nothing ends the chain, even if no later command uses the window.
    const usesWindow = action !== undefined || /^(key|type|getwindow(?!focus))/.test(name);
    if (this.unchecked && !usesWindow) shell.lowering.step({ do: 'waitFor', target: { window: this.unchecked } });
    this.unchecked = undefined;
    if (action) return this.changeWindow(name, action, words);
    const count = ON_WINDOW.get(name);
    if (count !== undefined) {
      const options = words.options('sync').size > 0 ? ['--sync'] : [];
      const window = this.numberOf(this.windowArgument(words, count));
      return runItself(shell, [name, ...options, window, ...Array.from({ length: count }, () => words.take())]);
    }
    switch (name) {
      case 'key':
      case 'keydown':
      case 'keyup':
        return this.keys(name, words);
      case 'type':
        return this.type(words);
      case 'click':
      case 'mousedown':
      case 'mouseup':
        return this.button(name, words);
      case 'mousemove':
        return this.move(words);
      case 'mousemove_relative':
        return this.moveBy(words);
      case 'sleep':
        return shell.lowering.input.sleepSeconds(textOf(words.take()));
      case 'search':
        return this.search(words);
      case 'getactivewindow':
      case 'getwindowfocus':
        words.options('f');
        this.top = FOCUSED;
        if (words.peek() === undefined && shell.get('output') !== null) shell.write(saveFocused(shell), '\n');
        return;
      case 'getwindowname': {
        const window = matchOf(shell, this.windowArgument(words, 0));
        return shell.write(
          shell.lowering.store('title', 'text', (variable) => ({
            do: 'read',
            variable,
            from: 'title',
            target: { window },
          })),
          '\n',
        );
      }
      case 'getwindowpid':
      case 'getwindowclassname': {
        const window = matchOf(shell, this.windowArgument(words, 0));
        return shell.write(detailOf(shell, window, name === 'getwindowpid' ? 'pid' : 'class'), '\n');
      }
      case 'getmouselocation':
      case 'getdisplaygeometry':
        return this.measure(name, words);
      case 'set_desktop':
      case 'get_desktop':
      case 'get_num_desktops': {
        const given = words.takeWhile((word) => !isCommand(word));
        return runItself(shell, [name, ...given]);
      }
      case 'selectwindow':
        this.top = flatten(lineFrom(shell, () => runItself(shell, [name])));
        return words.peek() === undefined ? shell.write(this.top, '\n') : undefined;
      case 'getwindowgeometry': {
        const options = words.options('shell prefix=');
        const given = this.windowArgument(words, 0);
        const prefix = options.has('shell') ? (options.get('prefix') ?? '') : undefined;
        if (!isNumbered(given)) return shell.write(geometryText(shell, matchOf(shell, given), prefix));
        const window = numberFor(shell, given);
        if (!options.has('shell')) return runItself(shell, [name, window]);
        return shell.write(geometryOf(shell, window, prefix!));
      }
      case 'exec':
        return this.exec(words);
      default:
        throw new SkippedLineError(
          `${quote(name)} is ${isCommand(name) ? 'not imported' : 'not a command of xdotool'}`,
        );
    }
  }

  private search(words: Arguments): Truth {
    const { shell } = this;
    const options = words.options(SEARCH_OPTIONS);
    const pattern =
      options.has('pid') && (words.peek() === undefined || isCommand(words.peek())) ? undefined : words.take();
    const isLast = words.peek() === undefined && this.use !== 'script';
    const isKept = isLast && shell.get('output') !== null;
    const mayBeMissing =
      this.use === 'handled' || (isLast && (!isKept || shell.file.hasTests || this.use === 'chained'));
    const window = search(shell, options, pattern, {
      mayBeMissing,
      isKept,
      isCounted: isKept || words.includes('%@'),
    });
    if (isKept) shell.write(window, '\n');
    this.top = asFound(window);
    const match = matchOf(shell, this.top);
    if (!mayBeMissing && match.saved === undefined) this.unchecked = match;
    return window.fields.get('found') as Truth;
  }

  private windowOf(reference: Piece | undefined): Value | undefined {
    if (reference === '%@' && isObject(this.top, 'window')) theOnly(this.shell, this.top);
    return reference === undefined || reference === '%1' || reference === '%@' ? this.top : reference;
  }

  /** A window as an argument for xdotool itself. */
  private numberOf(window: Value | undefined): Piece {
    if (isNumbered(window)) return numberFor(this.shell, window);
    if (!isObject(window, 'window')) matchOf(this.shell, window);
    return window as Piece;
  }

  private change(name: string, window: Value | undefined, numbers: Record<string, Piece | number> = {}): void {
    const { shell } = this;
    const action = WINDOW_COMMANDS.get(name)!;
    const values = Object.values(numbers);
    if (values.every((each) => typeof each === 'number'))
      return shell.lowering.step({ do: 'window', action, window: matchOf(shell, window), ...numbers });
    const waits = action === 'activate' || action === 'focus' ? ['--sync'] : [];
    const rest = [this.numberOf(window), ...values.map((each) => concat([each]))];
    shell.with('output', null, () => runItself(shell, [name, ...waits, '--', ...rest]));
  }

  /** The window is named before a command's `count` other arguments, unless a command follows those. */
  private windowArgument(words: Arguments, count: number): Value | undefined {
    const isNamed = words.peek(count) !== undefined && !isCommand(words.peek(count));
    return this.windowOf(isNamed ? words.take() : undefined);
  }

  private changeWindow(command: string, action: StepOf<'window'>['action'], words: Arguments): void {
    words.options('sync');
    const names = action === 'move' ? ['x', 'y'] : action === 'resize' ? ['width', 'height'] : [];
    const window = this.windowArgument(words, names.length);
    const amount = (): Piece | number => {
      const word = words.peek();
      return typeof word === 'string' && /^(\d+%|[xy])$/.test(word) ? words.take() : words.number();
    };
    this.change(command, window, Object.fromEntries(names.map((name) => [name, amount()])));
    const takesKeyboard = action === 'activate' || action === 'focus';
    if (takesKeyboard) this.hasBorrowed = false;
    // "The window that has the focus" may be another one from here on.
    if (this.top === FOCUSED && (takesKeyboard ? window !== FOCUSED : !['move', 'resize', 'raise'].includes(action)))
      this.top = unknown('the window that was active earlier in this chain is not imported');
    if (takesKeyboard || action === 'close' || action === 'minimize')
      this.withKeyboard = takesKeyboard ? window : undefined;
  }

  /** Keys go to the window on the stack, if there is one. */
  private aim(reference: Piece | undefined): void {
    const window = this.windowOf(reference);
    if (reference === '0' || (reference === undefined && !window) || window === FOCUSED) return this.giveBack();
    if (window !== undefined && window === this.withKeyboard) return;
    const activate = (): void => this.change('windowactivate', window);
    if (this.hasBorrowed === false) this.hasBorrowed = borrowFocus(this.shell, activate);
    else activate();
    this.shell.lowering.note(KEYS_NOTE);
    this.withKeyboard = window;
  }

  private sending(options: Options, work: () => void): void {
    if (options.has('clearmodifiers')) withoutModifiers(this.shell, work);
    else work();
  }

  private keys(name: string, words: Arguments): void {
    const { shell } = this;
    const options = words.options('clearmodifiers delay= repeat= repeat-delay= window=');
    const sequences = words.takeWhile((word) => !isCommand(word) || word === 'Help');
    if (sequences.length === 0 && words.peek() === undefined) throw new SkippedLineError('a key is missing');
    const delay = numberOption(options, 'delay', KEY_MS);
    const count = numberOption(options, 'repeat', 1);
    const send = (sequence: string): void => {
      const keys = chordOf(shell, sequence);
      if (name === 'key') return pressWithDelay(shell, keys, delay);
      for (const key of keys) holdKey(shell, key, name === 'keydown');
      pace(shell, delay);
    };
    const sendWord = (word: Piece): void => {
      if (name === 'key' && pressComputed(shell, word, delay, send)) return;
      forKnown(shell, word, 'a key', send, heldChoices(shell, word));
    };
    const round = (): void => sequences.forEach(sendWord);
    this.aim(options.get('window'));
    this.sending(options, () => {
      if (!options.has('repeat-delay')) return repeat(shell.lowering, count, round);
      repeat(shell.lowering, arithmetic('-', count, 1), () => {
        round();
        pace(shell, numberOption(options, 'repeat-delay', 0));
      });
      round();
    });
  }

  private type(words: Arguments): void {
    const { shell } = this;
    const options = words.options('clearmodifiers delay= window= args= terminator= file=');
    const texts: Value[] = restOf(words, options);
    const file = options.get('file');
    if (file === '-') texts.unshift(shell.get('input') ?? unknown('the text comes from the terminal'));
    else if (file !== undefined) texts.unshift(readExactly(shell, file));
    if (texts.length === 0) throw new SkippedLineError('the text is missing');
    // xdotool types its arguments with nothing between them, so a text outside quotes loses its spaces.
    const pieces = texts.flatMap(piecesOf).map((piece) => {
      if (isObject(piece, 'arguments')) return concat(possibleArguments(shell, piece));
      return isUnquoted(piece) ? applyFunction('text', 'REGEXREPLACE', piece, '[ \\t\\n]', '') : piece;
    });
    const text = textOf(concat(pieces));
    const delay = numberOption(options, 'delay', KEY_MS);
    this.aim(options.get('window'));
    this.sending(options, () => typeText(shell, text, delay));
  }

  private button(name: string, words: Arguments): void {
    const { shell } = this;
    const options = words.options(`clearmodifiers window=${name === 'click' ? ' delay= repeat=' : ''}`);
    const button = words.take();
    const reference = options.get('window');
    if (reference !== undefined && reference !== '0') {
      const window = this.windowOf(reference);
      const isPointed = isObject(window, 'window') && window.fields.get('match') === shell.get('pointed');
      this.aim(reference);
      if (!isPointed) checkPointerIsOver(shell, isNumbered(window) ? { focused: true } : matchOf(shell, window));
    }
    const [count, delay] = [numberOption(options, 'repeat', 1), numberOption(options, 'delay', CLICK_MS)];
    this.sending(options, () => {
      if (name !== 'click')
        return forButton(shell, button, (number) => holdButton(shell, number, name === 'mousedown'));
      forButton(shell, button, (number) => click(shell, number, count, count === 1 ? 0 : delay));
      if (count === 1) pace(shell, delay);
    });
  }

  private move(words: Arguments): void {
    const { shell } = this;
    const { input } = shell.lowering;
    const options = words.options('clearmodifiers sync polar screen= window=');
    const reference = options.get('window');
    if ((options.get('screen') ?? '0') !== '0') throw new SkippedLineError('only the first screen is imported');
    const isRestore = words.peek() === 'restore' && words.take() !== '';
    if (isRestore && !this.beforeMove) throw new SkippedLineError('there is no earlier move in this chain to undo');
    let [x, y] = isRestore ? this.beforeMove! : offsetOf(shell, words, options);
    if (options.has('polar')) {
      if (reference !== undefined) throw new SkippedLineError('--polar is not imported together with --window');
      const around = (size: Value, by: Value): Value =>
        applyFunction(
          'number',
          'TRUNC',
          arithmetic('+', arithmetic('truncateDivide', size, 2), Number(knownNumber(by).toFixed(9))),
        );
      const [width, height] = input.screenSize();
      [x, y] = [around(width, x), around(height, y)];
    }
    const window = reference === undefined || reference === '0' ? undefined : matchOf(shell, this.windowOf(reference));
    if (this.restores && !window) this.beforeMove = input.pointer();
    input.moveTo(x, y, window && { window });
    shell.set('pointed', window ? JSON.stringify(window) : null);
  }

  private moveBy(words: Arguments): void {
    const { shell } = this;
    const hasDashes = [0, 1, 2, 3].some((ahead) => words.peek(ahead) === '--');
    const [x, y] = offsetOf(shell, words, words.options('clearmodifiers sync polar')).map((each) =>
      typeof each === 'number' ? Math.trunc(each) : each,
    );
    if (isKind(x, 'computed') && !hasDashes) shell.lowering.note(SIGN_NOTE);
    shell.lowering.input.moveBy(x, y);
  }

  private measure(name: string, words: Arguments): void {
    const { shell } = this;
    const options = words.options('shell prefix=');
    const isPointer = name === 'getmouselocation';
    const [a, b] = isPointer ? shell.lowering.input.pointer() : shell.lowering.input.screenSize();
    const values = Object.entries<Value>(
      isPointer ? { X: a, Y: b, SCREEN: 0, WINDOW: SOME_WINDOW } : { WIDTH: a, HEIGHT: b },
    );
    if (options.has('shell'))
      return shell.write(...values.flatMap(([key, value]) => [options.get('prefix') ?? '', key, '=', value, '\n']));
    if (!isPointer) return shell.write(a, ' ', b, '\n');
    if (words.peek() === undefined) shell.write('x:', a, ' y:', b, ' screen:0 window:', SOME_WINDOW, '\n');
    this.top = POINTED_WINDOW;
  }

  private exec(words: Arguments): Truth {
    const options = words.options('sync args= terminator=');
    const command = restOf(words, options);
    if (!options.has('sync')) return isSuccess(launchProgram(this.shell, command));
    return isSuccess(runProgram(this.shell, command, { mustSucceed: this.use !== 'handled' }));
  }
}
