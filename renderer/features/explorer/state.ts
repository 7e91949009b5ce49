import { create } from 'zustand';
import type { Inspection, NodeKey, PointerHit, TreePath } from '../../../electron/ipc/preload-api';
import { useApp } from '../../state/app-state';

export type Pane = 'Tree' | 'Where am I' | 'Events';

export interface Selection extends Inspection {
  /** `past` means that the node is gone or hidden, and its last known state is shown. */
  status: 'reading' | 'live' | 'past';
  /** A picked node keeps the target from the time of the pick, even after a refresh. */
  picked?: boolean;
  /** Why the last inspection failed. */
  error?: string;
}

interface ExplorerState {
  pane: Pane;
  /** Whether Pianola's own window is searched, pointed at and logged. */
  own: boolean;
  /** Shows every element with its role and properties, as a selector needs them. */
  everything: boolean;
  selection: Selection | null;
  pointing: PointerHit | null;
  watchError: string | null;
}

export const useExplorer = create<ExplorerState>(() => ({
  pane: 'Tree',
  own: false,
  everything: false,
  selection: null,
  pointing: null,
  watchError: null,
}));

export const keyOf = (path?: TreePath): NodeKey | undefined => path?.at(-1)?.key;

/** The explorer does not query the desktop during recording or playback. */
export const canQueryDesktop = (): boolean => useApp.getState().activity.kind === 'idle';
