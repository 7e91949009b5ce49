import { fileURLToPath } from 'node:url';
import { PianolaError } from '../../core/base/errors';

/**
 * Captures the current stack, so it must be called while the script's line is still on the stack. Returns a function
 * that rethrows an error, giving it that stack if it is a PianolaError.
 */
export function callSite(): (error: unknown) => never {
  const site = new Error();
  return (error) => {
    if (error instanceof PianolaError) error.stack = String(error) + site.stack!.replace(/^.*/, '');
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
