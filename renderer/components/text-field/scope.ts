import { useEffect, useMemo, useState } from 'react';
import { create, useStore } from 'zustand';
import type { Outline } from '../../../core/macro/edit/outline';
import type { Step } from '../../../core/macro/steps/registry';
import { variablesUsedBy } from '../../../core/macro/steps/inspect';
import { sheetAt, variablesAt, type KnownVariables } from '../../../core/play/variables/sample';
import type { Payload, Result } from '../../../electron/ipc/contract';
import { api } from '../../state/app-state';
import type { MacroDocument } from '../../state/document';
import { useDocument } from '../../state/documents';
import { useLoaded } from '../../ui/use-loaded';

/** How many rows are fetched at once, so that stepping through them seldom reads the file. */
const PAGE_ROWS = 100;

/** What a text field can insert, and the values from which it computes its result. */
export interface Scope {
  variables: KnownVariables;
  /** The variables are a snippet's fill-in fields, and are called that. */
  fillIns?: boolean;
  /** The row of the sheet that the values come from, counted from 1. */
  row?: { number: number; total: number; show: (number: number) => void };
}

type Page = Extract<Result<'previewTable'>, { total: number }> & { from: number };

/** All fields show the same row. The file is read again after the user has been in another program, such as Calc. */
const useSample = create<{ file?: string; row: number; visits: number }>(() => ({ row: 0, visits: 0 }));
window.addEventListener('focus', () => useSample.setState(({ visits }) => ({ visits: visits + 1 })));

let latest: { key: string; page: Promise<Page | undefined> } | undefined;

/** Fields share one reading. A file that cannot be read gives no columns, and its own preview says why. */
function readPage(request: string, visits: number): Promise<Page | undefined> {
  const key = `${visits} ${request}`;
  if (latest?.key !== key) {
    const payload = JSON.parse(request) as Payload<'previewTable'>;
    const page = Promise.allSettled([api.previewTable(payload)]).then(([read]) =>
      read.status === 'fulfilled' && 'total' in read.value ? { ...read.value, from: payload.page!.from } : undefined,
    );
    latest = { key, page };
  }
  return latest.page;
}

const NO_STEPS: Step[] = [];

/** The steps of called macros that make a variable secret. Null while they are read, and if they cannot be. */
function useCalledSecrets(id: string, { steps }: Outline): Step[] | null {
  const calls = useMemo(() => [...new Set(steps.flatMap((step) => (step.do === 'call' ? [step.macro] : [])))], [steps]);
  const loaded = useLoaded(JSON.stringify([id, calls]), async () =>
    calls.length > 0 ? api.readCalledSecrets({ id, calls }) : NO_STEPS,
  );
  return calls.length > 0 ? (loaded?.value ?? null) : NO_STEPS;
}

/** The scope of the step at `index` in the open macro. The default is the selected step. */
export const useStepScope = (index?: number): Scope => useScopeIn(useDocument(), index);

/** The same for a dialog, which is outside the editor and so has to name the macro. */
export function useScopeIn({ id, store }: MacroDocument, index?: number): Scope {
  const macro = useStore(store, (state) => state.macro);
  const outline = useStore(store, (state) => state.outline);
  const at = useStore(store, (state) => index ?? state.selection[0] ?? -1);
  const sample = useSample();
  const called = useCalledSecrets(id, outline);
  const sheet = useMemo(() => sheetAt(macro, outline, at), [macro, outline, at]);
  const file = sheet && `${id} ${sheet.file}`;
  const wanted = sample.file === file ? sample.row : 0;
  const from = wanted - (wanted % PAGE_ROWS);
  const request = useMemo(() => {
    if (!sheet) return undefined;
    const variables = [...new Set(outline.steps.flatMap(variablesUsedBy))];
    return JSON.stringify({ id, ...sheet, variables, page: { from, count: PAGE_ROWS } });
  }, [id, sheet, outline, from]);

  // The last page stays while the next is read, so that the result does not flicker as the user types.
  const [loaded, setLoaded] = useState<{ file?: string; page?: Page }>({});
  useEffect(() => {
    let isWanted = true;
    if (request) void readPage(request, sample.visits).then((page) => isWanted && setLoaded({ file, page }));
    return () => {
      isWanted = false;
    };
  }, [request, file, sample.visits]);

  const page = loaded.file === file ? loaded.page : undefined;
  return useMemo(() => {
    const offset = page ? Math.max(0, Math.min(wanted - page.from, page.rows.length - 1)) : 0;
    const cells = page?.rows[offset]?.values;
    const variables = variablesAt(
      macro,
      outline,
      at,
      new Map(page?.columns.map((name, i) => [name, cells?.[i]])),
      called,
    );
    if (!page?.total) return { variables };
    const show = (number: number): void => useSample.setState({ file, row: number - 1 });
    return { variables, row: { number: page.from + offset + 1, total: page.total, show } };
  }, [macro, outline, at, page, wanted, file, called]);
}
