import type { Host } from '../../../core/ports/host';
import { createHost } from '../../shared/host';
import { createProcesses, type ProcessList } from '../../shared/process/processes';
import { openWithDesktop } from './opener';
import { prepareTree } from './process-tree';

/** `list` finds the processes of one desktop, so there is none without a display. */
export function createPosixHost(list?: ProcessList): Host {
  return createHost(createProcesses({ prepare: prepareTree, leadsGroup: true }, openWithDesktop, list), async (file) =>
    (await import('./trash')).moveToTrash(file),
  );
}
