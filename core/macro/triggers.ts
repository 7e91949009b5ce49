import { quote } from '../base/text/format';
import { isTypingHotkey, keyOfHotkey, resolveKeys } from '../model/keys/chord';
import { showKeys } from '../model/keys/display';
import { isWheelKey } from '../model/keys/mouse';
import { findClashes, type Clash } from './hotstring-clash';
import type { Macro } from './schema';
import { typingKeyProblem } from './typing-key';

export const TRIGGER_FIELDS = [
  'hotkey',
  'allowTypingKey',
  'hotkeyWindow',
  'hotkeyMode',
  'hotstring',
  'hotstringOptions',
  'hotstringWindow',
  'schedule',
  'onWindow',
  'onFile',
] as const;
/** What starts a macro by itself. */
export type Triggers = Pick<Macro, (typeof TRIGGER_FIELDS)[number]>;
export type TriggerProblems = Partial<Record<'hotkey' | 'hotstring', string>>;

/** Pianola's own hotkeys, by the name of their action. */
type AppHotkeys = Readonly<Record<string, string>>;

export interface Triggered extends Triggers {
  id: string;
  name: string;
}

export function triggersOf(macro: Triggers): Triggers | undefined {
  const { hotkey, hotstring, schedule, onWindow, onFile } = macro;
  if ((hotkey ?? hotstring ?? schedule ?? onWindow ?? onFile) === undefined) return undefined;
  return Object.fromEntries(TRIGGER_FIELDS.map((name) => [name, macro[name]]));
}

export function withoutTriggers(macro: Macro): Macro {
  // The mark stands in the steps' text, and would be typed without this option.
  const caretMark = macro.hotstringOptions?.caretMark;
  const hotstringOptions = caretMark === undefined ? undefined : { caretMark };
  return { ...macro, ...Object.fromEntries(TRIGGER_FIELDS.map((name) => [name, undefined])), hotstringOptions };
}

/** Why a macro's hotkey does not go together with its other fields, if it does not. */
export function hotkeyProblem({ hotkey, hotkeyMode, allowTypingKey }: Triggers): string | undefined {
  if (hotkey === undefined) return undefined;
  if (isTypingHotkey(hotkey) && !allowTypingKey) return typingKeyProblem(hotkey);
  if (hotkeyMode && isWheelKey(keyOfHotkey(hotkey)))
    return `${hotkey} cannot repeat a macro: the wheel cannot be held, and one turn gives several presses`;
  return undefined;
}

/** Macros may share a hotkey if each is limited to a different window. A window's hotkey overrides a global one. */
function hotkeyClash(own: Triggered, others: Triggered[], appHotkeys: AppHotkeys): string | undefined {
  if (own.hotkey === undefined) return undefined;
  const keys = resolveKeys(own.hotkey);
  const isSame = (hotkey?: string): boolean => hotkey !== undefined && resolveKeys(hotkey) === keys;
  const action = Object.entries(appHotkeys).find(([, hotkey]) => isSame(hotkey))?.[0];
  if (action === 'palette') return `${showKeys(keys)} is Pianola's own hotkey for "Find and play a macro"`;
  if (action) return `${showKeys(keys)} is Pianola's own ${action} hotkey`;
  const where = ({ hotkeyWindow = {} }: Triggered): string =>
    JSON.stringify(Object.entries({ ...hotkeyWindow, focused: undefined }).sort());
  const rival = others.find((other) => isSame(other.hotkey) && where(other) === where(own));
  return rival && `${showKeys(keys)} is also the hotkey of ${quote(rival.name)}`;
}

function describeClash(own: Triggered, { kind, rival }: Clash<Triggered>): string {
  if (kind === 'same') return `${quote(own.hotstring!)} is also the abbreviation of ${quote(rival.name)}`;
  return `${quote(rival.hotstring!)} starts ${quote(rival.name)} before this is typed to its end`;
}

/** Disables clashing triggers, since playing the wrong macro is worse than playing none. */
export function withoutClashes(
  all: Triggered[],
  appHotkeys: AppHotkeys,
): { usable: Triggered[]; problems: Record<string, TriggerProblems> } {
  const problems: Record<string, TriggerProblems> = {};
  const clashes = findClashes(all);
  const withHotkey = all.filter(({ hotkey }) => hotkey !== undefined);
  const usable = all.map((own) => {
    const others = withHotkey.filter((other) => other !== own);
    const hotkey = hotkeyProblem(own) ?? hotkeyClash(own, others, appHotkeys);
    const clash = clashes.get(own);
    const hotstring = clash && describeClash(own, clash);
    if (hotkey ?? hotstring) problems[own.id] = { hotkey, hotstring };
    return { ...own, hotkey: hotkey ? undefined : own.hotkey, hotstring: hotstring ? undefined : own.hotstring };
  });
  return { usable, problems };
}
