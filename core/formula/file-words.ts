// Says in words the formulas that work on a file's path or name. The words leave nothing of the formula out.

import type { Expression } from './parse';

const PARTS: Record<string, string> = {
  FOLDER: 'the folder of',
  FILENAME: 'the full name of',
  BASENAME: 'the name of',
  EXTENSION: 'the extension of',
};

/** The formula for a file's extension with its dot, which is empty if the file has none. */
export const endingOf = (file: string): string => `IF(EXTENSION(${file}) = "", "", "." & EXTENSION(${file}))`;

/** `describe` says an argument, and returns undefined if it cannot. */
export function describeFileFormula(
  source: string,
  expression: Expression,
  describe: (argument: Expression) => string | undefined,
): string | undefined {
  if (expression.kind !== 'call') return undefined;
  const written = ({ start, end }: Expression): string => source.slice(start, end);
  const { callee, args } = expression;
  if (callee.name === 'IF') {
    const tested = args[0]?.kind === 'chain' ? args[0].first : undefined;
    const file = tested?.kind === 'call' ? tested.args[0] : undefined;
    const subject = file && written(expression) === endingOf(written(file)) ? describe(file) : undefined;
    return subject && `the ending of ${subject}`;
  }
  const part = PARTS[callee.name];
  if (!part && (callee.name !== 'SUBSTITUTE' || args.length !== 3)) return undefined;
  const [subject, old, replacement] = args.map((each) => each && describe(each));
  if (part) return subject && `${part} ${subject}`;
  return subject && old && replacement && `${subject} with ${old} changed to ${replacement}`;
}
