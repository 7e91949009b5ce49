import type { ReactNode } from 'react';
import type { Triggers } from '../../core/macro/triggers';
import { useApp } from '../state/app-state';

type Mode = Triggers['hotkeyMode'];

const WORDS: [Mode, string][] = [
  [undefined, 'Plays once'],
  ['toggle', 'Repeats until pressed again'],
  ['hold', 'Repeats while held down'],
];

interface HotkeyModeFieldProps {
  value: Mode;
  /** Leaves out the choice to play once. */
  mustRepeat?: boolean;
  onChange: (mode: Mode) => void;
}

/** Chooses what a macro's hotkey does, and says so if this desktop cannot play while it is held. */
export function HotkeyModeField({ value, mustRepeat, onChange }: HotkeyModeFieldProps): ReactNode {
  const { stopName, seesRelease } = useApp((state) => state.access);
  const choices = WORDS.filter(([mode]) => mode ?? !mustRepeat);
  return (
    <div className="labelled">
      <span className="caption" aria-hidden>
        What the hotkey does
      </span>
      <select
        className="field"
        aria-label="What the hotkey does"
        value={value ?? ''}
        onChange={({ target }) => onChange(choices[target.selectedIndex]![0])}
      >
        {choices.map(([mode, words]) => (
          <option key={words} value={mode ?? ''} disabled={mode === 'hold' && seesRelease === false}>
            {words}
          </option>
        ))}
      </select>
      {value && (
        <p className="caption">
          {stopName} also stops it.
          {seesRelease === false && ' Holding is not possible here: this desktop does not tell when a key is released.'}
        </p>
      )}
    </div>
  );
}
