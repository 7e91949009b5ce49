/**
 * Sends the debug log of core/base/debug.ts to standard error, if PIANOLA_DEBUG asks for it. The build puts this module
 * first in the bundle of every process (see scripts/lib/bundle.mjs), so no entry point has to import it.
 */
import { writeSync } from 'node:fs';
import { DEBUG_AREAS, parseDebugAreas, setDebugSink } from '../../../core/base/debug';

const STDERR = 2;
const { areas, unknown } = parseDebugAreas(process.env.PIANOLA_DEBUG);

/** Writes at once, so that the line is not lost if the process or the worker thread is about to end. */
export function writeDebugLine(line: string): void {
  try {
    writeSync(STDERR, `pianola[${process.pid}] ${new Date().toISOString().slice(11, 23)} ${line}\n`);
    // eslint-disable-next-line pianola/no-silent-catch -- There is nowhere left to report it.
  } catch {
    // Standard error is closed or full.
  }
}

/** The areas that PIANOLA_DEBUG names. */
export const debugAreas = areas;

/** The standard error to give to a helper process of ours. It has none unless the debug log is on. */
export const helperStderr = areas.length > 0 ? 'inherit' : 'ignore';

/** The command and the app call this, so that the warning is not repeated by each helper process. */
export function warnOfUnknownDebugAreas(): void {
  if (unknown.length === 0) return;
  writeDebugLine(`PIANOLA_DEBUG has no area "${unknown[0]}". Use * for all, or some of: ${DEBUG_AREAS.join(', ')}.`);
}

if (areas.length > 0) setDebugSink({ areas, write: writeDebugLine });
