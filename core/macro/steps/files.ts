import * as z from 'zod';
import { messageOf } from '../../base/errors';
import { compilePattern } from '../../model/files/pattern';
import type { TextValue } from '../fields';
import { partsOf } from '../value-parts';
import { contentOf } from '../text-value';
import { defineStep, type Permission } from './define';
import * as field from './field';
import { optional } from './field';
import type { Wording } from './wording';

export const quotePath = (path: TextValue, words: Wording): string => words.value(path, 200);

export const patternField = (more?: field.FieldOptions<TextValue>) =>
  optional(
    field.value(
      'Names like',
      'Which files to take. `*` is any text, `?` is one character, and `;` separates alternatives, as in ' +
        "`*.jpg;*.png`. A variable's value is never a pattern. The default is every file.",
      { hint: '*.pdf', ...more },
    ),
  );

export const nameVariableField = optional(
  field.output('Keep its name in', "The variable for the file's name, without its folder and its extension."),
);

/** Checks what can be known of a pattern before its variables have values. */
export function validatePattern({ pattern }: { pattern?: TextValue }) {
  try {
    if (pattern !== undefined)
      compilePattern(
        partsOf(pattern)
          .map((part) => (typeof part === 'string' ? part : 'x'))
          .join(''),
      );
    return undefined;
  } catch (error) {
    return { field: 'pattern' as const, message: messageOf(error) };
  }
}

const overwrite = (more?: field.FieldOptions<boolean>) =>
  optional(
    field.flag(
      'Overwrite a file that exists',
      'Replaces a file of that name, after making a backup of it. Without this, the step fails and leaves that file.',
      more,
    ),
  );

const encoding = optional(
  field.text('Encoding', 'The encoding, such as `windows-1252`. A file in UTF-8 or UTF-16 is recognised without it.', {
    schema: z.string().min(1),
    hint: 'UTF-8 or UTF-16',
    advanced: true,
  }),
);

const destination = field.file(
  'To',
  'The new path. If it is a folder, or ends with a slash, the file keeps its name. Missing folders are created.',
  { access: 'write', mayBeFolder: true },
  { hint: 'archive/ or archive/report.pdf' },
);

const change = (action: string, path: TextValue): Permission => ({ kind: 'file', action, path });
const creating = (replaces?: boolean): string => (replaces ? 'create or overwrite' : 'create');

/** The steps that work on files. `forEachFile` is among the blocks. */
export const FILE_STEPS = {
  readFile: defineStep({
    since: 2,
    family: 'logic',
    title: 'Read a file',
    summary: 'keep its text in a variable',
    description:
      'Reads a text file of up to 64 MiB into a variable. Every line end becomes a plain line break, and the one at ' +
      'the end of the file is left out unless you keep it.',
    fields: {
      file: field.file('File', 'The text file to read.', { access: 'read' }),
      variable: field.output('Keep its text in', 'The variable that stores the text.'),
      encoding,
      keepLastBreak: optional(
        field.flag('Keep the last line break', 'Keeps the line break at the end of the file, if it has one.', {
          advanced: true,
        }),
      ),
    },
    example: { file: 'notes.txt', variable: 'notes' },
    describe: ({ file, variable }, words) => `Read the file ${quotePath(file, words)} into ${words.variable(variable)}`,
    permissions: {
      summary: 'reads a file, whose text later steps could send anywhere',
      of: ({ file }) => [{ kind: 'file', action: 'read the file', path: file }],
    },
    needs: [],
    traits: ['passive'],
    api: { call: 'files.read', args: ['file'], options: ['encoding', 'keepLastBreak'], result: 'variable' },
  }),

  checkFile: defineStep({
    since: 2,
    family: 'logic',
    title: 'Check for a file',
    summary: 'whether it exists',
    description:
      'Looks once whether a file or folder exists, and sets a variable to `file`, to `folder` or to empty text.',
    fields: {
      file: field.file('File or folder', 'What to look for.', { access: 'read' }),
      variable: field.output('Keep the answer in', 'The variable for the answer.'),
    },
    example: { file: 'notes.txt', variable: 'found' },
    describe: ({ file, variable }, words) =>
      `Check whether ${quotePath(file, words)} exists, into ${words.variable(variable)}`,
    permissions: 'none',
    needs: [],
    traits: ['passive'],
  }),

  writeFile: defineStep({
    since: 2,
    family: 'logic',
    title: 'Write a file',
    summary: 'or add text to its end',
    description: 'Writes text to a new file, or adds it to the end of a file. It refuses to write a secret.',
    fields: {
      file: field.file('File', 'The file to write. Missing folders are created.', { access: 'write' }),
      ...field.content('The text'),
      append: optional(
        field.flag('Add to the end', 'Adds the text to the file, in the encoding and with the line ends that it has.'),
      ),
      asLine: optional(
        field.flag('As a line of its own', 'Starts the text on a new line, and ends it with a line break.'),
      ),
      overwrite: overwrite({ when: ({ append }) => !append }),
      encoding,
    },
    example: { file: 'log.txt', template: 'Sent to ${Name}', append: true, asLine: true },
    starter: { file: 'notes.txt', text: '' },
    validate: (step) => (step.append && step.overwrite ? 'cannot have both "append" and "overwrite"' : undefined),
    describe: (step, words) =>
      `${step.append ? 'Add' : 'Write'} ${words.value(contentOf(step))} to the file ${quotePath(step.file, words)}`,
    permissions: {
      summary: 'writes a file',
      of: (step) => [change(step.append ? 'add text to the file' : `${creating(step.overwrite)} the file`, step.file)],
    },
    needs: [],
    traits: ['passive', 'changesFiles'],
    api: { call: 'files.write', args: ['file', 'text'], options: ['append', 'asLine', 'overwrite', 'encoding'] },
  }),

  copyFile: defineStep({
    since: 2,
    family: 'logic',
    title: 'Copy a file',
    summary: 'to another name or folder',
    description: 'Copies a file. The copy appears complete or not at all, and has the date of the original.',
    fields: {
      from: field.file('File', 'The file to copy.', { access: 'read' }),
      to: destination,
      overwrite: overwrite(),
    },
    example: { from: 'report.pdf', to: 'archive/' },
    describe: ({ from, to }, words) => `Copy the file ${quotePath(from, words)} to ${quotePath(to, words)}`,
    permissions: {
      summary: 'writes a file',
      of: (step) => [change('copy the file', step.from), change(`${creating(step.overwrite)} the copy`, step.to)],
    },
    needs: [],
    traits: ['passive', 'changesFiles'],
    api: { call: 'files.copy', args: ['from', 'to'], options: ['overwrite'] },
  }),

  moveFile: defineStep({
    since: 2,
    family: 'logic',
    title: 'Move a file',
    summary: 'or rename it',
    description: 'Moves or renames a file. On the way to another disk, the original stays until the copy is complete.',
    fields: {
      from: field.file('File', 'The file to move.', { access: 'refer' }),
      to: destination,
      overwrite: overwrite(),
    },
    example: { from: 'report.pdf', to: 'archive/' },
    describe: ({ from, to }, words) => `Move the file ${quotePath(from, words)} to ${quotePath(to, words)}`,
    permissions: {
      summary: 'moves a file',
      of: (step) => [change('move away the file', step.from), change(`${creating(step.overwrite)} the file`, step.to)],
    },
    needs: [],
    traits: ['passive', 'changesFiles'],
    api: { call: 'files.move', args: ['from', 'to'], options: ['overwrite'] },
  }),

  deleteFile: defineStep({
    since: 2,
    family: 'logic',
    title: 'Delete a file',
    summary: 'move it to the trash',
    description:
      'Moves a file to the trash, which Windows calls the Recycle Bin. If there is none, the step fails and leaves ' +
      'the file.',
    fields: { file: field.file('File', 'The file to delete.', { access: 'refer' }) },
    example: { file: 'draft.txt' },
    describe: ({ file }, words) => `Move the file ${quotePath(file, words)} to the trash`,
    permissions: { summary: 'deletes a file', of: ({ file }) => [change('move to the trash:', file)] },
    needs: [],
    traits: ['passive', 'changesFiles'],
    api: { call: 'files.trash', args: ['file'] },
  }),

  waitForFile: defineStep({
    since: 2,
    family: 'wait',
    title: 'Wait for a file',
    summary: 'such as a download, until it is complete',
    description:
      'Waits until a file is there, is no unfinished download, and has stopped growing. In a folder, it waits for ' +
      'one file that is new since the run began, and that no earlier step of this kind has found.',
    fields: {
      file: optional(
        field.file(
          'File',
          'The exact path of the file. It may be there already.',
          { access: 'read' },
          { alternative: { question: 'Wait for', label: 'a file whose name is known' }, start: 'report.pdf' },
        ),
      ),
      folder: optional(
        field.file(
          'Folder',
          'The folder in which a new file will arrive.',
          { access: 'read', of: 'folder' },
          { alternative: { question: 'Wait for', label: 'a new file in a folder' }, start: '~/Downloads' },
        ),
      ),
      pattern: patternField({ when: ({ folder }) => folder !== undefined }),
      existing: optional(
        field.flag('Accept an older file too', 'Takes the newest file that matches, even if it is not new.', {
          when: ({ folder }) => folder !== undefined,
        }),
      ),
      variable: optional(field.output('Keep its path in', "The variable for the file's full path.")),
      nameVariable: nameVariableField,
      unchangedFor: optional(
        field.duration('Unchanged for', 'How long the file must stay the same. The default is 1 second.', {
          hint: '1000',
          advanced: true,
        }),
      ),
    },
    example: { folder: '~/Downloads', pattern: 'invoice*.pdf', variable: 'file' },
    starter: { folder: '~/Downloads', variable: 'file' },
    validate: (step) =>
      step.file !== undefined && (step.pattern ?? step.existing) !== undefined
        ? 'takes "pattern" and "existing" only with "folder"'
        : validatePattern(step),
    describe({ file, folder, pattern, existing }, words) {
      if (folder === undefined) return `Wait for the file ${quotePath(file!, words)}`;
      const like = pattern === undefined ? '' : ` ${quotePath(pattern, words)}`;
      return `Wait for a ${existing ? '' : 'new '}file${like} in ${quotePath(folder, words)}`;
    },
    permissions: 'none',
    needs: [],
    traits: ['passive', 'handsOver', 'changesFiles'],
  }),
};
