import { RotateCcw, SkipForward } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { NumberedRow } from '../../../core/runs/row-page';
import type { ListedRun, RowCounts } from '../../../core/runs/run-note';
import { api, isIdle, useApp } from '../../state/app-state';
import { showInRuns } from '../../state/runs';
import { attempt } from '../../ui/attempt';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { useLatest, useLoaded } from '../../ui/use-loaded';
import { Problem } from './Problem';
import { RowGrid, pageOfRow, rowOfPage } from './RowGrid';
import { ROW_STATUS } from './status';

/** With more rows than fit on the screen, the failed ones are hard to find. */
const FILTER_FROM_ROWS = 15;

interface RunRowsProps {
  run: ListedRun;
  table: number;
  counts: RowCounts;
}

/** The rows of one table of a run. The selected one, which is at first the first that went wrong, is shown below. */
export function RunRows({ run, table, counts }: RunRowsProps): ReactNode {
  const [wantsProblems, setWantsProblems] = useState(false);
  const [chosen, setChosen] = useState<number>();
  const problems = counts.failed + counts.unsure;
  const onlyProblems = wantsProblems && problems > 0;
  const version = JSON.stringify([counts, run.outcome, onlyProblems]);
  const read = (page: number): ReturnType<typeof api.readRowPage> =>
    api.readRowPage({ run: run.run, table, page, onlyProblems });
  const loaded = useLatest(version, () => read(0));
  const first = loaded?.value;
  const selected = first ? Math.min(chosen ?? first.firstProblem, first.total - 1) : -1;
  const page = pageOfRow(Math.max(0, selected));
  const ofSelected = useLoaded(`${version} ${page}`, () => read(page))?.value;
  if (loaded?.error) return <Banner tone="error" text={loaded.error} />;
  if (!first) return null;
  const row = ofSelected && rowOfPage(ofSelected, selected);
  const isPlaying = run.outcome === undefined;
  return (
    <>
      {problems > 0 && !isPlaying && (onlyProblems || first.total >= FILTER_FROM_ROWS) && (
        <label className="check row-filter">
          <input
            type="checkbox"
            checked={onlyProblems}
            onChange={({ target }) => {
              setWantsProblems(target.checked);
              setChosen(undefined);
            }}
          />
          Show only failed and unsure rows
        </label>
      )}
      <RowGrid {...{ first, version, read, selected, isPlaying }} onSelect={setChosen} />
      {row && row.state !== 'done' && !isPlaying && <SelectedRow run={run} table={table} row={row} />}
    </>
  );
}

function SelectedRow({ run, table, row }: Omit<RunRowsProps, 'counts'> & { row: NumberedRow }): ReactNode {
  const { number, state, error, gone } = row;
  const idle = useApp(isIdle);
  const place = { run: run.run, table, row: number };
  const problem = useLoaded(`${number} ${error}`, () => api.readRowProblem(place))?.value;

  function retry(): void {
    showInRuns();
    attempt(() => api.play({ id: run.id!, rows: { do: 'retry', table, row: number } }));
  }

  const heading = (
    <h3>
      Row {number}: {ROW_STATUS[state].word.toLowerCase()}
    </h3>
  );
  return (
    <Problem problem={problem} heading={heading}>
      {run.isLatest && !gone && (
        <div className="row-actions">
          <Button
            icon={RotateCcw}
            title="Plays the steps before the rows, and then only this row. Later steps are not played."
            disabled={!idle}
            onClick={retry}
          >
            {state === 'waiting' ? 'Play this row' : 'Retry this row'}
          </Button>
          {state !== 'skipped' && (
            <Button icon={SkipForward} disabled={!idle} onClick={() => attempt(() => api.skipRow(place))}>
              Skip this row
            </Button>
          )}
          {state === 'skipped' && <span className="caption">It may already have been entered.</span>}
        </div>
      )}
    </Problem>
  );
}
