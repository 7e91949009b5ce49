import * as z from 'zod';
import { quote } from '../../base/text/format';
import type { TextValue } from '../fields';
import { isFormula } from '../text-value';
import { defineStep } from './define';
import * as field from './field';
import { optional } from './field';
import { sourceOf, type Wording } from './wording';

/** Without a desktop that has windows, the program would start, but could not show itself. */
const SHOWS_WINDOWS = ['windows.list'] as const;

const program = {
  command: optional(
    field.values(
      'Program, then each argument',
      'The program and its arguments, which are passed to it unchanged, without a shell.',
      {
        alternative: { question: 'Start', label: 'a program' },
        start: ['program'],
      },
    ),
  ),
  shell: optional(
    field.lines('Shell line', 'A command, written as you would type it in a terminal.', {
      schema: z.string().min(1),
      alternative: { question: 'Start', label: 'a line in a shell' },
      start: 'true',
    }),
  ),
  cwd: optional(
    field.file('Working folder', 'The folder to start it in.', { access: 'refer', of: 'folder' }, { advanced: true }),
  ),
  env: optional(
    field.namedValues('Environment', 'Named settings (environment variables) to pass to the program.', {
      advanced: true,
    }),
  ),
};

function describeCommand({ command = [], shell }: { command?: TextValue[]; shell?: string }, words: Wording): string {
  if (shell !== undefined) return `${quote(shell, 200)} in a shell`;
  const describeWord = (word: TextValue): string => {
    const source = sourceOf(word);
    return /^[\w./=:-]+$/.test(source) ? source : words.value(isFormula(word) ? source : word);
  };
  return command.map(describeWord).join(' ');
}

export const PROGRAM_STEPS = {
  launch: defineStep({
    since: 1,
    family: 'window',
    title: 'Launch',
    summary: 'start a program',
    description: 'Starts a program and leaves it running. The macro goes on at once.',
    fields: program,
    example: { command: ['mousepad', 'notes.txt'] },
    starter: { command: ['program'] },
    describe: (step, words) => `Launch ${describeCommand(step, words)}`,
    permissions: { summary: 'starts a program', of: (step) => [{ ...step, kind: 'program' }] },
    needs: SHOWS_WINDOWS,
    traits: ['passive', 'handsOver', 'startsPrograms'],
  }),

  run: defineStep({
    since: 1,
    family: 'window',
    title: 'Run a program',
    summary: 'to its end, and keep its output',
    description: 'Runs a program and waits until it ends. It has no time limit unless you give it one.',
    fields: {
      ...program,
      input: optional(field.value('Input', 'Text for the program to read as its input.', { advanced: true })),
      variable: optional(field.output('Keep its output in', 'The variable that stores what the program prints.')),
      exitVariable: optional(
        field.output(
          'Keep its exit code in',
          'The variable for the exit code, where 0 means success. Without it, any other code fails the step.',
          {
            hint: 'Any but 0 fails the step',
          },
        ),
      ),
    },
    formOrder: ['command', 'shell', 'cwd', 'env', 'variable', 'exitVariable'],
    example: { command: ['date', '+%F'], variable: 'today' },
    starter: { command: ['program'] },
    describe: (step, words) => `Run ${describeCommand(step, words)}`,
    permissions: { summary: 'runs a program', of: (step) => [{ ...step, kind: 'program' }] },
    needs: [],
    traits: ['passive', 'noDefaultTimeout', 'handsOver', 'startsPrograms'],
  }),

  open: defineStep({
    since: 2,
    family: 'window',
    title: 'Open',
    summary: 'a file, folder or address, in its default program',
    description:
      'Opens a file, a folder or a web address in its default program, and goes on without waiting for its window. ' +
      'It fails if the file is missing, or if no program opens it.',
    fields: {
      path: field.file(
        'File, folder or address',
        'An address must start with `https:`, `mailto:` or the like. Put `./` before a file name that has a colon.',
        { access: 'refer', mayBeAddress: true },
        { hint: 'report.pdf or https://example.com/' },
      ),
    },
    example: { path: 'report.pdf' },
    describe: ({ path }, words) => `Open ${words.value(path, 200)}`,
    permissions: {
      summary: 'starts a program, and some files run when they are opened',
      of: ({ path }) => [{ kind: 'file', action: 'open, in its default program:', path, mayRun: true }],
    },
    needs: SHOWS_WINDOWS,
    traits: ['passive', 'handsOver', 'startsPrograms'],
  }),
};
