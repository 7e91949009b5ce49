import './sheet.css';
import { FolderOpen, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../../core/base/text/format';
import type { SheetSample } from '../../../core/macro/sheet/sample';
import { nameOf } from '../../../core/model/files/names';
import { plainNote } from '../../../core/model/table/plain-note';
import { api } from '../../state/app-state';
import type { SheetSource } from '../../state/assistants';
import { attempt } from '../../ui/attempt';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import type { SheetReading } from './use-sheet';

const SHOWN_ROWS = 20;

function SheetTable({ sample: { columns, rows } }: { sample: SheetSample }): ReactNode {
  return (
    <div className="table-preview sheet-rows" role="group" aria-label="Preview of the sheet" tabIndex={0}>
      <table aria-label="First rows of the sheet">
        <thead>
          <tr>
            <th>Row</th>
            {columns.map((column) => (
              <th key={column}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, SHOWN_ROWS).map((cells, row) => (
            <tr key={row}>
              <td>{row + 1}</td>
              {cells.map((cell, column) => (
                <td key={column} title={cell}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface SheetChooserProps {
  source: SheetSource;
  reading: SheetReading;
  onChange: (source: SheetSource) => void;
}

/** Shows a sheet's first rows, and lets the user choose another file, or say how to read this one. */
export function SheetChooser({
  source,
  reading: { sample, problem, choices },
  onChange,
}: SheetChooserProps): ReactNode {
  async function chooseFile(): Promise<void> {
    const file = await api.chooseSheet();
    if (file !== null) onChange({ file, options: {} });
  }
  const size = sample && [sample.sheet, plural(sample.total, 'row')].filter(Boolean).join(' · ');
  return (
    <section className="assistant-section" aria-label="Sheet">
      <header>
        <Table2 aria-hidden />
        <h3 className="clipped" title={source.file}>
          {nameOf(source.file)}
        </h3>
        <span className="muted spacer clipped">{size ?? (problem === undefined && 'Reading…')}</span>
        {Object.keys(source.options).length > 0 && (
          <Button className="quiet" onClick={() => onChange({ file: source.file, options: {} })}>
            {source.options.sheet === undefined ? 'Read it another way' : 'Another sheet'}
          </Button>
        )}
        <Button className="quiet" icon={FolderOpen} onClick={() => attempt(chooseFile)}>
          Another file
        </Button>
      </header>
      {problem !== undefined && <Banner tone="warning" className="inset" text={problem} />}
      {choices && (
        <div className="chips">
          {choices.map(([meaning, chosen]) => (
            <Button key={meaning} onClick={() => onChange({ ...source, options: { ...source.options, ...chosen } })}>
              {meaning}
            </Button>
          ))}
        </div>
      )}
      {sample && <SheetTable sample={sample} />}
      {sample?.notes?.map((note) => (
        <Banner key={note} tone="warning" className="inset" text={plainNote(note)} />
      ))}
    </section>
  );
}
