import { create } from 'zustand';
import type { TableOptions } from '../../core/model/table/options';

export interface SheetSource {
  file: string;
  options: TableOptions;
}

/** The dialogs that lead the user through a task. Any feature may ask for one, and `App` shows it. */
export type Assistant = { kind: 'new' } | { kind: 'sheet'; id: string; source: SheetSource };

export const useAssistant = create<{ assistant?: Assistant }>(() => ({}));

export const openAssistant = (assistant: Assistant): void => useAssistant.setState({ assistant });
export const closeAssistant = (): void => useAssistant.setState({ assistant: undefined });
