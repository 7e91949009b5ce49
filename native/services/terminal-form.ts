// Puts a form to the user on the terminal, one field after another.

import { printable, printableLines } from '../../core/base/text/format';
import type { AnswerType, AskedField, FormQuestion } from '../../core/model/form';
import { acceptEntry } from '../../core/play/variables/form-answers';
import type { LineReader } from '../shared/process/line-reader';
import { files } from '../shared/storage/files';

const END_OF_LINES = '.';
/** An empty line takes the default, so this answer empties an optional field that has one. */
const NO_ANSWER = '-';

const HINTS: Partial<Record<AnswerType, string>> = {
  lines: `end with a line of only "${END_OF_LINES}"`,
  number: 'a number',
  yesNo: 'y/n',
  date: 'YYYY-MM-DD',
  file: 'a file',
  folder: 'a folder',
};

function say(text: string): void {
  process.stderr.write(`${printableLines(text)}\n`);
}

const nameOf = ({ label }: AskedField): string => printable(label.replace(/:\s*$/, ''));
const canBeEmptied = (field: AskedField): boolean => !!field.optional && !!field.default && field.type !== 'yesNo';
/** Options that are numbers themselves get none, or "2" could mean two of them. */
const isNumbered = ({ options }: AskedField): boolean => !!options && !options.some((each) => /^\s*\d+\s*$/.test(each));

function describeDefault({ type, default: suggested, hasHiddenDefault }: AskedField): string {
  if (hasHiddenDefault) return ' [hidden]';
  if (!suggested) return '';
  const words: Record<string, string> = type === 'yesNo' ? { true: 'yes', false: 'no' } : {};
  return ` [${Object.hasOwn(words, suggested) ? words[suggested] : printable(suggested.replaceAll('\n', ' / '))}]`;
}

function promptOf(field: AskedField): string {
  const emptiness = canBeEmptied(field) ? `"${NO_ANSWER}" for none` : field.optional && !field.default && 'optional';
  const hints = [HINTS[field.type ?? 'text'], emptiness].filter(Boolean);
  return `${nameOf(field)}${hints.length > 0 ? ` (${hints.join('; ')})` : ''}${describeDefault(field)}: `;
}

async function readEntry(field: AskedField, reader: LineReader): Promise<string> {
  const first = await reader.read(promptOf(field), field.type === 'secret');
  if (first === '') return field.default ?? '';
  if (first === NO_ANSWER && canBeEmptied(field) && !field.options?.includes(first)) return '';
  if (isNumbered(field) && /^\s*\d+\s*$/.test(first)) return field.options![Number(first) - 1] ?? first;
  if (field.type !== 'lines') return first;
  const lines: string[] = [];
  for (let line = first; line !== END_OF_LINES; line = await reader.read('> ')) lines.push(line);
  return lines.join('\n');
}

async function askField(field: AskedField, reader: LineReader): Promise<string> {
  const mark = (index: number): string => (isNumbered(field) ? `${index + 1})` : '-');
  if (field.options) say(field.options.map((option, index) => `  ${mark(index)} ${option}`).join('\n'));
  for (;;) {
    const { value, problem } = await acceptEntry(field, await readEntry(field, reader), files);
    if (problem === undefined) return value;
    say(`"${nameOf(field)}" ${problem}.`);
  }
}

/** Returns an answer for each field, and asks again for as long as one is wrong. */
export async function askFormOnTerminal(
  { prompt, fields }: FormQuestion,
  signal = new AbortController().signal,
): Promise<string[]> {
  const reader = new (await import('../shared/process/line-reader')).LineReader(signal);
  try {
    if (prompt) say(prompt);
    const answers: string[] = [];
    for (const field of fields) answers.push(await askField(field, reader));
    return answers;
  } finally {
    reader.close();
  }
}
