import type { LockHolder } from '../../../../core/ports/run-lock';
import type { VariablesState } from '../../../../core/ports/scripts';
import type { EncodedError } from '../rpc-errors';

/** How one of a macro's jobs ended. The variables come back even if the job failed. */
export interface JobResult {
  variables: VariablesState;
  /** Whether an expression was true. */
  holds: boolean;
  error?: EncodedError;
}

export type ScriptEvent =
  /** A message from an input session in the script to the parent's `ChildSession`. */
  | { kind: 'input'; message: unknown }
  /** The script is waiting for this holder of the run lock. Null means that the wait is over. */
  | { kind: 'waiting'; holder: LockHolder | null }
  /** A job has called `process.exit`, which leaves no time for an ordinary reply. */
  | { kind: 'exiting'; result: JobResult };

/**
 * The channel to the parent, set only in a script's process. The parent watches for Escape and cleans up input after
 * the script, so input sessions here do neither, and emit `input` events instead.
 */
export const parentChannel: { emit?: (event: ScriptEvent) => void } = {};
