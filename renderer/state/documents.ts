import { createContext, use } from 'react';
import { create, useStore } from 'zustand';
import type { AppState } from '../../electron/ipc/preload-api';
import { selectedEntry, useApp } from './app-state';
import { sendBreakpoints, storeBreakpoints } from './breakpoints';
import { showView } from './view';
import { MacroDocument, type DocumentState } from './document';

/** How many macros keep their undo history. */
const MAX_OPEN = 20;

/** The least recently shown comes first. */
const documents = new Map<string, MacroDocument>();

/** The selected macro, and those whose changes could not be saved. */
export const useDocuments = create<{ current?: MacroDocument; troubled: MacroDocument[] }>(() => ({ troubled: [] }));

export const DocumentContext = createContext<MacroDocument | null>(null);
export const useDocument = (): MacroDocument => use(DocumentContext)!;

export function useDocumentState<T>(selector: (state: DocumentState) => T): T {
  return useStore(useDocument().store, selector);
}

export function documentOf(id: string): MacroDocument {
  const known = documents.get(id);
  const document = known ?? new MacroDocument(id);
  documents.delete(id);
  documents.set(id, document);
  if (known) return known;
  document.store.subscribe((state, before) => {
    const { current, troubled } = useDocuments.getState();
    const mayHaveMoved = state.breakpoints !== before.breakpoints || state.outline !== before.outline;
    if (document === current && mayHaveMoved) sendBreakpoints(document);
    if (mayHaveMoved || state.status.kind !== before.status.kind) storeBreakpoints(document);
    // After a failed save, the document stays in `troubled` through further edits until it is saved.
    const isTroubled =
      ['conflict', 'unwritable'].includes(state.status.kind) || (troubled.includes(document) && document.file.dirty);
    if (isTroubled !== troubled.includes(document))
      useDocuments.setState({
        troubled: isTroubled ? [...troubled, document] : troubled.filter((each) => each !== document),
      });
  });
  return document;
}

function syncDocuments(state: AppState): void {
  const exists = (id: string): boolean => state.outside?.id === id || state.entries.some((entry) => entry.id === id);
  for (const [id, { file }] of documents)
    if (!file.dirty && (!exists(id) || documents.size > MAX_OPEN)) documents.delete(id);
  const entry = selectedEntry(state);
  const current = entry && documentOf(entry.id);
  if (current !== useDocuments.getState().current) {
    useDocuments.setState({ current });
    if (current) sendBreakpoints(current);
  }
  void current?.file.refresh(entry?.modified);
}

export async function showStep(id: string, index: number | undefined): Promise<void> {
  showView('Macros');
  const document = documentOf(id);
  await document.file.refresh(selectedEntry(useApp.getState())?.modified);
  if (index !== undefined && document.state.outline.steps[index]) document.select([index]);
}

/** Keeps the documents in sync with the library, and shows the step at which a run fails or pauses. */
export function connectDocuments(): void {
  syncDocuments(useApp.getState());
  useApp.subscribe((state, before) => {
    const { selected, entries, outside, lastRun, activity } = state;
    if (selected !== before.selected || entries !== before.entries || outside !== before.outside) syncDocuments(state);
    const outcome = lastRun !== before.lastRun ? lastRun?.trace.outcome : undefined;
    if (outcome?.kind === 'failed' && lastRun?.id) void showStep(lastRun.id, outcome.index);
    if (activity !== before.activity && activity.kind === 'playing' && activity.paused)
      void showStep(activity.id, activity.index);
  });
}
