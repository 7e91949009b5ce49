import type { Host } from '../../core/ports/host';
import { createHost } from '../shared/host';
import { createProcesses } from '../shared/process/processes';
import { prepareTree } from './job';
import { openWithShell } from './opener';

export function createWindowsHost(): Host {
  return createHost(createProcesses({ prepare: prepareTree, leadsGroup: false }, openWithShell), async (file) =>
    (await import('./trash')).moveToRecycleBin(file),
  );
}
