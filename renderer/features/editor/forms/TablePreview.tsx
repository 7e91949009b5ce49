import './table-preview.css';
import { useMemo, useState, type ReactNode } from 'react';
import { variablesUsedBy } from '../../../../core/macro/steps/inspect';
import type { TableOptions } from '../../../../core/model/table/options';
import { isAskedFor, plainNote } from '../../../../core/model/table/plain-note';
import { plural, quote } from '../../../../core/base/text/format';
import { useDocument, useDocumentState } from '../../../state/documents';
import { api } from '../../../state/app-state';
import { Banner } from '../../../ui/Banner';
import { Button } from '../../../ui/Button';
import { useLoaded } from '../../../ui/use-loaded';

interface TablePreviewProps {
  file: string;
  options: TableOptions;
  /** Called when the user chooses how to read an ambiguous file. */
  onChoose: (options: TableOptions) => void;
}

/** The first rows of a data file, as a run would read them. */
export function TablePreview({ file, options, onChoose }: TablePreviewProps): ReactNode {
  const { id } = useDocument();
  const [reading, setReading] = useState(0);
  const outline = useDocumentState((state) => state.outline);
  const variables = useMemo(() => [...new Set(outline.steps.flatMap(variablesUsedBy))], [outline]);
  const request = { id, file, options, variables };
  const loaded = useLoaded(JSON.stringify([request, reading]), () => api.previewTable(request));
  if (!loaded) return null;
  const again = (
    <button type="button" className="link" onClick={() => setReading(reading + 1)}>
      Read again
    </button>
  );
  if (!loaded.value)
    return (
      <Banner tone="warning" className="inset" text={loaded.error}>
        {again}
      </Banner>
    );
  if ('problem' in loaded.value) {
    return (
      <div className="labelled">
        <Banner tone="warning" className="inset" text={`In this file, ${loaded.value.problem}`} />
        <div className="chips">
          {loaded.value.choices.map(([meaning, chosen]) => (
            <Button key={meaning} onClick={() => onChoose(chosen)}>
              {meaning}
            </Button>
          ))}
          {again}
        </div>
      </div>
    );
  }
  const { sheet, columns, rows, total, notes = [] } = loaded.value;
  return (
    <div className="labelled">
      <div className="table-preview" role="group" aria-label="Preview of the data" tabIndex={0}>
        <table aria-label="First rows">
          <thead>
            <tr>
              {columns.map((column, i) => (
                <th key={i}>{column}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ line, values }) => (
              <tr key={line}>
                {values.map((value, i) => (
                  <td key={i}>{value.slice(0, 200)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="caption prose">
        {plural(total, 'row')}
        {sheet !== undefined && ` in the sheet ${quote(sheet)}`}
        {notes.some(isAskedFor) && ', without the skipped lines'}. To use a column in a step, click Insert under its
        text. {again}
      </p>
      {notes
        .filter((note) => !isAskedFor(note))
        .map((note) => (
          <Banner key={note} tone="warning" className="inset" text={plainNote(note)} />
        ))}
    </div>
  );
}
