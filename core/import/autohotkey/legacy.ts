// The legacy syntax of v1, in which an argument is plain text with %variables%, unless its command takes a number.

import { call, literal, type Expression, type Source } from '../script/syntax';
import { SkippedLineError } from '../unread';
import { ExpressionParser } from './expression';
import { checkParts, trim, unescape } from './lines';
import { commandName, functionName, operate, read, reference, write } from './tree';

const each = (names: string, signature: string): [string, string][] =>
  names.split(' ').map((name) => [name, signature]);

/** One letter for each parameter: t is text, n a number or expression, and o a variable to fill. */
const SIGNATURES = new Map([
  ...each('send sendinput sendevent sendplay sendraw sendmode settitlematchmode msgbox', 't'),
  ...each('sleep setdefaultmousespeed setwindelay exit exitapp', 'n'),
  ...each('winwait winwaitactive winwaitnotactive winwaitclose winclose winkill', 'ttntt'),
  ...each('stringupper stringlower', 'ont'),
  ...each('stringleft stringright stringtrimleft stringtrimright', 'onn'),
  ...each('run runwait', 'ttto'),
  ...each('soundbeep clipwait', 'nn'),
  ...Object.entries({
    setkeydelay: 'nnt',
    setmousedelay: 'nt',
    mouseclick: 'tnnnntt',
    mouseclickdrag: 'tnnnnnt',
    mousemove: 'nnnt',
    mousegetpos: 'oooon',
    random: 'onn',
    formattime: 'ott',
    inputbox: 'otttnnnntnt',
    pixelgetcolor: 'onnt',
    imagesearch: 'oonnnnt',
    pixelsearch: 'oonnnnnnt',
    getkeystate: 'ott',
    winget: 'otttt',
    wingetpos: 'ooootttt',
    wingettitle: 'otttt',
    wingetactivetitle: 'o',
    wingetactivestats: 'ooooo',
    controlgetpos: 'oooottttt',
    splitpath: 'tooooo',
    filegetshortcut: 'tooooooo',
    winmove: 'ttnnnntt',
    stringreplace: 'onttt',
    stringlen: 'on',
    stringsplit: 'ontt',
    stringmid: 'onnnt',
    tooltip: 'tnnn',
    fileappend: 'ttt',
    fileread: 'ot',
    iniread: 'otttt',
  }),
]);
/** The commands that fill the variables which they name. */
const FILLS = /get|read|^string|^input|select|split|search|^env(?!set)|^transform|^sort/;

export function parseExpression(text: string, source: Source): Expression {
  const items = new ExpressionParser(text, 1, source).list();
  if (items.length > 1) throw new SkippedLineError('the command has too many arguments');
  return items[0] ?? literal('');
}

export function legacyText(written: string, source: Source): Expression {
  const text = trim(written);
  if (/^%[ \t]/.test(text)) return parseExpression(text.slice(2), source);
  const parts: Expression[] = [];
  let end = 0;
  for (const found of text.matchAll(/`[^]|%([\w#@$\u00a1-\uffff]+)%|%/g)) {
    if (found[0] === '%') throw new SkippedLineError('a percent sign is missing its partner');
    if (found[1] === undefined) continue;
    if (found.index > end) parts.push(literal(unescape(text.slice(end, found.index))));
    checkParts(parts.push(read(found[1])));
    end = found.index + found[0].length;
  }
  if (end < text.length || end === 0) parts.push(literal(unescape(text.slice(end))));
  return parts.length === 1 ? parts[0]! : { kind: 'call', name: 'operator:.', args: parts };
}

export function legacyNumber(written: string, source: Source): Expression {
  const text = trim(written);
  return /^(%[ \t]|-?%\w+%$|$)/.test(text) ? legacyText(text, source) : parseExpression(text, source);
}

/** Splits at commas. The last parameter takes the rest, and an expression keeps those in its brackets and quotes. */
export function splitArguments(text: string, signature = ''): string[] {
  const parts: string[] = [];
  for (let start = 0; start < text.length;) {
    if (parts.length === signature.length - 1) return [...parts, text.slice(start)];
    const isExpression = signature[parts.length] === 'n' || /^[ \t]*%[ \t]/.test(text.slice(start, start + 40));
    let [end, depth, isQuoted] = [start, 0, false];
    for (; end < text.length && (text[end] !== ',' || depth > 0 || isQuoted); end++) {
      if (text[end] === '`') end++;
      else if (isExpression && text[end] === '"') isQuoted = !isQuoted;
      else if (isExpression && !isQuoted)
        depth += Number('(['.includes(text[end]!)) - Number(')]'.includes(text[end]!));
    }
    checkParts(parts.push(text.slice(start, end)));
    start = end + 1;
  }
  return parts;
}

function signatureOf(name: string, text: string): string {
  if (name !== 'msgbox') return SIGNATURES.get(name) ?? '';
  // The first argument is the options only if it is a number. The text may hold commas, unless a timeout follows.
  const parts = splitArguments(text);
  if (parts.length < 2 || !/^(0x[\da-f]+|[\d+ ]*|% [\d+ ]+)$/i.test(trim(parts[0]!))) return 't';
  return parts.length === 4 && /^([\d.]*|%.*)$/.test(trim(parts[3]!)) ? 'nttn' : 'ntt';
}

export function legacyCommand(written: string, text: string, source: Source): Expression {
  const name = written.toLowerCase();
  const signature = signatureOf(name, text);
  let parts = splitArguments(text, signature);
  if (name === 'click') parts = parts.flatMap((part) => (/^\s*%\s/.test(part) ? [part] : part.split(/\s+/)));
  const copies: Expression[] = [];
  const args = parts.map((part, i) => {
    const word = trim(part);
    const isName = /^[\w#@$\u00a1-\uffff]+$/.test(word);
    const fills = signature === '' ? FILLS.test(name) && isName && i === 0 : signature[i] === 'o';
    if (!fills) return signature[i] === 'n' ? legacyNumber(part, source) : legacyText(part, source);
    if (word !== '' && !isName) throw new SkippedLineError('a variable whose name is computed is not imported');
    if (word.toLowerCase() !== 'clipboard') return word === '' ? literal('') : reference(word);
    copies.push(write(word, read('result:clipboard')));
    return reference('result:clipboard');
  });
  const command: Expression = { kind: 'call', name: commandName(name), args };
  return copies.length > 0 ? operate('sequence', command, ...copies) : command;
}

/** EnvAdd and EnvSub, and `+=` and `-=` with a unit of time. Gives nothing for any other line. */
export function legacyChange(name: string, after: string, source: Source): Expression | undefined {
  const isCommand = /^env(add|sub)$/i.test(name) && /^\s*,|^\s+\w/.test(after);
  const [head, sign] = (isCommand ? /^\s*,?/ : /^\s*([-+])=/).exec(after) ?? [];
  if (head === undefined || name === '') return undefined;
  const parts = splitArguments(after.slice(head.length), isCommand ? 'tnt' : 'nt').map((part) => trim(part));
  const [target = '', amount = '', unit = ''] = isCommand ? parts : [name, ...parts];
  if (!isCommand && !/^([a-z]+|%\w+%)$/i.test(unit)) return undefined;
  if (!/^[\w#@$\u00a1-\uffff]+$/.test(target))
    throw new SkippedLineError('a variable whose name is computed is not imported');
  const adds = isCommand ? /add$/i.test(name) : sign === '+';
  const value = legacyNumber(amount, source);
  if (unit === '') return write(target, operate(adds ? '+' : '-', operate('orZero', read(target)), value));
  return write(target, operate(adds ? 'dateAdd' : 'dateDiff', read(target), value, legacyText(unit, source)));
}

const COMPARISON = /^([\w#@$\u00a1-\uffff]+)\s*(<>|!=|<=|>=|=(?!=)|<|>)/;
const WORD_TEST = /^(\w+)\s+(not\s+)?(between|in|contains|is)\s/i;

/** The condition of `if name = text` and its like. Gives nothing for a condition that is an expression. */
export function legacyCondition(text: string, source: Source): Expression | undefined {
  const compared = COMPARISON.exec(text);
  if (compared) return operate(compared[2]!, read(compared[1]!), legacyText(text.slice(compared[0].length), source));
  const tested = WORD_TEST.exec(text);
  if (!tested) return undefined;
  const rest = text.slice(tested[0].length);
  const operands = /^between$/i.test(tested[3]!) ? rest.split(/\sand\s/i, 2) : [rest];
  const test = operate(tested[3]!.toLowerCase(), read(tested[1]!), ...operands.map((one) => legacyText(one, source)));
  return tested[2] ? operate('!', test) : test;
}

const IF_OPERATORS = new Map(
  Object.entries({ equal: '=', notequal: '!=', less: '<', lessorequal: '<=', greater: '>', greaterorequal: '>=' }),
);

/** The condition of a command such as IfWinActive, and the command that may follow it on the same line. */
export function conditionOfCommand(name: string, text: string, source: Source): [Expression, action: string] {
  const test = name.toLowerCase().slice(2);
  const [first = '', second = '', action = ''] = splitArguments(text, 'ttt');
  const operator = IF_OPERATORS.get(test);
  if (operator) return [operate(operator, read(trim(first)), legacyText(second, source)), trim(action)];
  const positive = test.replace('not', '');
  const hasAction = positive === 'instring' || /^\s*(Win[A-Z]\w+|Return|ExitApp|Goto|Gosub|Run|Send)\b/i.test(action);
  const args = (hasAction ? [first, second] : splitArguments(text)).map((part) => legacyText(part, source));
  if (positive === 'exist') {
    const exists = call(functionName('fileexist'), ...args.slice(0, 1));
    return [positive === test ? exists : operate('!', exists), trim(splitArguments(text, 'tt')[1] ?? '')];
  }
  const condition =
    positive === 'instring'
      ? call(functionName('instr'), read(trim(first)), args[1]!)
      : call(positive.startsWith('win') ? functionName(positive) : commandName(name), ...args.slice(0, 4));
  return [positive === test ? condition : operate('!', condition), hasAction ? trim(action) : ''];
}
