import { createContext, useEffect, useEffectEvent } from 'react';

type KeyPress = Pick<KeyboardEvent, 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey' | 'key' | 'code'>;

/** The name of what each shortcut of the main window does. */
export const WindowShortcuts = createContext<ReadonlyMap<string, string>>(new Map());

export function chordOf({ ctrlKey, altKey, shiftKey, metaKey, key, code }: KeyPress): string {
  // Use the physical key on layouts without Latin letters, and for digits, which may need Shift.
  const latin = /^[!-~]+$/.test(key) && !code.startsWith('Digit') ? key : code.replace(/^(Key|Digit)/, '');
  const name = latin.length === 1 ? latin.toUpperCase() : latin.replace('Arrow', '');
  return [ctrlKey && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', metaKey && 'Meta', name].filter(Boolean).join('+');
}

export const isInField = ({ target }: Event): boolean =>
  !!(target as Element).closest('input:not([type=checkbox]), textarea, select, .monaco-editor');

/** Listens for unhandled key presses while no dialog is open. `handle` returns whether it handled the key. */
export function useKeys(handle: (chord: string, event: KeyboardEvent) => boolean): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.defaultPrevented || document.querySelector('dialog[open]')) return;
    if (handle(chordOf(event), event)) event.preventDefault();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    window.addEventListener('keydown', listener);
    return () => window.removeEventListener('keydown', listener);
  }, []);
}

export function useShortcut(chord: string, action: () => void): void {
  useKeys((pressed) => {
    if (pressed !== chord) return false;
    action();
    return true;
  });
}
