import { InputError, PianolaError } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import type { Element } from './element';

const YES = /^(true|on|yes|1|checked)$/i;
const NO = /^(false|off|no|0|unchecked)$/i;

const nameOf = ({ properties: { role, name } }: Element): string => (name ? `${role} ${quote(name)}` : `this ${role}`);

/** Runs an element's action. `onStart` is called after validation, just before the call that may block. */
export function act(element: Element, wanted: string | undefined, onStart: () => void): void {
  const action = element.action?.();
  if (!action) throw new PianolaError(`${nameOf(element)} offers no action; click it instead`);
  if (wanted !== undefined && wanted.toLowerCase() !== action.name)
    throw new PianolaError(`${nameOf(element)} has no action ${quote(wanted)}; it has ${quote(action.name)}`);
  if (element.properties.states.includes('disabled')) throw new PianolaError(`${nameOf(element)} is disabled`);
  onStart();
  if (!action.run()) throw new PianolaError(`${nameOf(element)} refused the action ${quote(action.name)}`);
}

function setChecked(element: Element, value: string, onStart: () => void): void {
  if (!YES.test(value) && !NO.test(value)) throw new InputError(`the value of ${nameOf(element)} is true or false`);
  const { role, states } = element.properties;
  if (YES.test(value) === states.includes('checked')) return;
  if (role === 'radio' && NO.test(value))
    throw new PianolaError(`${nameOf(element)} is turned off by choosing another`);
  act(element, undefined, onStart);
}

function checkNumber(element: Element, value: string): void {
  const range = element.range?.();
  const number = value.trim() === '' ? NaN : Number(value);
  if (Number.isFinite(number) && (!range || (number >= range.min && number <= range.max))) return;
  throw new InputError(
    `the value of ${nameOf(element)} is a number${range ? ` from ${range.min} to ${range.max}` : ''}`,
  );
}

/** Errors about a text value must never quote it, because it may be a password. */
export function setValue(element: Element, value: string, onStart: () => void): void {
  const { role, states } = element.properties;
  if (states.includes('disabled')) throw new PianolaError(`${nameOf(element)} is disabled`);
  if (states.includes('checkable')) return setChecked(element, value, onStart);
  if (value.includes('\0')) throw new InputError('a text cannot hold a NUL character');
  if (role === 'slider' || role === 'spinbutton') checkNumber(element, value);
  else if (role !== 'combobox' && !states.includes('editable'))
    throw new PianolaError(`${nameOf(element)} has no value that can be set`);
  if (element.setValue?.(value)) return;
  throw new PianolaError(
    role === 'combobox'
      ? `${nameOf(element)} has no item ${quote(value)}, or will not choose it`
      : `its program offers no way to set the value of ${nameOf(element)}; use the keyboard instead`,
  );
}
