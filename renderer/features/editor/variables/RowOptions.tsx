import type { ReactNode } from 'react';
import type { Macro } from '../../../../core/macro/schema';
import { tryOneRow } from '../../../commands/run-commands';
import { useApp } from '../../../state/app-state';
import { useDocument, useDocumentState } from '../../../state/documents';
import { CommandButton } from '../../../ui/CommandButton';

/** Edits how a run over rows behaves. `columns` are those of the macro's sheet. */
export function RowOptions({ columns, disabled }: { columns: string[]; disabled: boolean }): ReactNode {
  const document = useDocument();
  const { rowOptions = {} } = useDocumentState((state) => state.macro);
  const { keepGoing = false, key = '' } = rowOptions;
  useApp((state) => state.activity.kind);

  function change(to: Macro['rowOptions']): void {
    const next = { ...rowOptions, ...to };
    document.setHead({ rowOptions: (next.keepGoing ?? next.key) === undefined ? undefined : next });
  }

  return (
    <fieldset className="form" aria-label="Playing the rows" disabled={disabled}>
      <h4>Playing the rows</h4>
      <div className="fields">
        <label className="kept-output">
          <input type="checkbox" checked={keepGoing} onChange={() => change({ keepGoing: !keepGoing || undefined })} />
          Go on after a failed row
        </label>
        {keepGoing && (
          <p className="caption prose">The next row then starts with whatever the failed one has left open.</p>
        )}
        <label className="labelled">
          <span className="caption">Column that identifies a row</span>
          <select className="field" value={key} onChange={({ target }) => change({ key: target.value || undefined })}>
            <option value="">All columns together</option>
            {[...new Set([...columns, key])].filter(Boolean).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <p className="caption prose">
          With one, such as an order number, you can correct the other cells of a done row.
        </p>
        <CommandButton command={tryOneRow} text={tryOneRow.label} />
      </div>
    </fieldset>
  );
}
