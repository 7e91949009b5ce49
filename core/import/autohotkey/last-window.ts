// The last found window, on which a command without a title acts. It is the very window that was found, even if its
// title has changed since, or another window fits the same match.

import type { WindowMatch } from '../../macro/target';
import type { Draft } from '../script/drafts';
import type { Lowering } from '../script/lowering';
import { unknown, type Computed } from '../script/values';

/** One name for each match, so that paths and rounds which find a window in the same way agree on its name. */
const NAMES = new WeakMap<Lowering, Map<string, string>>();

function nameOf({ focused, ...match }: WindowMatch, lowering: Lowering): string {
  const names = NAMES.get(lowering) ?? new Map<string, string>();
  const key = JSON.stringify(match);
  if (!names.has(key)) names.set(key, names.size === 0 ? 'found window' : `found window (${names.size + 1})`);
  NAMES.set(lowering, names);
  return names.get(key)!;
}

/** Makes a window the last found one. The macro saves it only if a later step needs it. */
export function remember(lowering: Lowering, window: WindowMatch, isFound: true | Computed = true): void {
  const name = window.saved ?? nameOf(window, lowering);
  lowering.set(':lastWindow', JSON.stringify({ saved: name }));
  if (window.saved !== undefined) return;
  const save: Draft = { kind: 'step', step: { do: 'saveWindow', name, window }, isOptional: true };
  if (isFound === true) lowering.add(save);
  else lowering.add({ kind: 'if', condition: { formula: isFound.formula }, then: [save], else: [] });
}

/** A wait for a window to close or to lose the focus may have found that window, which a macro does not see. */
export function forgetUnlessSame(lowering: Lowering, window: WindowMatch): void {
  const same = JSON.stringify({ saved: window.saved ?? nameOf(window, lowering) });
  if (lowering.get(':lastWindow') !== same)
    lowering.set(':lastWindow', unknown('the last found window depends on an earlier wait'));
}
