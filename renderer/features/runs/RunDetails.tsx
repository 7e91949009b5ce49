import { ExternalLink, ListVideo, Play, Save, Sheet } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatDuration } from '../../../core/base/text/format';
import { ROWS_LEFT_TEXT } from '../../../core/results/record';
import { rowsLeft, totalCounts, type ListedRun, type RowCounts } from '../../../core/runs/run-note';
import { STARTED_BY, describeCounts, describeMoment } from '../../../core/runs/words';
import { api, isIdle, useApp } from '../../state/app-state';
import { showInRuns } from '../../state/runs';
import { showView } from '../../state/view';
import { attempt } from '../../ui/attempt';
import { Banner } from '../../ui/Banner';
import { Button } from '../../ui/Button';
import { Empty } from '../../ui/Empty';
import { Tabs } from '../../ui/Tabs';
import { useLatest } from '../../ui/use-loaded';
import { Problem } from './Problem';
import { RunFiles } from './RunFiles';
import { RunRows } from './RunRows';
import { statusOfRun } from './status';

function adviceFor({ failed, unsure }: RowCounts): string {
  if (failed + unsure === 0) return 'Resume plays the rows that were not played. No done row is played again.';
  const kind = failed === 0 ? 'An unsure' : unsure === 0 ? 'A failed' : 'A failed or unsure';
  const resume =
    failed > 0 ? 'Resume plays failed rows again from their first step.' : 'Resume leaves unsure rows alone.';
  return `${kind} row may already have been entered. Check in the other program, and skip it if it was. ${resume}`;
}

export function RunDetails({ run, now }: { run: ListedRun; now: Date }): ReactNode {
  const { name, id, tables, outcome, duration } = run;
  const idle = useApp(isIdle);
  const details = useLatest(`${outcome}`, () => api.readRunDetails(run.run))?.value;
  const names = tables.map(({ table }) => `Sheet ${table + 1}`);
  const [tab, setTab] = useState('');
  const shown = tables[Math.max(0, names.indexOf(tab))];
  const counts = totalCounts(run);
  const hasProblems = counts.failed + counts.unsure > 0;
  const problem = details?.problem;
  // Beside rows or a failure, files are shown only if there are some.
  const files = details?.files?.listed.length || (!shown && outcome === 'done') ? details?.files : undefined;
  // The rows show their own errors. One that is no row's, such as a refused sheet, is shown above them.
  const isOfRows = hasProblems && (problem?.place !== undefined || problem?.reason.startsWith(ROWS_LEFT_TEXT));
  const status = statusOfRun(run);
  const facts = [
    describeMoment(new Date(run.started), now),
    STARTED_BY[run.startedBy],
    duration !== undefined && formatDuration(duration),
  ];
  const workbook = shown && run.isLatest && details?.workbooks[shown.table];
  const save = (to: 'file' | 'spreadsheet' | 'workbook') => (): void =>
    attempt(() => api.saveResults({ run: run.run, table: shown!.table, to }));

  function resume(): void {
    showInRuns();
    attempt(() => api.play({ id: id!, rows: { do: 'goOn' } }));
  }

  return (
    <>
      <header className="macro-header">
        <h2 className="title clipped">{name}</h2>
        <span className="muted spacer summary clipped">{facts.filter(Boolean).join(' · ')}</span>
        <Button
          icon={ListVideo}
          className="quiet"
          disabled={!idle}
          onClick={() => attempt(() => api.showRun(run.run).then(() => showView('Macros')))}
        >
          Show the steps
        </Button>
      </header>
      {run.isLatest && rowsLeft(counts) > 0 && (
        <Banner tone={hasProblems ? 'warning' : 'info'} text={adviceFor(counts)}>
          <Button
            icon={Play}
            className="primary"
            disabled={!idle || counts.failed + counts.waiting === 0}
            onClick={resume}
          >
            Resume
          </Button>
        </Banner>
      )}
      {problem && !isOfRows && <Problem problem={problem} large={!shown && !files} />}
      {!shown && !files && outcome !== 'failed' && (
        <Empty icon={status.icon} title={status.word}>
          <p>
            {outcome === 'cutOff' && 'Pianola ended before this run did. Check how far it got. '}
            {outcome !== undefined && outcome !== 'cutOff' && 'Click Show the steps to see what was played, and when.'}
          </p>
        </Empty>
      )}
      {shown && (
        <>
          <div className="toolbar results-bar">
            {tables.length > 1 && (
              <Tabs label="Sheets" names={names} shown={`Sheet ${shown.table + 1}`} onShow={setTab} />
            )}
            <span className="spacer clipped" role="status" aria-label="Rows">
              {describeCounts(shown.counts)}
            </span>
            <Button icon={Save} className="quiet" onClick={save('file')}>
              Save results
            </Button>
            <Button icon={ExternalLink} className="quiet" onClick={save('spreadsheet')}>
              Open in spreadsheet
            </Button>
            {workbook && (
              <Button
                icon={Sheet}
                className="quiet"
                title={`Adds the results to ${workbook} as new columns, and keeps a backup`}
                disabled={!idle}
                onClick={save('workbook')}
              >
                Add to workbook
              </Button>
            )}
          </div>
          <RunRows key={shown.table} run={run} table={shown.table} counts={shown.counts} />
        </>
      )}
      {files && <RunFiles files={files} />}
    </>
  );
}
