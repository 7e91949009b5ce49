import { quote } from '../../base/text/format';
import type { Key } from '../../model/keys/names';
import { applyFunction, arithmetic } from '../script/operators';
import type { Value } from '../script/values';
import { DISPLAY_NOTE, SUCCESS, type Shell } from './shell';
import { concat, isFreeText, known, piecesOf, splitAt, textOf, type Piece } from './text';
import { SkippedLineError } from '../unread';
import { wholeNumber } from './xdotool-arguments';
import { click, forButton, forKnown, holdButton, holdKey, pressKeys, strokeOf } from './xdotool-devices';

/** xte presses the key that bears a symbol, but not Shift. These need Shift on a US keyboard. */
const SHIFTED = /[~!@#$%^&*()_+{}|:"<>?]/;
const SLEEP_NOTE = 'xte sleeps for whole seconds only and drops a fraction, and so does the macro.';

function keyOf(shell: Shell, name: string): Key | undefined {
  const stroke = strokeOf(shell, name, 'xte');
  if (SHIFTED.test(stroke?.text ?? ''))
    throw new SkippedLineError(`what xte types for ${quote(name)} depends on the keyboard layout`);
  return stroke?.key;
}

export function runXteCommand(shell: Shell, line: Piece): void {
  const { input } = shell.lowering;
  const [first = '', ...others] = piecesOf(line);
  const start = known(first, 'a command of xte');
  if (/^\s*(#|$)/.test(start) && (others.length === 0 || start.includes('#'))) return;
  const [, name = '', text = ''] = /^(\w+) (.*)$/s.exec(start) ?? [];
  const rest = concat([text, ...others]);
  const [a, b] = splitAt(rest, /\s+/).filter((word) => word !== '');
  switch (name) {
    case 'key':
    case 'keydown':
    case 'keyup':
      return forKnown(shell, rest, 'a key', (symbol) => {
        const key = keyOf(shell, symbol);
        if (key !== undefined && name === 'key') pressKeys(shell, [key]);
        else if (key !== undefined) holdKey(shell, key, name === 'keydown');
      });
    case 'str':
      return input.type(textOf(rest));
    case 'mouseclick':
      return forButton(shell, a ?? '', (button) => click(shell, button));
    case 'mousedown':
    case 'mouseup':
      return forButton(shell, a ?? '', (button) => holdButton(shell, button, name === 'mousedown'));
    case 'mousemove':
    case 'mousermove':
      if (typeof a === 'string' && !/^[-+]?\d+$/.test(a))
        throw new SkippedLineError(`${quote(a)} is not a whole number`);
      shell.set('pointed', null);
      return name === 'mousemove'
        ? input.moveTo(wholeNumber(a), wholeNumber(b))
        : input.moveBy(wholeNumber(a), wholeNumber(b));
    case 'sleep':
      if (typeof a !== 'string' || a.includes('.')) shell.lowering.note(SLEEP_NOTE);
      return input.sleepSeconds(typeof a === 'string' ? wholeNumber(a) : applyFunction('number', 'TRUNC', textOf(a)));
    case 'usleep':
      return input.sleep(arithmetic('/', wholeNumber(a), 1000));
    default:
      throw new SkippedLineError(`${quote(start)} is not a command of xte`);
  }
}

export function runXte(shell: Shell, words: readonly Piece[]): Value {
  let commands = [...words];
  for (let at; (at = commands.findIndex((word) => known(piecesOf(word)[0] ?? '').startsWith('-x'))) >= 0;) {
    const display = commands.splice(at, commands[at] === '-x' ? 2 : 1).at(-1);
    if (typeof display !== 'string' || !/^(-x)?:0(\.0)?$/.test(display)) shell.lowering.note(DISPLAY_NOTE);
  }
  if (commands.length === 0) {
    const input = shell.get('input');
    if (input === null) throw new SkippedLineError('the commands come from the terminal');
    commands = splitAt(input, '\n');
    if (piecesOf(input).some(isFreeText)) known(piecesOf(input)[0], 'the input of xte');
    if (commands.pop() !== '') throw new SkippedLineError('xte cuts off the end of a last line that has no line break');
  }
  for (const command of commands) runXteCommand(shell, command);
  return SUCCESS;
}
