import { PianolaError } from '../../core/base/errors';

/**
 * Makes errors point to the line of the user's script that called the API. It captures the current stack, so call it
 * while that line is still on the stack. It returns a function that rethrows an error. If the error is a PianolaError,
 * that function first replaces its stack with the captured one.
 */
export function captureCallSite(): (error: unknown) => never {
  const callSite = new Error();
  return (error) => {
    if (error instanceof PianolaError) {
      // The first line of a stack is the error's message, and the other lines are its frames.
      const frames = callSite.stack!.replace(/^.*/, '');
      error.stack = String(error) + frames;
    }
    throw error;
  };
}
