import './runs.css';
import { Play, Save, Table } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { rowSitesOf } from '../../../core/play/row-sites';
import { rowsLeft, totalCounts, type ListedRun } from '../../../core/runs/run-note';
import { describeCounts } from '../../../core/runs/words';
import { api, isIdle, useApp } from '../../state/app-state';
import { useDocumentState } from '../../state/documents';
import { showInRuns, useRuns } from '../../state/runs';
import { attempt } from '../../ui/attempt';
import { Button } from '../../ui/Button';
import { statusOfRun } from './status';

async function saveAll({ run, tables }: ListedRun): Promise<void> {
  for (const { table } of tables) await api.saveResults({ run, table, to: 'file' });
}

/** Says in the editor how the macro's last run over rows went: just after it, and for as long as it is unfinished. */
export function ResultsBar({ id }: { id: string }): ReactNode {
  const run = useRuns()?.value?.find((each) => each.id === id && each.tables.length > 0);
  const isFresh = useApp(({ lastRun }) => run !== undefined && lastRun?.folder.endsWith(run.run));
  const idle = useApp(isIdle);
  const macro = useDocumentState((state) => run && state.macro);
  const hasSheet = useMemo(() => macro && rowSitesOf(macro).length > 0, [macro]);
  if (!run?.isLatest || !idle || !hasSheet) return null;
  const counts = totalCounts(run);
  const isOpen = rowsLeft(counts) > 0;
  if (!isOpen && !isFresh) return null;
  const { icon: Icon, tone } = statusOfRun(run);
  // Play asks about failed and unsure rows, which may have been entered.
  const rows = counts.failed + counts.unsure > 0 ? undefined : ({ do: 'goOn' } as const);
  return (
    <section className="toolbar results-bar in-editor" aria-label="Results">
      <Icon aria-hidden data-status-tone={tone} />
      <span className="spacer clipped" role="status" title={describeCounts(counts)}>
        {describeCounts(counts)}
      </span>
      {isOpen ? (
        <Button icon={Play} onClick={() => attempt(() => api.play({ id, rows }))}>
          Resume
        </Button>
      ) : (
        <Button icon={Save} onClick={() => attempt(() => saveAll(run))}>
          Save results
        </Button>
      )}
      <Button icon={Table} onClick={() => showInRuns(run.run)}>
        Show results
      </Button>
    </section>
  );
}
