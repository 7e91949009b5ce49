import { fileURLToPath } from 'node:url';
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

/** A file URL, a POSIX path, a Windows path with a drive letter, or a Windows network path. */
const PATH_START = String.raw`(?:file:|/|[A-Za-z]:[\\/]|\\\\)`;
/** A line of a stack: "at PATH:LINE:COLUMN", or "at NAME (PATH:LINE:COLUMN)". The script loader adds "?run=". */
const FRAME = new RegExp(String.raw`^\s*at (?:async )?(?:.*? \()??(${PATH_START}.*?)(?:\?run=\d+)?:(\d+):\d+\)?$`);

/** @internal Returns the innermost frame of a stack that is neither in `folder` nor in Node itself. */
export function firstFrameOutside(stack: string, folder: string): { file: string; line: number } | undefined {
  for (const frame of stack.split('\n')) {
    const [, location, line] = FRAME.exec(frame) ?? [];
    if (location === undefined) continue;
    const file = location.startsWith('file:') ? fileURLToPath(location) : location;
    if (!file.startsWith(folder)) return { file, line: Number(line) };
  }
  return undefined;
}
