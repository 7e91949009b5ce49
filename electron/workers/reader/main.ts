// The reader is the process that searches and compares macros. Parsing a long macro takes seconds, which the main
// process cannot spare.

import { ignoreError } from '../../../core/base/debug';
import { searchSteps, searchableSteps, type SearchableStep, type StepHits } from '../../../core/library/search';
import { compareMacros, summariseChanges } from '../../../core/macro/history/compare';
import { newMacro, type Macro } from '../../../core/macro/schema';
import { countSteps } from '../../../core/macro/walk';
import { readMacroFile } from '../../../native/shared/storage/macro-file';
import { serve } from '../serve';
import type { ReaderCalls, SearchedMacro, VersionSummary } from './protocol';

const MAX_SHOWN_CHANGES = 500;
/** Macros beyond this many steps in all are read again for each search. */
const MAX_CACHED_STEPS = 1_000_000;

const cache = new Map<string, { modified: number; steps: SearchableStep[] }>();
let cachedSteps = 0;

async function stepsOf({ file, modified }: SearchedMacro): Promise<SearchableStep[]> {
  const cached = cache.get(file);
  if (cached?.modified === modified) return cached.steps;
  const macro = await readMacroFile(file).catch(ignoreError('app'));
  const steps = macro ? searchableSteps(macro) : [];
  cachedSteps -= cache.get(file)?.steps.length ?? 0;
  cache.delete(file);
  if (cachedSteps + steps.length <= MAX_CACHED_STEPS) {
    cache.set(file, { modified, steps });
    cachedSteps += steps.length;
  }
  return steps;
}

const readVersion = (file: string): Promise<Macro> => readMacroFile(file, 'This version cannot be read');

serve<ReaderCalls, never>(() => ({
  async search(macros, signal) {
    const found: StepHits[] = [];
    for (const macro of macros) {
      signal.throwIfAborted();
      found.push(searchSteps(macro.id, await stepsOf(macro), macro.words));
    }
    return found.filter(({ total }) => total > 0);
  },

  async summarise(files) {
    const summaries: VersionSummary[] = [];
    let older: Macro | undefined;
    for (const file of [...files].reverse()) {
      const macro = await readVersion(file).catch(ignoreError('app'));
      const changes = macro && older && summariseChanges(compareMacros(older, macro));
      summaries.unshift({ steps: macro && countSteps(macro.steps), changes });
      older = macro ?? older;
    }
    return summaries;
  },

  async compare(older, newer) {
    // Compared with a damaged file, all that a version holds has been removed.
    const present = (await readMacroFile(newer).catch(ignoreError('app'))) ?? newMacro([]);
    const { steps, settings } = compareMacros(await readVersion(older), present);
    const omitted = Math.max(0, steps.length - MAX_SHOWN_CHANGES);
    return { steps: steps.slice(0, MAX_SHOWN_CHANGES), settings, omitted };
  },

  read: async (file) => JSON.stringify(await readVersion(file)),
}));
