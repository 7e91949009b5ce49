import { useMemo } from 'react';
import { variablesUsedBy } from '../../core/macro/steps/inspect';
import type { Step } from '../../core/macro/steps/registry';
import { tableOptionsIn } from '../../core/model/table/options';
import { unsetVariables } from '../../core/play/variables/unset';
import { quotedList } from '../../core/sharing/describe';
import type { Payload } from '../../electron/ipc/contract';
import { useLoaded } from '../ui/use-loaded';
import { api } from './app-state';
import { useDocument, useDocumentState } from './documents';

type Request = Payload<'previewTable'>;
type Columns = (string[] | undefined)[];

let latest: { key: string; columns: Promise<Columns> } | undefined;
// The user may have changed a sheet in another program.
window.addEventListener('focus', () => (latest = undefined));

/** The list, the form and the Triggers tab share one reading. A sheet that cannot be read has unknown columns. */
function readColumns(key: string): Promise<Columns> {
  if (latest?.key !== key) {
    const reads = Promise.allSettled((JSON.parse(key) as Request[]).map((request) => api.previewTable(request)));
    const columns = reads.then((all) =>
      all.map((read) => (read.status === 'fulfilled' && 'total' in read.value ? read.value.columns : undefined)),
    );
    latest = { key, columns };
  }
  return latest.columns;
}

/** For each step of the open macro that uses variables which nothing gives, their names. */
export function useUnsetVariables(): ReadonlyMap<number, string[]> {
  const { id } = useDocument();
  const macro = useDocumentState((state) => state.macro);
  const outline = useDocumentState((state) => state.outline);
  const { owners, key } = useMemo(() => {
    const sheets = new Map<Step | undefined, Pick<Request, 'file' | 'options'>>();
    if (macro.data !== undefined) sheets.set(undefined, { file: macro.data, options: macro.dataOptions ?? {} });
    for (const step of outline.blocks.map((index) => outline.steps[index]!))
      if (step.do === 'forEachRow' && typeof step.data === 'string')
        sheets.set(step, { file: step.data, options: tableOptionsIn(step) ?? {} });
    const variables = sheets.size > 0 ? [...new Set(outline.steps.flatMap(variablesUsedBy))] : [];
    const requests = [...sheets.values()].map((sheet) => ({ id, ...sheet, variables, page: { from: 0, count: 1 } }));
    return { owners: [...sheets.keys()], key: JSON.stringify(requests) };
  }, [id, macro, outline]);
  const columns = useLoaded(key, () => readColumns(key))?.value;
  return useMemo(
    () => unsetVariables(macro, outline, (loop) => columns?.[owners.indexOf(loop)]),
    [macro, outline, owners, columns],
  );
}

export const describeUnset = (names: string[]): string =>
  `No earlier step, column or saved value gives ${quotedList(names)}, so Play will ask for ${new Set(names).size > 1 ? 'them' : 'it'}.`;
