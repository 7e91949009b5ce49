import { Infinity as InfinityIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { setOptions, useApp } from '../../state/app-state';
import { IconButton } from '../../ui/Button';

const SPEEDS = [0.25, 0.5, 1, 1.5, 2, 4, 10, Infinity];
const MAX_REPEAT = 1_000_000;

export function PlayOptions({ disabled }: { disabled: boolean }): ReactNode {
  const { speed, repeat } = useApp((state) => state.options);
  const forEver = repeat === Infinity;
  const [typed, setTyped] = useState(forEver ? '1' : String(repeat));
  const countOf = (text: string): number => Math.min(MAX_REPEAT, Math.max(1, Math.floor(Number(text))));

  return (
    <>
      <label className="option">
        Speed
        <select
          className="field"
          aria-label="Speed"
          value={speed}
          disabled={disabled}
          onChange={(event) => setOptions({ speed: Number(event.target.value) })}
        >
          {SPEEDS.map((choice) => (
            <option key={choice} value={choice}>
              {choice === Infinity ? 'Max' : `${choice}×`}
            </option>
          ))}
        </select>
      </label>
      <label className="option">
        Repeat
        <input
          className="field repeat"
          type="number"
          min={1}
          max={MAX_REPEAT}
          value={forEver ? '' : typed}
          placeholder={forEver ? 'for ever' : '1'}
          disabled={disabled || forEver}
          onChange={({ target }) => {
            setTyped(target.value);
            setOptions({ repeat: countOf(target.value) });
          }}
          onBlur={() => setTyped(String(countOf(typed)))}
        />
      </label>
      <IconButton
        icon={InfinityIcon}
        label="Repeat for ever"
        aria-pressed={forEver}
        disabled={disabled}
        onClick={() => setOptions({ repeat: forEver ? countOf(typed) : Infinity })}
      />
    </>
  );
}
