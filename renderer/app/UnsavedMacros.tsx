import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { MACRO_EXTENSION } from '../../core/macro/schema';
import { withoutTriggers } from '../../core/macro/triggers';
import { SaveErrorBanner } from '../components/SaveErrorBanner';
import { api } from '../state/app-state';
import type { MacroDocument } from '../state/document';
import { useDocuments } from '../state/documents';

/**
 * Shows a banner for each macro that could not be saved. It is in every view, because those edits are only in memory.
 */
export function UnsavedMacros(): ReactNode {
  return useDocuments((state) => state.troubled).map((document) => (
    <SaveProblem key={document.id} document={document} />
  ));
}

function SaveProblem({ document }: { document: MacroDocument }): ReactNode {
  const { status, macro } = useStore(document.store);
  const name = macro.name || document.id.split(/[/\\]/).at(-1)!.replace(MACRO_EXTENSION, '');
  const saveCopy = (): Promise<string> =>
    api.createMacro({ name: `${name} (my changes)`, text: JSON.stringify(withoutTriggers(macro)), from: document.id });
  return <SaveErrorBanner name={name} file={document.file} status={status} saveCopy={saveCopy} />;
}
