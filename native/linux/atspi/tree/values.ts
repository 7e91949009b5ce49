import type { Role } from '../../../../core/model/elements/roles';
import { method, property } from '../bus/calls';
import { identify } from './identity';
import { captionWithin } from '../client/relations';
import type { RequestCache, Native } from '../client/request-cache';
import { Bit, has } from '../bus/states';
import { cellOf } from '../client/calc-cells';
import { comboPartsOf } from '../toolkits/libreoffice-controls';
import { isBrowser } from '../toolkits/web';

/** The most characters to read. A log or a terminal can hold far more than one message should. */
const MAX_TEXT = 1_000_000;
const TEXT_ROLES: Role[] = ['textbox', 'terminal'];
export const NUMBER_ROLES: Role[] = ['slider', 'spinbutton', 'scrollbar', 'progressbar'];

export const mayHaveValue = (role: Role): boolean =>
  role === 'combobox' || TEXT_ROLES.includes(role) || NUMBER_ROLES.includes(role);

async function textOf(cache: RequestCache, path: string): Promise<string | undefined> {
  if (!(await cache.hasInterface(path, 'Text'))) return undefined;
  // GTK 4.8 does not take -1 for the end.
  const length = (await cache.attempt<number>(property(path, 'Text.CharacterCount'))) ?? 0;
  if (length <= 0) return '';
  const text = await cache.attempt<string>(method(path, 'Text.GetText', 'ii', [0, Math.min(length, MAX_TEXT)]));
  // In a page's editable area, this character stands for each element inside.
  return isBrowser(cache) ? text?.replaceAll('\uFFFC', '') : text;
}

/** The element that holds a control's number: in GTK 4 a scroll bar's is in its only child. */
export async function numberHolder(cache: RequestCache, native: Native): Promise<string | undefined> {
  if (await cache.hasInterface(native.path, 'Value')) return native.path;
  const [child] = native.role === 'scroll bar' && native.childCount === 1 ? await cache.children(native) : [];
  return child && (await cache.hasInterface(child, 'Value')) ? child : undefined;
}

export async function rangeOf(
  cache: RequestCache,
  holder: string,
): Promise<{ min: number; max: number; value: number }> {
  const [min = 0, max = 0, value = 0] = await Promise.all(
    ['Minimum', 'Maximum', 'Current'].map((each) => cache.attempt<number>(property(holder, `Value.${each}Value`))),
  );
  return { min, max, value };
}

export async function setNumber(cache: RequestCache, holder: string, value: number): Promise<void> {
  const get = property(holder, 'Value.CurrentValue');
  const body = [...get.body!, { signature: 'd', value }];
  await cache.program.trigger({ ...get, member: 'Set', signature: 'ssv', body }, cache.options);
}

/** The items of a combo box, where its toolkit lists them. */
export async function choicesOf(cache: RequestCache, combo: Native): Promise<Native[]> {
  const list = (await cache.childNatives(combo)).find(({ role }) => role === 'menu' || role === 'list');
  const items = list ? await cache.childNatives(list) : [];
  // A web page may put its options in groups.
  const groups = items.map(async (item) => (item.role === 'panel' ? cache.childNatives(item) : [item]));
  return (await Promise.all(groups)).flat();
}

async function choiceOf(cache: RequestCache, combo: Native): Promise<string | undefined> {
  if (cache.toolkit === 'qt') return combo.name;
  if (has(combo.states, Bit.editable)) return textOf(cache, combo.path);
  if (cache.toolkit === 'gtk4') return (await captionWithin(cache, combo))?.name;
  if (isBrowser(cache)) {
    return (await choicesOf(cache, combo)).find(({ states }) => has(states, Bit.selected))?.name;
  }
  const entry = (await cache.childNatives(combo)).find(({ role }) => role === 'text');
  if (entry) return textOf(cache, entry.path);
  const chosen = await cache.pathFrom(method(combo.path, 'Selection.GetSelectedChild', 'i', [0]));
  return chosen ? (await cache.native(chosen)).name : '';
}

/** Reads an element's value. It checks the role again, since a field may have become a password field. */
export async function valueOf(cache: RequestCache, path: string): Promise<string | undefined> {
  if (cellOf(path)) return cache.attempt<string>(method(path, 'Text.GetText', 'ii', [0, -1]));
  const native = await cache.native(path);
  if (native.role === 'combo box') return choiceOf(cache, native);
  if (native.role === 'paragraph' || native.role === 'heading') return textOf(cache, path);
  const parts = cache.program.isLibreOffice ? await comboPartsOf(cache, native) : undefined;
  // LibreOffice does not expose the chosen item of a combo box that has no entry.
  if (parts) return parts.entry && textOf(cache, parts.entry.path);
  const { role } = await identify(cache, native, undefined);
  if (TEXT_ROLES.includes(role)) {
    const text = await textOf(cache, path);
    // Masking cannot be detected in an empty GTK 4 entry, so check again if text has been typed since.
    const unsure = text && cache.toolkit === 'gtk4' && !cache.program.memory.hidesText.has(path);
    return unsure && (await identify(cache.fresh(), native, undefined)).role === 'password' ? undefined : text;
  }
  const holder = NUMBER_ROLES.includes(role) ? await numberHolder(cache, native) : undefined;
  const number = holder ? await cache.attempt<number>(property(holder, 'Value.CurrentValue')) : undefined;
  // Chromium keeps single precision.
  return number === undefined
    ? undefined
    : String(cache.toolkit === 'chromium' ? Number(number.toPrecision(7)) : number);
}
