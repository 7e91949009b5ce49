import type { ReactNode } from 'react';
import { NewDialog } from '../features/new-macro/NewDialog';
import { closeAssistant, useAssistant } from '../state/assistants';

export function Assistants(): ReactNode {
  const assistant = useAssistant((state) => state.assistant);
  return assistant && <NewDialog onClose={closeAssistant} />;
}
