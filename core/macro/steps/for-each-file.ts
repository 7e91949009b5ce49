import { defineStep } from './define';
import * as field from './field';
import { optional } from './field';
import { nameVariableField, patternField, quotePath, validatePattern } from './files';
import type { Step } from './registry';

export const FOR_EACH_FILE = defineStep({
  since: 2,
  family: 'logic',
  title: 'For each file',
  summary: 'loop over the files in a folder',
  description:
    'Plays its steps once for each file in a folder, in the order of their names, with 2 before 10. The files are ' +
    'listed before the first is played. Subfolders, hidden files, lock files and unfinished downloads are left out.',
  fields: {
    folder: field.file('Folder', 'The folder whose files to take.', { access: 'read', of: 'folder' }),
    pattern: patternField(),
    variable: optional(field.output('Keep its path in', "The variable for the file's full path.")),
    nameVariable: nameVariableField,
    steps: field.fieldType<Step[]>('steps', (list) => list)('Steps', 'The steps for one file.'),
  },
  example: {
    folder: '~/Documents/scans',
    pattern: '*.pdf',
    variable: 'file',
    nameVariable: 'name',
    steps: [
      { do: 'copyFile', from: { template: '${file}' }, to: { template: '~/Documents/${name} (copy).pdf' } },
    ] as Step[],
  },
  starter: { folder: '~/Documents', variable: 'file', nameVariable: 'name', steps: [] },
  validate: validatePattern,
  describe: ({ folder, pattern }, words) =>
    `For each file${pattern === undefined ? '' : ` ${quotePath(pattern, words)}`} in ${quotePath(folder, words)}`,
  permissions: 'none',
  needs: [],
  traits: ['passive', 'loop', 'providesScope'],
});
