import type { Inspection, NodeKey, PointerHit } from '../../../electron/ipc/preload-api';
import { api } from '../../state/app-state';
import { showView, useView } from '../../state/view';
import { append } from './log';
import { refreshSearch } from './search';
import { refreshSelection, select } from './selection';
import { keyOf, useExplorer } from './state';
import { refreshTree, reveal } from './tree';

/** Inspecting an element is slower than tracking the pointer, so it waits until the pointer has rested this long. */
const REST_MS = 150;

/** Throttles refreshes for an element that changes often, because checking a selector reads the whole window. */
const REREAD_MS = 300;

let restTimer: number | undefined;
let refreshTimer: number | undefined;

function onPointing(pointing: PointerHit): void {
  useExplorer.setState({ pointing });
  clearTimeout(restTimer);
  restTimer = window.setTimeout(() => {
    const { pane, selection } = useExplorer.getState();
    const moved = pointing.path.length > 0 && keyOf(pointing.path) !== keyOf(selection?.path);
    if (pane === 'Where am I' && moved) select(pointing.path);
  }, REST_MS);
}

function onPicked(inspection: Inspection): void {
  showView('Explorer');
  useExplorer.setState({ selection: { ...inspection, status: 'live', picked: true } });
  reveal(inspection.path);
}

function onChanged(keys: ReadonlySet<NodeKey>, everything: boolean): void {
  if (useView.getState().view !== 'Explorer') return;
  const { pane, selection } = useExplorer.getState();
  const ofWindow = selection?.path[0]?.key === 'windows' && keys.has('windows');
  const touched = selection?.path.slice(1).some(({ key }) => keys.has(key));
  if (everything || ofWindow || touched || selection?.error) {
    refreshTimer ??= window.setTimeout(() => {
      refreshTimer = undefined;
      refreshSelection();
    }, REREAD_MS);
  }
  if (pane !== 'Tree') return;
  refreshTree(everything ? 'everything' : keys);
  if (everything) refreshSearch();
}

/** Keeps the explorer's stores in sync with the desktop. */
export function connectExplorer(): void {
  // A previous page may have crashed while monitoring was on.
  void api.watchDesktop(null);
  api.onExplorerEvent((event) => {
    switch (event.kind) {
      case 'changed':
        return onChanged(new Set(event.keys), event.everything);
      case 'logged':
        return append(event.events, event.missed);
      case 'pointing':
        return onPointing(event.pointing);
      case 'picked':
        return onPicked(event.inspection);
      case 'watchError':
        return useExplorer.setState({ watchError: event.message });
    }
  });
}
