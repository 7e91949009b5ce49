import './runs.css';
import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApp } from '../../state/app-state';
import { useChosenRun, useClock, useRuns } from '../../state/runs';
import { Banner } from '../../ui/Banner';
import { Empty } from '../../ui/Empty';
import { Keys } from '../../ui/Keys';
import { ComingUp } from './ComingUp';
import { NowPlaying } from './NowPlaying';
import { PastRuns } from './PastRuns';
import { RunDetails } from './RunDetails';

/** While rows are played, their states are read again this often. */
const ROWS_REFRESH_MS = 2000;
const CLOCK_MS = 10_000;

/** Shows what plays now, what will play by itself, and the runs that are kept. */
export function RunsView(): ReactNode {
  const playsRows = useApp(({ activity }) => activity.kind === 'playing' && activity.row !== undefined);
  const now = useClock(playsRows ? ROWS_REFRESH_MS : CLOCK_MS);
  const loaded = useRuns(playsRows ? +now : 0);
  const runs = loaded?.value ?? [];
  const chosen = useChosenRun((state) => state.run);
  const run = runs.find((each) => each.run === chosen) ?? runs[0];
  return (
    <>
      <aside className="runs-side" aria-label="Runs">
        <ComingUp />
        <PastRuns runs={runs} selected={run} now={now} />
      </aside>
      <main className="macro">
        <NowPlaying />
        {loaded?.error && <Banner tone="error" text={loaded.error} />}
        {run && <RunDetails key={run.run} run={run} now={now} />}
        {!run && loaded && (
          <Empty icon={History} title="No runs yet">
            <p>
              Choose a macro in Macros, and press <Keys chord="F5" /> to play it. Each run is kept here, with what
              became of each row of its sheet.
            </p>
          </Empty>
        )}
      </main>
    </>
  );
}
