import type { Host } from '../../core/ports/host';
import type { ProcessesPort } from '../../core/ports/processes';
import { files } from './storage/files';

/** Assembles the services that need no display. Only starting and listing processes differs between systems. */
export function createHost(processes: ProcessesPort): Host {
  return {
    processes,
    files,
    scripts: { open: async (input, print) => new (await import('./process/scripts/host')).ProcessHost(input, print) },
    ocr: { read: async (bitmap, signal) => (await import('./desktop/ocr')).readWords(bitmap, signal) },
  };
}
