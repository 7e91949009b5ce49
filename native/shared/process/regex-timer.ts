import { Script, createContext, type Context } from 'node:vm';
import type { RegexTimer } from '../../../core/base/text/regex-timeout';

let runner: { script: Script; context: Context } | undefined;

/** Runs `work` under a `vm` timeout, the only way to interrupt a regular expression without ending its thread. */
export const regexTimer: RegexTimer = (work, ms) => {
  const { script, context } = (runner ??= { script: new Script('work()'), context: createContext() });
  context.work = work;
  try {
    script.runInContext(context, { timeout: ms });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
  } finally {
    context.work = undefined;
  }
};
