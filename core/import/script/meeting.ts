import { variablesInFormula } from '../../formula/inspect';
import { quote } from '../../base/text/format';
import { stepDraft, type Draft, type State } from './drafts';
import type { Language } from './language';
import type { Names } from './names';
import { contentFields, isKind, isObject, isSameValue, isScalar, list, stored, typeOf, unknown } from './values';
import type { Computed, Scalar, Value } from './values';

/** Holds the result of a block or a condition. No script can write this name. */
export const RESULT = ':result';

/** A longer list that differs between paths is not followed item by item. */
const MAX_MERGED_ITEMS = 16;

const MAX_MERGED_CHOICES = 40;

/** The items among which a computed value was chosen. A key must be one of a few that are known. */
export const CHOICES = new WeakMap<Computed, readonly Value[]>();

/** The texts that any of these values may be, if they are few and known. */
function choicesOf(...values: Scalar[]): Value[] | undefined {
  const all = new Set(values.flatMap((each) => (typeof each === 'object' && CHOICES.get(each)) || [each]));
  return all.size <= MAX_MERGED_CHOICES && [...all].every((each) => typeof each === 'string') ? [...all] : undefined;
}

/** The lists and objects that a value has come from, where paths met. */
const ORIGINS = new WeakMap<object, Set<Value>>();

/** The value, and each list or object that it may be on some path. A language with shared lists needs this. */
export function alternativesOf(value: Value): ReadonlySet<Value> {
  const found = new Set([value]);
  for (const each of found)
    if (typeof each === 'object' && each) for (const origin of ORIGINS.get(each) ?? []) found.add(origin);
  return found;
}

/**
 * A point at which several paths meet: the end of a condition or a block, or the start of a loop. A value that differs
 * between the paths is kept in a variable of the macro, which each path sets on its way here.
 */
export class Meeting {
  /** What holds on every path so far. */
  readonly state: State;
  /** The macro's variable for each value that differs. */
  private readonly variables = new Map<Computed, string>();

  constructor(
    first: State,
    private readonly language: Language,
    private readonly names: Names,
  ) {
    this.state = new Map(first);
  }

  /** Adds a path. Returns whether that has changed what is known. */
  add(other: State): boolean {
    let hasChanged = false;
    for (const name of new Set([...this.state.keys(), ...other.keys()])) {
      const before = this.valueIn(this.state, name);
      const after = this.merge(before, this.valueIn(other, name), name);
      if (after === before) continue;
      this.state.set(name, after);
      hasChanged = true;
    }
    return hasChanged;
  }

  /** Whether adding a path would change nothing. */
  covers(other: State): boolean {
    const freeNames = this.names.mark();
    const trial = new Meeting(this.state, this.language, this.names);
    for (const [value, variable] of this.variables) trial.variables.set(value, variable);
    const hasChanged = trial.add(other);
    freeNames();
    return !hasChanged;
  }

  /** The steps by which a path, which has been added, passes on its values. */
  stepsFrom(path: State): Draft[] {
    if (this.variables.size === 0) return [];
    const copies: [variable: string, value: Scalar][] = [];
    const collect = (merged: Value, given: Value): void => {
      if (merged === given) return;
      const value = this.language.restate?.(given, merged) ?? given;
      const variable = isKind(merged, 'computed') ? this.variables.get(merged) : undefined;
      if (variable !== undefined && !isSameValue(merged, value)) copies.push([variable, value as Scalar]);
      if (isKind(merged, 'list') && isKind(value, 'list'))
        for (const [i, item] of merged.items.entries()) collect(item, value.items[i]!);
      if (isKind(merged, 'object') && isKind(value, 'object'))
        for (const [name, field] of merged.fields) collect(field, value.fields.get(name)!);
    };
    for (const [name, merged] of this.state) collect(merged, this.valueIn(path, name));

    // As in a swap, a value may read a variable that an earlier step of this list has changed.
    const set = (variable: string, value: Scalar): Draft => stepDraft({ do: 'set', variable, ...contentFields(value) });
    const early: Draft[] = [];
    const changed = new Set<string>();
    const steps = copies.map(([variable, value]) => {
      const isStale = isKind(value, 'computed') && variablesInFormula(value.formula).some((name) => changed.has(name));
      changed.add(variable);
      if (!isStale) return set(variable, value);
      const spare = this.names.take(`next ${variable}`);
      early.push(set(spare, value));
      return set(variable, stored(typeOf(value), spare));
    });
    return [...early, ...steps];
  }

  /** A name that starts with a colon is the importer's own, and means nothing to the script's author. */
  private describe(name: string): string {
    if (name === RESULT) return "the value of this line's expression";
    return name.startsWith(':') ? 'a setting of the script' : `the value of ${quote(this.names.plain(name))}`;
  }

  private valueIn(state: State, name: string): Value {
    const value = state.get(name);
    return value === undefined ? this.language.unset(name) : value;
  }

  /** Returns `known` itself if it covers `incoming` already. */
  private merge(known: Value, incoming: Value, name: string): Value {
    const merged = this.combine(known, incoming, name);
    if (merged === null || isScalar(merged)) return merged;
    for (const origin of [known, incoming]) {
      if (origin === merged || origin === null || isScalar(origin)) continue;
      ORIGINS.set(merged, (ORIGINS.get(merged) ?? new Set<Value>()).add(origin));
    }
    return merged;
  }

  private combine(known: Value, incoming: Value, name: string): Value {
    if (isKind(known, 'unknown') || isSameValue(known, incoming)) return known;
    if (isKind(incoming, 'unknown')) return incoming;
    const a = this.language.restate?.(known, incoming) ?? known;
    const b = this.language.restate?.(incoming, a) ?? incoming;
    if (isScalar(a) && isScalar(b)) return this.mergeScalars(a, b, name);
    if (isKind(a, 'list') && isKind(b, 'list') && a.items.length === b.items.length) {
      if (a.items.length <= MAX_MERGED_ITEMS) {
        const items = a.items.map((item, i) => this.merge(item, b.items[i]!, name));
        return items.every((item, i) => item === a.items[i]) ? a : list(items);
      }
    }
    if (isKind(a, 'object') && isObject(b, a.type) && String([...a.fields.keys()]) === String([...b.fields.keys()])) {
      const fields = new Map([...a.fields].map(([key, field]) => [key, this.merge(field, b.fields.get(key)!, name)]));
      return [...fields].every(([key, field]) => field === a.fields.get(key)) ? a : { ...a, fields };
    }
    return unknown(`${this.describe(name)} depends on what happens while the macro plays`);
  }

  private mergeScalars(a: Scalar, b: Scalar, name: string): Value {
    const types = [typeOf(a), typeOf(b)];
    // Languages differ in how they write and count a truth, so it is not mixed with other values.
    if (types[0] !== types[1] && types.includes('boolean'))
      return unknown(`${this.describe(name)} is of different kinds while the macro plays`);
    const type = types[0] === types[1] ? types[0]! : 'text';
    const own = typeof a === 'object' ? this.variables.get(a) : undefined;
    const choices = this.language.tracksChoices ? choicesOf(a, b) : undefined;
    if (own !== undefined && typeOf(a) === type && CHOICES.get(a as Computed)?.length === choices?.length) return a;
    const variable = own ?? this.names.take(name);
    const merged = stored(type, variable);
    if (choices) CHOICES.set(merged, choices);
    this.variables.set(merged, variable);
    return merged;
  }
}
