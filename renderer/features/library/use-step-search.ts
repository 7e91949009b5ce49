import { useEffect, useState } from 'react';
import { messageOf } from '../../../core/base/errors';
import type { StepHits } from '../../../core/library/search';
import { api, useApp } from '../../state/app-state';
import { showNotice } from '../../ui/attempt';

/** The search starts once the user has paused for this long. */
const TYPING_PAUSE_MS = 120;
const NO_HITS: StepHits[] = [];

/** Searches the steps of all macros, and again whenever one changes. The last result stays until the next arrives. */
export function useStepSearch(search: string): { found: StepHits[]; isSearching: boolean } {
  const entries = useApp((state) => state.entries);
  const outside = useApp((state) => state.outside);
  const [result, setResult] = useState({ search: '', found: NO_HITS });
  useEffect(() => {
    if (search === '') return setResult({ search, found: NO_HITS });
    let isWanted = true;
    const finish = (found: StepHits[] | null): void => {
      if (isWanted && found) setResult({ search, found });
    };
    const timer = setTimeout(() => {
      api.searchSteps(search).then(finish, (error: unknown) => {
        showNotice('error', messageOf(error));
        finish(NO_HITS);
      });
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [search, entries, outside]);
  return { found: result.found, isSearching: search !== '' && search !== result.search };
}
