// Calls, attributes and simple classes. The attributes of an object are variables, so all its names see a change.

import { quote } from '../../../base/text/format';
import { allDrafts, type Draft } from '../../script/drafts';
import type { Builtin } from '../../script/language';
import type { Lowering } from '../../script/lowering';
import { alternativesOf } from '../../script/meeting';
import { compare } from '../../script/operators';
import type { ScriptFunction } from '../../script/syntax';
import { isKind, isObject, list, object, refuse, unknown, type Value } from '../../script/values';
import { SkippedLineError } from '../../unread';
import { parserMethod } from './argparse';
import { dateAttribute, dateMethod, isTemporal } from './dates';
import { fileMethod } from './files';
import { collectionMethod, isTextMethod, textMethod } from './methods';
import { pathAttribute, pathMethod } from './paths';
import { browserMethod } from './programs';
import { present } from './raising';
import { jobAttribute, jobMethod } from './schedule';
import { saveImage } from './screen';
import { checkUnshared, holderOf, itemsOf } from './sequences';
import { tableAttribute, tableMethod } from './tables';
import { field, fixedText, isText, notImported, orUnknown, reject, textOf, type Builtins } from './types';
import { windowAttribute, windowMethod } from './windows';
import { outputMethod } from './writing';

type Named = ReadonlyMap<string, Value>;

const CALLEE = '@:function';
const INSTANCES = '@:objects';
/** These take None as it is. Any other built-in fails on it. */
const TAKES_NONE = /^(print|str|bool|logging\..*|pyautogui\.alert)$/;

export const spreadOut = (args: readonly Value[]): Value[] =>
  args.flatMap((each) => (isObject(each, 'spread') ? itemsOf(field(each, 'items')) : [each]));

function callFunction(lowering: Lowering, called: ScriptFunction, args: Value[], named: Named): Value {
  const rest = [...args];
  const unused = new Set(named.keys());
  const values = called.parameters.map(({ keyword = '', default: standard }): Value => {
    if (keyword === '**') notImported('a function with "**"');
    if (keyword === '*') return list(rest.splice(0));
    if (rest.length > 0) return rest.shift()!;
    if (unused.delete(keyword)) return named.get(keyword)!;
    return standard?.kind === 'variable'
      ? lowering.get(standard.name)
      : refuse(undefined, `the argument ${quote(keyword)}`);
  });
  if (rest.length + unused.size > 0) throw new SkippedLineError(`${quote(called.name)} does not take these arguments`);
  lowering.state.set(CALLEE, called);
  const result = lowering.call(CALLEE, values);
  lowering.state.delete(CALLEE);
  return result;
}

function invoke(lowering: Lowering, callee: Value, args: Value[], named: Named): Value {
  if (isKind(callee, 'function')) return callFunction(lowering, callee, args, named);
  if (isObject(callee, 'chosen function')) {
    for (const [i, each] of itemsOf(field(callee, 'items')).entries())
      lowering.choose(compare('=', field(callee, 'index'), i), () => void invoke(lowering, each, args, named));
    return unknown('the result of a function that is chosen at play time is not imported');
  }
  if (isObject(callee, 'static')) return invoke(lowering, field(callee, 'function'), args, named);
  if (isObject(callee, 'method'))
    return invoke(lowering, field(callee, 'function'), [field(callee, 'self'), ...args], named);
  if (isObject(callee, 'class')) {
    const count = lowering.state.get(INSTANCES) ?? 0;
    if (typeof count !== 'number') notImported('making objects in a loop');
    lowering.set(INSTANCES, count + 1);
    const instance = object('instance', { prefix: `object ${count}:`, class: callee });
    const start = lowering.state.get(`${fixedText(field(callee, 'prefix'))}__init__`);
    if (start !== undefined) invoke(lowering, start, [instance, ...args], named);
    return instance;
  }
  if (!isObject(callee, 'name')) return reject(callee, 'a function');
  const name = fixedText(field(callee, 'name'));
  const builtin = lowering.language.builtin(name) ?? notImported(quote(name));
  if (TAKES_NONE.test(name)) return builtin(args, lowering, named) ?? null;
  const given = args.map((each) => present(lowering, each));
  return builtin(given, lowering, new Map([...named].map(([key, each]) => [key, present(lowering, each)]))) ?? null;
}

/** The variable that holds an attribute. */
function variableOf(owner: Value, name: string): string | undefined {
  if (isObject(owner, 'name')) return `${fixedText(field(owner, 'name'))}.${name}`;
  return isObject(owner, 'instance') || isObject(owner, 'class') ? fixedText(field(owner, 'prefix')) + name : undefined;
}

/** The built-in behind an attribute that does something when it is read or set. */
function accessor(lowering: Lowering, owner: Value, how: 'get' | 'set', name: string): Builtin | undefined {
  return isObject(owner, 'name') ? lowering.language.builtin(variableOf(owner, `(${how} ${name})`)!) : undefined;
}

function attribute(lowering: Lowering, owner: Value, name: string): Value {
  const getter = accessor(lowering, owner, 'get', name);
  if (getter) return getter([], lowering, new Map()) ?? null;
  if (isObject(owner, 'window')) return windowAttribute(lowering, owner, name);
  const variable = variableOf(owner, name);
  if (isObject(owner, 'instance') && !lowering.state.has(variable!)) {
    const member = attribute(lowering, field(owner, 'class'), name);
    return isKind(member, 'function') ? object('method', { function: member, self: owner }) : member;
  }
  if (variable !== undefined) return lowering.get(variable);
  if (isKind(owner, 'unknown')) return owner;
  if ((isObject(owner, 'tuple') || isObject(owner, 'namespace')) && owner.fields.has(name)) return field(owner, name);
  if (isTemporal(owner)) return dateAttribute(owner, name);
  if (isObject(owner, 'path')) return pathAttribute(owner, name);
  if (isObject(owner, 'job')) return jobAttribute(owner, name);
  return (isKind(owner, 'object') ? tableAttribute(lowering, owner, name) : undefined) ?? notImported(quote(name));
}

function callMethod(lowering: Lowering, owner: Value, name: string, holder: Value, args: Value[], named: Named): Value {
  if (variableOf(owner, name) !== undefined) return invoke(lowering, attribute(lowering, owner, name), args, named);
  if (isKind(owner, 'unknown')) {
    if (name === 'save' && named.size === 0) return saveImage(lowering, owner, args);
    // A value that is not known stays so when it is changed.
    if (name === 'append' && alternativesOf(owner).size > 1)
      checkUnshared(lowering, holderOf(lowering, holder, owner), owner);
    return isTextMethod(name) || name === 'append' ? owner : refuse(owner, 'a value');
  }
  if (isObject(owner, 'window')) return windowMethod(lowering, owner, name, args, named);
  if (isObject(owner, 'parser')) return parserMethod(lowering, owner, name, args, named);
  if (isObject(owner, 'output')) return outputMethod(lowering, owner, name, args);
  if (isText(owner) || isObject(owner, 'cell'))
    return orUnknown(() => textMethod(lowering, textOf(owner), name, args, named));
  if (isKind(owner, 'list') || isObject(owner, 'dict')) return collectionMethod(lowering, owner, name, holder, args);
  if (isTemporal(owner)) return orUnknown(() => dateMethod(lowering, owner, name, args, named));
  if (isObject(owner, 'path')) return pathMethod(lowering, owner, name, args, named);
  if (isObject(owner, 'job')) return jobMethod(lowering, owner, name, args, named.size > 0);
  if (isObject(owner, 'browser')) return browserMethod(lowering, owner, name, args, named);
  if (isObject(owner, 'file')) return fileMethod(lowering, owner, name, args);
  const result = isKind(owner, 'object') ? tableMethod(lowering, owner, name, args, named) : undefined;
  return result === undefined ? notImported(quote(name)) : result;
}

const acts = (draft: Draft): boolean =>
  draft.kind === 'pause' || (draft.kind === 'step' && !['set', 'read', 'stop'].includes(draft.step.do));

export const OBJECTS: Builtins = {
  /** Python computes a generator's items only when they are needed, which shows if that does something. */
  '(generate)'([build, ...args], lowering, named) {
    let items: Value = null;
    const path = lowering.path(() => (items = invoke(lowering, build!, args, named)));
    if (allDrafts(path.drafts).some(acts)) notImported('a generator that sends input or waits');
    lowering.follow(path);
    return items;
  },
  /** Only conversions are mapped, because Python calls the function late, or never. */
  map([convert, items, ...more], lowering, named) {
    const isPlain = isObject(convert, 'name') && /^(int|float|str)$/.test(fixedText(field(convert, 'name')));
    if (!isPlain || more.length > 0) notImported('this use of "map"');
    return orUnknown(() => list(itemsOf(items).map((item) => invoke(lowering, convert, [item], named))));
  },
  '(static)': ([defined]) => object('static', { function: defined! }),
  '(class)': ([prefix]) => object('class', { prefix: prefix! }),
  '(call)': ([callee, ...args], lowering, named) => invoke(lowering, callee!, spreadOut(args), named),
  '(method)': ([owner, name, holder, ...args], lowering, named) =>
    callMethod(lowering, present(lowering, owner!), name as string, holder!, spreadOut(args), named),
  '(attribute)': ([owner, name], lowering) =>
    orUnknown(() => attribute(lowering, present(lowering, owner!), name as string)),
  '(set attribute)'([value, owner, name], lowering) {
    const setter = accessor(lowering, owner!, 'set', name as string);
    if (setter) return setter([present(lowering, value!)], lowering, new Map());
    lowering.set(variableOf(owner!, name as string) ?? reject(owner, 'an object of the script'), value!);
  },
};
