import { create } from 'zustand';
import type { LibraryEntry } from '../../core/macro/library';
import { select, useApp } from './app-state';

/** The macros that are selected together. They count only while the open macro is one of them. */
export const useMarked = create<{ ids: readonly string[] }>(() => ({ ids: [] }));

export function chosenIds(selected: string | null, marked: readonly string[]): readonly string[] {
  if (selected === null) return [];
  return marked.includes(selected) ? marked : [selected];
}

/** The library's macros that a command acts on. A file from outside the library is never among them. */
export function chosenMacros(): LibraryEntry[] {
  const { entries, selected } = useApp.getState();
  const ids = new Set(chosenIds(selected, useMarked.getState().ids));
  return entries.filter(({ id }) => ids.has(id));
}

/** Opens the macro `id`, and selects `ids` with it. */
export function choose(id: string, ids: readonly string[] = []): void {
  useMarked.setState({ ids });
  select(id);
}

export const clearMarks = (): void => useMarked.setState({ ids: [] });
