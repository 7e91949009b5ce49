import { readFileSync, writeFileSync } from 'node:fs';
import type { Workplace } from '../support/workplace';

export interface Usage {
  /** Processor time, in all its threads. */
  cpuMs: number;
  peakMB: number;
}

const REPORT_AT_EXIT = `process.on('exit', () =>
  require('fs').writeFileSync(__filename + '.json', JSON.stringify(process.resourceUsage())));
delete process.env.NODE_OPTIONS;`;

/** Spawn options that make a Node program say what it has used, and the way to read that once it has ended. */
export function measureUsage({ desktop }: Workplace) {
  const script = desktop.newPath('.cjs');
  writeFileSync(script, `if (require('worker_threads').isMainThread) { ${REPORT_AT_EXIT} }`);
  return {
    options: { env: { NODE_OPTIONS: `--require ${script}` } },
    usage(): Usage {
      const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(`${script}.json`, 'utf8'));
      return { cpuMs: Math.round((userCPUTime + systemCPUTime) / 1000), peakMB: Math.round((maxRSS * 1024) / 1e6) };
    },
  };
}
