import { fileURLToPath } from 'node:url';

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
