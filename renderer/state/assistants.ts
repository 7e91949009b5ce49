import { create } from 'zustand';

/** The dialogs that lead the user through a task. Any feature may ask for one, and `App` shows it. */
export type Assistant = { kind: 'new' };

export const useAssistant = create<{ assistant?: Assistant }>(() => ({}));

export const openAssistant = (assistant: Assistant): void => useAssistant.setState({ assistant });
export const closeAssistant = (): void => useAssistant.setState({ assistant: undefined });
