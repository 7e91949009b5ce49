import type { ReactNode } from 'react';
import type { SheetSample } from '../../../core/macro/sheet/sample';
import type { Entered } from './entered-plan';
import type { Choices } from './plan';

const SHOWN_CELLS = 4;
const SHOWN_LENGTH = 70;

interface EnteredRowProps {
  sample: SheetSample;
  entered: Entered | undefined;
  onChoose: (change: Partial<Choices>) => void;
}

/** Asks which row the recording has entered, so that the first run does not enter it again. */
export function EnteredRowChoice({ sample, entered, onChoose }: EnteredRowProps): ReactNode {
  const result = entered?.result;
  return (
    <div className="entered-row">
      <label className="assistant-line">
        <span className="muted">Entered while recording</span>
        <select
          className="field spacer"
          value={entered?.index ?? -1}
          onChange={({ target }) => onChoose({ enteredRow: Number(target.value), keepsResult: undefined })}
        >
          <option value={-1}>None of the rows, so play them all</option>
          {sample.rows.map((cells, i) => (
            <option key={sample.numbers[i]} value={i}>
              Skip row {sample.numbers[i]}: {cells.slice(0, SHOWN_CELLS).join(', ').slice(0, SHOWN_LENGTH)}
            </option>
          ))}
        </select>
      </label>
      {result && (
        <label className="check">
          <input
            type="checkbox"
            checked={result.isKept}
            onChange={({ target }) => onChoose({ keepsResult: target.checked })}
          />
          <span className="clipped" title={result.value}>
            Keep {result.value} as its result
          </span>
        </label>
      )}
    </div>
  );
}
