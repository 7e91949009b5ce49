import type { SheetSample } from '../../../core/macro/sheet/sample';
import type { TableChoice } from '../../../core/model/table/options';
import { api } from '../../state/app-state';
import type { SheetSource } from '../../state/assistants';
import { useLoaded } from '../../ui/use-loaded';

/** While the file is being read, this has neither a sample nor a problem. */
export interface SheetReading {
  sample?: SheetSample;
  problem?: string;
  /** The ways to read a file that can be read in several. */
  choices?: TableChoice[];
}

/** Reads a sheet, again whenever `source` changes. The sample includes the rows that hold one of `values`. */
export function useSheet(source: SheetSource, values: string[] = [], id?: string): SheetReading {
  const request = { id, ...source, values };
  const loaded = useLoaded(JSON.stringify(request), () => api.sampleSheet(request));
  if (!loaded?.value) return { problem: loaded?.error };
  if ('problem' in loaded.value) return { ...loaded.value, problem: `In this file, ${loaded.value.problem}` };
  return loaded.value.total > 0 ? { sample: loaded.value } : { problem: 'This sheet has no rows below its headings.' };
}
