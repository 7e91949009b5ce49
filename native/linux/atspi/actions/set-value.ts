import { InputError, PianolaError } from '../../../../core/base/errors';
import { quote } from '../../../../core/base/text/format';
import type { Role } from '../../../../core/model/elements/roles';
import { method } from '../bus/calls';
import type { RequestCache } from '../client/request-cache';
import type { ResolvedNode } from '../client/resolved-node';
import { locate } from '../tree/resolve';
import { NUMBER_ROLES, choicesOf, numberHolder, rangeOf, setNumber, valueOf } from '../tree/values';
import { act, nameOf, select } from './actions';

const CHECKED_ROLES: Role[] = ['checkbox', 'radio', 'switch', 'togglebutton'];
const YES = /^(true|on|yes|1|checked)$/i;
const NO = /^(false|off|no|0|unchecked)$/i;
const LISTED_CHOICES = 12;

function unsupportedError(cache: RequestCache, resolved: ResolvedNode, instead: string): PianolaError {
  return new PianolaError(
    `${cache.program.name} offers no way to set the value of ${nameOf(resolved)}; ${instead} instead`,
  );
}

async function setChecked(cache: RequestCache, resolved: ResolvedNode, value: string): Promise<void> {
  if (!YES.test(value) && !NO.test(value)) throw new InputError(`the value of ${nameOf(resolved)} is true or false`);
  const { role, states } = resolved.node;
  if (YES.test(value) === (states.includes('checked') || states.includes('pressed'))) return;
  if (role === 'radio' && NO.test(value))
    throw new PianolaError(`${nameOf(resolved)} is turned off by choosing another`);
  await act(cache, resolved, undefined);
}

async function setRange(cache: RequestCache, resolved: ResolvedNode, value: string): Promise<void> {
  const holder = resolved.node.role === 'progressbar' ? undefined : await numberHolder(cache, resolved.native);
  if (!holder) throw unsupportedError(cache, resolved, 'use the keyboard');
  const { min, max } = await rangeOf(cache, holder);
  const number = value.trim() === '' ? NaN : Number(value);
  if (!Number.isFinite(number) || (min < max && (number < min || number > max))) {
    throw new InputError(`the value of ${nameOf(resolved)} is a number${min < max ? ` from ${min} to ${max}` : ''}`);
  }
  await setNumber(cache, holder, number);
}

async function choose(cache: RequestCache, resolved: ResolvedNode, value: string): Promise<void> {
  if ((await valueOf(cache, resolved.native.path)) === value) return;
  const choices = await choicesOf(cache, resolved.native);
  const choice = choices.find(({ name }) => name === value);
  if (choice && (await select(cache, await locate(cache, choice.path)))) return;
  const entry = (await cache.childNatives(resolved.native)).find(({ role }) => role === 'text');
  if (entry) return setText(cache, await locate(cache, entry.path), value);
  if (choice || choices.length === 0) throw unsupportedError(cache, resolved, 'click it and then the item');
  const names = choices.slice(0, LISTED_CHOICES).map(({ name }) => quote(name));
  throw new PianolaError(
    `${nameOf(resolved)} has no item ${quote(value)}; it has ${names.join(', ')}${choices.length > names.length ? ', …' : ''}`,
  );
}

/** No error here may quote the value, which can be a password. */
async function setText(cache: RequestCache, resolved: ResolvedNode, value: string): Promise<void> {
  const { path } = resolved.native;
  if (!resolved.node.states.includes('editable'))
    throw new PianolaError(`${nameOf(resolved)} has no value that can be set`);
  if (value.includes('\0')) throw new InputError('a text cannot hold a NUL character');
  const set = method(path, 'EditableText.SetTextContents', 's', [value]);
  if (
    !(await cache.hasInterface(path, 'EditableText')) ||
    (await cache.program.trigger(set, cache.options)) === false
  ) {
    throw unsupportedError(cache, resolved, 'type into it');
  }
}

export async function setValue(cache: RequestCache, resolved: ResolvedNode, value: string): Promise<void> {
  const { role, states, nativeRole } = resolved.node;
  if (states.includes('disabled')) throw new PianolaError(`${nameOf(resolved)} is disabled`);
  if (CHECKED_ROLES.includes(role) || /^(check|radio) menu item$/.test(nativeRole))
    return setChecked(cache, resolved, value);
  if (NUMBER_ROLES.includes(role)) return setRange(cache, resolved, value);
  return role === 'combobox' ? choose(cache, resolved, value) : setText(cache, resolved, value);
}
