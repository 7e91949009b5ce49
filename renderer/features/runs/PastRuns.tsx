import { useEffect, useId, type KeyboardEvent, type ReactNode } from 'react';
import { KEPT_RUNS, KEPT_RUNS_OF_A_MACRO, totalCounts, type ListedRun } from '../../../core/runs/run-note';
import { describeCounts, describeFileCounts, describeMoment } from '../../../core/runs/words';
import { useChosenRun } from '../../state/runs';
import { rowAfterKey } from '../../ui/list-keys';
import { statusOfRun } from './status';

interface PastRunsProps {
  runs: ListedRun[];
  selected?: ListedRun;
  now: Date;
}

export function PastRuns({ runs, selected, now }: PastRunsProps): ReactNode {
  const id = useId();
  const at = selected ? runs.indexOf(selected) : -1;
  useEffect(() => {
    document.getElementById(`${id}-${at}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, at]);

  // While the newest run is chosen, the choice moves on to each new one.
  const choose = (index: number): void => useChosenRun.setState({ run: index === 0 ? undefined : runs[index]!.run });

  function onKeyDown(event: KeyboardEvent): void {
    const index = rowAfterKey(event.key, at, runs.length);
    if (index === undefined) return;
    event.preventDefault();
    choose(index);
  }

  return (
    <section className="past-runs">
      <h3>Past runs</h3>
      <div
        role="listbox"
        aria-label="Past runs"
        aria-activedescendant={at < 0 ? undefined : `${id}-${at}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {runs.map((run, index) => {
          const { icon: Icon, word, tone } = statusOfRun(run);
          return (
            <div
              key={run.run}
              id={`${id}-${index}`}
              role="option"
              className="run-item"
              aria-selected={index === at}
              onClick={() => choose(index)}
            >
              <Icon aria-hidden data-status-tone={tone} />
              <span className="clipped">{run.name}</span>
              <span className="caption clipped">
                {describeMoment(new Date(run.started), now)} · {word}
              </span>
              {run.tables.length > 0 && <span className="caption clipped">{describeCounts(totalCounts(run))}</span>}
              {run.files && <span className="caption clipped">{describeFileCounts(run.files)}</span>}
            </div>
          );
        })}
      </div>
      <p className="caption">
        The last {KEPT_RUNS} runs are kept, up to {KEPT_RUNS_OF_A_MACRO} of each macro.
      </p>
    </section>
  );
}
