import { create } from 'zustand';
import { showView } from './view';

export interface ManualPlace {
  /** The path below docs/. */
  path: string;
  anchor: string;
}

/** The places of the manual that the user has been to. The last one is shown. */
export const useManual = create<{ visited: ManualPlace[] }>(() => ({ visited: [{ path: 'README.md', anchor: '' }] }));

export function showManual(path: string, anchor = ''): void {
  useManual.setState(({ visited }) => ({ visited: [...visited, { path, anchor }] }));
  showView('Manual');
}

export function goBackInManual(): void {
  useManual.setState(({ visited }) => ({ visited: visited.length > 1 ? visited.slice(0, -1) : visited }));
}
