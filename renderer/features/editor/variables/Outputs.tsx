import type { ReactNode } from 'react';
import { useDocument, useDocumentState } from '../../../state/documents';

/** Chooses the variables that are kept as the results of each row. `names` are those that the steps set. */
export function Outputs({ names, disabled }: { names: string[]; disabled: boolean }): ReactNode {
  const document = useDocument();
  const { outputs = [] } = useDocumentState((state) => state.macro);
  const all = [...new Set([...names, ...outputs])];

  function toggle(name: string): void {
    const next = outputs.includes(name) ? outputs.filter((each) => each !== name) : [...outputs, name];
    document.setHead({ outputs: next.length > 0 ? next : undefined });
  }

  return (
    <fieldset className="form" aria-label="Results of each row" disabled={disabled}>
      <h4>Results of each row</h4>
      <div className="fields">
        {all.map((name) => (
          <label key={name} className="kept-output">
            <input type="checkbox" checked={outputs.includes(name)} onChange={() => toggle(name)} />
            <span className="clipped">Keep {name}</span>
          </label>
        ))}
        {all.length === 0 && (
          <p className="caption prose">
            Add a step that reads a value, such as a confirmation number, to keep it for each row.
          </p>
        )}
      </div>
    </fieldset>
  );
}
