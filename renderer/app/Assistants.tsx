import type { ReactNode } from 'react';
import { SheetDialog } from '../features/chores/SheetDialog';
import { NewDialog } from '../features/new-macro/NewDialog';
import { closeAssistant, useAssistant } from '../state/assistants';
import { DocumentContext, useDocuments } from '../state/documents';

export function Assistants(): ReactNode {
  const assistant = useAssistant((state) => state.assistant);
  const document = useDocuments((state) => state.current);
  if (assistant?.kind === 'new') return <NewDialog onClose={closeAssistant} />;
  if (!assistant || assistant.id !== document?.id) return null;
  return (
    <DocumentContext value={document}>
      <SheetDialog initial={assistant.source} onClose={closeAssistant} />
    </DocumentContext>
  );
}
