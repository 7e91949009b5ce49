import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../../../ui/Button';

interface VariableRowProps {
  name: string;
  /** The value that is saved in the macro. */
  value?: string;
  /** What gives the variable its value, if the user need not. */
  origin?: string;
  /** The macro reads rows whose columns are not known here. */
  mayBeColumn: boolean;
  onChange: (value: string | undefined) => void;
}

export function VariableRow({ name, value, origin, mayBeColumn, onChange }: VariableRowProps): ReactNode {
  // The box stays when its value is removed, so that the keyboard is not lost with it.
  const [hadValue] = useState(value !== undefined);
  const unsaved = mayBeColumn ? 'A column, or asked for' : 'Asked for when it plays';
  return (
    <div className="variable">
      <header>
        <span className="text-chip clipped" title={name}>
          {name}
        </span>
        <span className="caption">{origin ?? (value === undefined ? unsaved : 'Saved value')}</span>
      </header>
      {(origin === undefined || value !== undefined || hadValue) && (
        <div className="control">
          <input
            className="field"
            aria-label={`Value of ${name}`}
            placeholder={value === undefined ? 'Or save a value here' : 'Empty'}
            value={value ?? ''}
            onChange={({ target }) => onChange(target.value)}
          />
          <IconButton
            icon={X}
            label={`Remove the value of ${name}`}
            disabled={value === undefined}
            onClick={() => onChange(undefined)}
          />
        </div>
      )}
    </div>
  );
}
