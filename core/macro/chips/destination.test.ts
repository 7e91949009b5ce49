import { expect, test } from 'vitest';
import { withFolder } from './destination';

test.each([
  [{ formula: 'JOINPATH(FOLDER(file), [new name])' }, { template: '/b/${new name}' }],
  [{ formula: 'FOLDER(file) & "/" & [new name]' }, { template: '/b/${new name}' }],
  [{ template: 'C:\\a\\${year}\\Copy of ${name}.pdf' }, { template: '/b/Copy of ${name}.pdf' }],
  ['/a/report.pdf', '/b/report.pdf'],
  ['/a/Archive', '/b/'],
  [{ formula: 'FOLDER(file)' }, '/b/'],
  ['', '/b/'],
])('choosing a folder for %j keeps the name', (before, after) => {
  expect(withFolder(before, '/b/')).toEqual(after);
});
