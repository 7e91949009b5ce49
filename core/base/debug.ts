/**
 * The debug log, which shows the errors that the program ignores on purpose. PIANOLA_DEBUG chooses its areas.
 *
 * The log never holds an error's message, because a message can quote typed text, an element's value or the clipboard.
 * A line holds only what comes from the program's code: the error's class, its system code, and places in the source.
 */

export const DEBUG_AREAS = [
  'accessibility',
  'api',
  'app',
  'cli',
  'desktop',
  'files',
  'play',
  'processes',
  'record',
  'testing',
  'triggers',
] as const;

export type DebugArea = (typeof DEBUG_AREAS)[number];

export interface DebugSink {
  areas: readonly DebugArea[];
  write(line: string): void;
}

const MAX_FRAMES = 3;
const MAX_CAUSES = 3;
const FRAME = /^ {4}at (?:async )?(?:(?<caller>.+?) \()?(?:.*[\\/])?(?<place>[^\\/]+:\d+):\d+\)?$/;

let sink: DebugSink | undefined;

/** Each process calls this once as it starts. Without a sink, nothing is logged. */
export function setDebugSink(newSink: DebugSink | undefined): void {
  sink = newSink;
}

/** Reads a value of PIANOLA_DEBUG: names of areas with commas between them, or `*` for all. */
export function parseDebugAreas(value = ''): { areas: DebugArea[]; unknown: string[] } {
  const names = value.split(/[\s,]+/).filter((name) => name !== '');
  return {
    areas: DEBUG_AREAS.filter((area) => names.includes(area) || names.includes('*')),
    unknown: names.filter((name) => name !== '*' && !DEBUG_AREAS.some((area) => area === name)),
  };
}

/** The innermost calls of an error's stack, such as `readTrace (main.js:120)`. */
function framesOf(error: Error, skipped = 0): string {
  const { stack, message } = error;
  if (typeof stack !== 'string' || typeof message !== 'string') return '';
  // A stack begins with the message, whose lines may look like frames. If the message has been replaced since,
  // nothing tells where the old one ends.
  const start = stack.indexOf(`${message}\n    at `);
  if (start < 0) return '';
  const frames = stack
    .slice(start + message.length)
    .split('\n')
    .filter((line) => !message.includes(line))
    .map((line) => FRAME.exec(line)?.groups)
    .filter((frame) => frame !== undefined);
  return frames
    .slice(skipped, skipped + MAX_FRAMES)
    .map(({ caller, place }) => (caller ? `${caller} (${place})` : place))
    .join(' < ');
}

/** The code of a system call's error, or the `debugCode` that one of our classes gives to a protocol's error. */
function codeOf(error: Error & { code?: unknown; errno?: unknown; debugCode?: unknown }): string | undefined {
  if (typeof error.debugCode === 'string') return error.debugCode;
  if (typeof error.errno === 'number' && typeof error.code === 'string') return error.code;
  return undefined;
}

function describeError(error: unknown, causes = MAX_CAUSES): string {
  if (!(error instanceof Error)) return `a thrown ${typeof error}`;
  const frames = framesOf(error);
  const parts = [error.constructor.name, codeOf(error), frames && `from ${frames}`];
  if (error.cause !== undefined && causes > 0) parts.push(`caused by ${describeError(error.cause, causes - 1)}`);
  return parts.filter(Boolean).join(' ');
}

/** Returns a function that logs an error as ignored by the code that called one of the functions below. */
function loggerForCaller(area: DebugArea): ((error: unknown) => void) | undefined {
  if (!sink?.areas.includes(area)) return undefined;
  const here = new Error('here');
  return (error) => sink?.write(`${area}: ${framesOf(here, 2)} ignored ${describeError(error)}`);
}

/** Logs an error that a `catch` block does not pass on. */
export function logIgnoredError(area: DebugArea, error: unknown): void {
  loggerForCaller(area)?.(error);
}

/** A handler that logs the error and returns undefined: `await stat(file).catch(ignoreError('files'))`. */
export function ignoreError(area: DebugArea): (error: unknown) => undefined {
  const log = loggerForCaller(area);
  return (error) => {
    log?.(error);
    return undefined;
  };
}

/** A handler that logs the error and returns `value`: `await readdir(folder).catch(fallBackTo([], 'files'))`. */
export function fallBackTo<T>(value: T, area: DebugArea): (error: unknown) => T {
  const log = loggerForCaller(area);
  return (error) => {
    log?.(error);
    return value;
  };
}

/** A handler that logs the error, unless the work was stopped: then it throws the signal's reason. */
export function ignoreUnlessAborted(signal: AbortSignal, area: DebugArea): (error: unknown) => void {
  const log = loggerForCaller(area);
  return (error) => {
    signal.throwIfAborted();
    log?.(error);
  };
}

/** A handler for a promise whose rejection other code awaits. It only prevents an "unhandled rejection". */
export function handledElsewhere(): undefined {
  return undefined;
}
