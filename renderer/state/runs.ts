import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { ListedRun } from '../../core/runs/run-note';
import { useLatest, type Loaded } from '../ui/use-loaded';
import { api, useApp } from './app-state';
import { showView } from './view';

/** The run that the user has chosen in Runs. Without one, the newest is shown. */
export const useChosenRun = create<{ run?: string }>(() => ({}));

export function showInRuns(run?: string): void {
  useChosenRun.setState({ run });
  showView('Runs');
}

/** The time, which changes every `ms` milliseconds. It stands still while `ms` is undefined. */
export function useClock(ms: number | undefined): Date {
  const [now, setNow] = useState(() => new Date());
  useEffect(() => {
    const timer = ms === undefined ? undefined : setInterval(() => setNow(new Date()), ms);
    return () => clearInterval(timer);
  }, [ms]);
  return now;
}

/** The kept runs, newest first. They are read again when a run begins or ends, and when `refresh` changes. */
export function useRuns(refresh = 0): Loaded<ListedRun[]> | undefined {
  const version = useApp((state) => state.runsVersion);
  const macros = useApp(({ entries, outside }) => [outside?.id, ...entries.map(({ id }) => id)].join('/'));
  return useLatest(`${version} ${refresh} ${macros}`, () => api.listRuns());
}
