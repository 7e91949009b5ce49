import { create } from 'zustand';
import { useApp } from './app-state';

/** The macro that was recorded last, until the user has chosen what to do with it. */
export const useFreshRecording = create<{ id?: string }>(() => ({}));

export const forgetFreshRecording = (): void => useFreshRecording.setState({ id: undefined });

/** Notices a new macro that a recording leaves selected, whether a button, the tray or a hotkey started it. */
export function watchRecordings(): void {
  let known: Set<string> | undefined;
  useApp.subscribe(({ activity, entries, selected }) => {
    if (activity.kind === 'recording') known ??= new Set(entries.map(({ id }) => id));
    if (activity.kind !== 'idle' || !known) return;
    const isNew = entries.some(({ id }) => id === selected && !known!.has(id));
    known = undefined;
    if (isNew) useFreshRecording.setState({ id: selected! });
  });
}
