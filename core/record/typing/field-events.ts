import type { ElementNode } from '../../model/elements/node';
import { isPassword } from './password-rules';

export interface FieldEvent {
  kind: 'focus' | 'insert';
  time: number;
  pid?: number;
  element?: ElementNode;
  /** The part of the inserted text that has not been matched to an earlier key run. */
  text: string;
}

/** Finds the ordinary field into which `text` was inserted. The insert is consumed, so it cannot match a second run. */
export function claim(inserts: FieldEvent[], text: string): ElementNode | undefined {
  const fields = inserts.flatMap(({ element }) =>
    element && !isPassword(element) && takesText(element) ? [element] : [],
  );
  for (const field of new Map(fields.map((each) => [each.ref, each])).values()) {
    const own = inserts.filter(({ element }) => element?.ref === field.ref);
    const found = own
      .map((fieldEvent) => fieldEvent.text)
      .join('')
      .indexOf(text);
    if (found < 0) continue;
    let used = found + text.length;
    for (const fieldEvent of own) {
      const { length } = fieldEvent.text;
      fieldEvent.text = fieldEvent.text.slice(used);
      used = Math.max(0, used - length);
    }
    return field;
  }
  return undefined;
}

/**
 * Finds the ordinary field that received an input method's text. A browser reports that text in pieces as the preedit
 * text changes, so each character is matched separately. The letters of the preedit text are consumed, so that they
 * cannot match a password that is typed next.
 */
export function claimComposed(fieldEvents: FieldEvent[], text: string): ElementNode | undefined {
  const characters = [...text];
  const inserts = fieldEvents.filter(
    ({ kind, element }) => kind === 'insert' && element && !isPassword(element) && takesText(element),
  );
  const got = (field: ElementNode | undefined, character: string): boolean =>
    inserts.some((fieldEvent) => fieldEvent.element?.ref === field?.ref && fieldEvent.text.includes(character));
  const holder = inserts.find(({ element }) => characters.every((character) => got(element, character)))?.element;
  if (!holder) return undefined;
  const own = inserts.filter(({ element }) => element?.ref === holder.ref);
  const last = Math.max(
    ...characters.map((character) => own.findIndex((fieldEvent) => fieldEvent.text.includes(character))),
  );
  for (const fieldEvent of own.slice(0, last + 1))
    fieldEvent.text = fieldEvent.text.replace(/\p{ASCII}/gu, (letter) => (text.includes(letter) ? letter : ''));
  return holder;
}

/**
 * Returns the ordinary field of the first insert, if its inserts are a prefix of `text`. Those inserts are consumed.
 */
export function claimPrefix(fieldEvents: FieldEvent[], text: string): ElementNode | undefined {
  const inserts = fieldEvents.filter(({ kind }) => kind === 'insert');
  const field = inserts[0]?.element;
  if (!field || isPassword(field) || !takesText(field)) return undefined;
  const own = inserts.filter(({ element }) => element?.ref === field.ref);
  const inserted = own.map((fieldEvent) => fieldEvent.text).join('');
  if (!inserted || !text.startsWith(inserted)) return undefined;
  for (const fieldEvent of own) fieldEvent.text = '';
  return field;
}

function takesText({ role, states }: ElementNode): boolean {
  return role === 'textbox' || role === 'spinbutton' || (role !== 'terminal' && states.includes('editable'));
}
