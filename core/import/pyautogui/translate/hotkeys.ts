// Makes a macro of each key that the script gives a function at its start, with the module keyboard.

import { formatChord, isTypingChord, readChord } from '../../../model/keys/chord';
import { MODIFIERS, type Key } from '../../../model/keys/names';
import { call, literal, type Entry, type Expression } from '../../script/syntax';
import type { Value } from '../../script/values';
import { shortcutKeys } from '../builtins/keyboard-module';
import { namedTuple } from '../builtins/types';
import { Expressions } from './expressions';
import { Scope, namesBoundIn } from './scope';
import { StopKeys, calleeOf } from './stop-key';
import { child, descendants, inner, sourceOf, split, statementsIn, type Node } from './tree';
import { nameOf } from './uncalled';

const IS_MAIN = /^__name__ *== *['"]__main__['"]$/;

const isModifier = (key: Key): boolean => (MODIFIERS as readonly Key[]).includes(key);
const eventOf = (name: string): Value => namedTuple({ name, event_type: 'down' });

const functionNamed = (script: Node, name: string): Node | undefined =>
  statementsIn(script).findLast((each) => each.name === 'FunctionDefinition' && nameOf(each) === name);

/** The calls that are statements of their own, and that no condition guards. `main()` stands for its own calls. */
function plainCalls(block: Node, main?: Node): Node[] {
  return statementsIn(block).flatMap(({ name, children }) => {
    if (name === 'IfStatement') return IS_MAIN.test(children[1]!.text) ? plainCalls(children[2]!, main) : [];
    if (name === 'TryStatement') return plainCalls(children[1]!, main);
    if (name !== 'ExpressionStatement' || children.length > 1 || children[0]!.name !== 'CallExpression') return [];
    return main && children[0]!.text === 'main()' ? plainCalls(child(main, 'Body')!) : children;
  });
}

/** `main`, if it has no names of its own that a hotkey could need, and no way to end before its last line. */
function plainMain(script: Node): Node | undefined {
  const main = functionNamed(script, 'main');
  const body = main && child(main, 'Body')!;
  const isPlain =
    body && namesBoundIn(body).length === 0 && !descendants(body).some(({ name }) => name === 'ReturnStatement');
  return isPlain && child(main, 'ParamList')!.children.length === 2 ? main : undefined;
}

/** The text of a literal, or of a variable that the script sets once to one. */
function textIn(script: Node, node: Node | undefined): string | undefined {
  if (node?.name === 'String') return /^['"]([^'"\\]+)['"]$/.exec(node.text)?.[1];
  if (node?.name !== 'VariableName' || namesBoundIn(script).filter((name) => name === node.text).length !== 1)
    return undefined;
  const setting = statementsIn(script).find(
    ({ name, children }) => name === 'AssignStatement' && children[0]!.text === node.text,
  );
  const value = setting?.children.length === 3 ? setting.children[2] : undefined;
  return value?.name === 'String' ? textIn(script, value) : undefined;
}

/** The keys of a function for `keyboard.on_press` that is made only of tests such as `if event.name == "up"`. */
function keysTestedBy(script: Node, action: Node): (string | undefined)[] {
  const handler = functionNamed(script, action.text);
  if (!handler) return [undefined];
  const subject = `${inner(child(handler, 'ParamList')!)[0]?.text}.name`;
  const keyIn = ({ children: [left, operator, right] }: Node): string | undefined =>
    left?.text === subject && operator?.text === '==' ? textIn(script, right) : undefined;
  const keys = statementsIn(child(handler, 'Body')!)
    .filter(({ name }) => name !== 'ScopeStatement')
    .flatMap((each) =>
      each.name !== 'IfStatement' || child(each, 'else')
        ? [undefined]
        : each.children.filter((_, i) => i % 3 === 1).map(keyIn),
    );
  return [...new Set(keys)];
}

function hotkeyOf(keys: string | undefined): Entry['head'] | undefined {
  const pressed = keys === undefined ? undefined : shortcutKeys(keys);
  if (!pressed?.slice(0, -1).every(isModifier) || pressed.includes('Escape')) return undefined;
  const chord = readChord(pressed.join('+'));
  return { hotkey: formatChord(chord), ...(isTypingChord(chord) ? { allowTypingKey: true } : {}) };
}

function entriesOf(script: Node, node: Node, decided: Map<Node, Expression>): Entry[] {
  const how = /^keyboard\.(add_hotkey|on_press_key|on_press)$/.exec(calleeOf(node))?.[1];
  if (!how || decided.has(node)) return [];
  const parts = split(inner(node.children[1]!)).filter((part) => part[0]!.text !== 'suppress' || part.length === 1);
  const action = parts.at(-1)?.[0];
  if (!action || parts.length !== (how === 'on_press' ? 1 : 2) || parts.some((part) => part.length > 1)) return [];
  const keys = how === 'on_press' ? keysTestedBy(script, action) : [textIn(script, parts[0]![0])];
  const heads = keys.map(hotkeyOf);
  if (heads.length === 0 || heads.includes(undefined)) return [];
  decided.set(node, literal(null));
  const source = sourceOf(node);
  return heads.map((head, i) => {
    const event = how === 'add_hotkey' ? [] : [literal(eventOf(keys[i]!))];
    const expression = call('(call)', new Expressions(new Scope(), decided).one(action), ...event);
    const name = action.name === 'VariableName' && heads.length === 1 ? action.text : head!.hotkey;
    const noting = call('(hotkey)', literal(head!.allowTypingKey === true));
    return {
      source,
      head: { name, ...head },
      body: [noting, expression].map((each) => ({ kind: 'evaluate', expression: each, source })),
    };
  });
}

/** Returns the entries, and adds the calls that they replace to `decided`. */
export function hotkeyEntries(script: Node, decided: Map<Node, Expression>): Entry[] {
  if (!/^import\b.*\bkeyboard\b(?! +as)/m.test(script.text)) return [];
  const calls = [...new Set(plainCalls(script, plainMain(script)))];
  const entries = calls.flatMap((node) => entriesOf(script, node, decided));
  const wait = calls.findLast((each) => calleeOf(each) === 'keyboard.wait');
  const keys = new StopKeys(descendants(script).filter(({ name }) => name === 'CallExpression'));
  if (entries.length > 0 && wait && keys.isLast(wait.parent)) decided.set(wait, call('(wait for hotkeys)'));
  return entries;
}
