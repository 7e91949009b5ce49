// The differences that show only in the finished macros of a script.

import type { Macro } from '../../macro/schema';
import { enabledSteps } from '../../macro/walk';

const isEndless = ({ steps }: Macro): boolean =>
  [...enabledSteps(steps)].some((step) => step.do === 'repeat' && step.times === 'forever');

/** Whether a hotkey has several macros, and one window may fit more than one of them. */
function hasOverlappingWindows(macros: readonly Macro[]): boolean {
  const kinds = new Map<string, string>();
  return macros.some(({ hotkey, hotkeyWindow }) => {
    if (!hotkey || !hotkeyWindow) return false;
    const [kind, earlier] = [String(Object.keys(hotkeyWindow)), kinds.get(hotkey)];
    kinds.set(hotkey, kind);
    return earlier !== undefined && (earlier !== kind || kind.includes('title'));
  });
}

export function notesOnMacros(macros: readonly Macro[]): string[] {
  const repeats = macros.some(isEndless);
  return [
    repeats && 'Your own typing can interrupt a macro that enters text, even one that repeats. A script would go on.',
    repeats && macros.length > 1 && 'One macro plays at a time, so the others cannot start while one of them repeats.',
    hasOverlappingWindows(macros) &&
      'Where a window fits two macros with the same hotkey, their order in the script no longer decides which one starts.',
  ].filter((note) => note !== false);
}
