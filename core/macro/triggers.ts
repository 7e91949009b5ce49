import { quote } from '../base/text/format';
import type { Macro } from './schema';

export const TRIGGER_FIELDS = ['hotkey', 'hotkeyWindow', 'hotstring', 'schedule', 'onWindow', 'onFile'] as const;
/** What starts a macro by itself. */
export type Triggers = Pick<Macro, (typeof TRIGGER_FIELDS)[number]>;
export type TriggerProblems = Partial<Record<'hotkey' | 'hotstring', string>>;

/** Pianola's own hotkeys, by the name of their action. */
type AppHotkeys = Readonly<Record<string, string>>;

export interface Triggered extends Triggers {
  id: string;
  name: string;
}

export function triggersOf({
  hotkey,
  hotkeyWindow,
  hotstring,
  schedule,
  onWindow,
  onFile,
}: Triggers): Triggers | undefined {
  return (hotkey ?? hotstring ?? schedule ?? onWindow ?? onFile) === undefined
    ? undefined
    : { hotkey, hotkeyWindow, hotstring, schedule, onWindow, onFile };
}

export function withoutTriggers(macro: Macro): Macro {
  return { ...macro, ...Object.fromEntries(TRIGGER_FIELDS.map((name) => [name, undefined])) };
}

/** Macros may share a hotkey if each is limited to a different window. A window's hotkey overrides a global one. */
function hotkeyClash(own: Triggered, others: Triggered[], appHotkeys: AppHotkeys): string | undefined {
  const action = Object.entries(appHotkeys).find(([, hotkey]) => hotkey === own.hotkey)?.[0];
  if (action) return `${own.hotkey} is Pianola's own ${action} hotkey`;
  const where = ({ hotkeyWindow = {} }: Triggered): string => JSON.stringify(Object.entries(hotkeyWindow).sort());
  const rival = others.find((other) => own.hotkey && other.hotkey === own.hotkey && where(other) === where(own));
  return rival && `${own.hotkey} is also the hotkey of ${quote(rival.name)}`;
}

function hotstringClash({ hotstring }: Triggered, others: Triggered[]): string | undefined {
  // A shorter hotstring that ends at the same character is no clash, because the longer one wins.
  const rival = others.find(
    (other) =>
      hotstring &&
      other.hotstring &&
      (other.hotstring === hotstring || hotstring.slice(0, -1).includes(other.hotstring)),
  );
  if (!rival) return undefined;
  if (rival.hotstring === hotstring) return `${quote(hotstring!)} is also the hotstring of ${quote(rival.name)}`;
  return `${quote(rival.hotstring!)} starts ${quote(rival.name)} before this is typed to its end`;
}

/** Disables clashing triggers, since playing the wrong macro is worse than playing none. */
export function withoutClashes(
  all: Triggered[],
  appHotkeys: AppHotkeys,
): { usable: Triggered[]; problems: Record<string, TriggerProblems> } {
  const problems: Record<string, TriggerProblems> = {};
  const usable = all.map((own) => {
    const others = all.filter((other) => other !== own);
    const hotkey = hotkeyClash(own, others, appHotkeys);
    const hotstring = hotstringClash(own, others);
    if (hotkey ?? hotstring) problems[own.id] = { hotkey, hotstring };
    return { ...own, hotkey: hotkey ? undefined : own.hotkey, hotstring: hotstring ? undefined : own.hotstring };
  });
  return { usable, problems };
}
