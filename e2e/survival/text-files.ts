import { join } from 'node:path';
import type { Content, ChoreEnvironment } from './chore';
import { fileFacts, writeFiles } from './files';

export const EDITOR_SIZES = { recorded: { width: 900, height: 600 }, moved: { width: 1100, height: 480 } };

/** The effect of saving the invoice with another line. */
export const invoiceBecomes = (line: string): string[] => ['- invoice.txt: The invoice', `+ invoice.txt: ${line}`];

/** Files of one line each. Changed: another comes before the invoice. Gone: another has its place. */
export function textFiles({ documents }: ChoreEnvironment, content: Content) {
  const names = {
    recorded: ['agenda', 'invoice', 'notes'],
    changed: ['agenda', 'budget', 'invoice', 'notes'],
    gone: ['agenda', 'letter', 'notes'],
  }[content];
  for (const name of names) writeFiles(documents, { [`${name}.txt`]: `The ${name}` });
  return { paths: names.map((name) => join(documents, `${name}.txt`)), facts: () => fileFacts(documents) };
}
