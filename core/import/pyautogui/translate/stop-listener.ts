// A listener whose only job is to end the script at a key. Escape does that for a macro.

import { call, literal, type Expression } from '../../script/syntax';
import { StopKeys, calleeOf } from './stop-key';
import { child, descendants, inner, split, statementsIn, type Node } from './tree';
import { nameOf } from './uncalled';

/** A script with more listeners, or more tests of a flag, uses them for more than stopping. */
const MAX_USES = 40;
const IDLE = /^(Scope|Pass|Try|Return)Statement$/;

/** The name of the function that a call registers for a key. */
function handlerOf(registering: Node): string | undefined {
  const callee = calleeOf(registering);
  const parts = split(inner(registering.children[1]!)).map((part) => part.map(({ text }) => text).join(''));
  if (/^keyboard\.(add_hotkey|on_press_key)$/.test(callee)) return parts.length === 2 ? parts[1] : undefined;
  return /^(pynput\.)?(keyboard\.)?Listener$/.test(callee) && parts.length === 1
    ? /^on_(?:press|release)=(\w+)$/.exec(parts[0]!)?.[1]
    : undefined;
}

/** The places that read a variable. */
const readsOf = (all: readonly Node[], flag: string): Node[] =>
  all.filter((each) => {
    if (each.name !== 'VariableName' || each.text !== flag) return false;
    const { name, children } = each.parent!;
    return name !== 'ScopeStatement' && !(name === 'AssignStatement' && children[0] === each);
  });

/** Whether a handler does no more than print, exit, and set flags whose tests only end the script. */
function onlyStops(handler: Node, all: readonly Node[], keys: StopKeys): boolean {
  const inside = descendants(child(handler, 'Body')!);
  const callees = inside.filter(({ name }) => name === 'CallExpression').map(calleeOf);
  const settings = inside.filter(({ name }) => name === 'AssignStatement');
  const isPlain =
    callees.every((each) => /^(print|os\._exit|hasattr)$/.test(each)) &&
    inside.every(
      ({ name }) => !/.Statement$/.test(name) || IDLE.test(name) || /^(If|Expression|Assign)Statement$/.test(name),
    );
  const stops = ({ children: [flag, , value, ...more] }: Node): boolean => {
    if (flag!.name !== 'VariableName' || value?.name !== 'Boolean' || more.length > 0) return false;
    const reads = readsOf(all, flag!.text);
    return reads.length <= MAX_USES && reads.every((each) => keys.onlyStops(each, value.text === 'False'));
  };
  return (
    isPlain &&
    (settings.length > 0 || callees.includes('os._exit')) &&
    settings.length <= MAX_USES &&
    settings.every(stops)
  );
}

/** Adds the calls that make such a listener to `decided`. */
export function decideStopListeners(script: Node, decided: Map<Node, Expression>): void {
  const all = descendants(script);
  const calls = all.filter(({ name }) => name === 'CallExpression');
  const listeners = calls.filter(handlerOf);
  if (listeners.length > MAX_USES) return;
  const functions = statementsIn(script).filter(({ name }) => name === 'FunctionDefinition');
  for (const each of listeners) {
    const handler = functions.findLast((definition) => nameOf(definition) === handlerOf(each));
    if (handler && onlyStops(handler, all, new StopKeys(calls)))
      decided.set(each, call('(stop listener)', literal(each.line)));
  }
}
