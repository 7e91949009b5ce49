import { expect, test } from 'vitest';
import { NewerFileError, upgradeFile, type FileFormat } from './file-format';

const FORMAT: FileFormat = {
  noun: 'note',
  version: 3,
  upgrades: {
    1: ({ text, ...rest }) => ({ ...rest, body: text }),
    2: ({ body, ...rest }) => ({ ...rest, lines: [body] }),
  },
};

test.for([
  { version: 1, text: 'Hello' },
  { version: 2, body: 'Hello' },
  { version: 3, lines: ['Hello'] },
])('a file of version $version passes through each later upgrade in order', (content) => {
  expect(upgradeFile(content, FORMAT)).toEqual({ version: content.version, lines: ['Hello'] });
});

test('a file of a later version is reported as newer', () => {
  const read = () => upgradeFile({ version: 4 }, FORMAT);
  expect(read).toThrow(NewerFileError);
  expect(read).toThrow('this note has format version 4, and this Pianola reads up to version 3');
});

test.for([[null], [7], [[]], [{}], [{ version: '9' }], [{ version: 0 }], [{ version: 1.5 }]])(
  '%j has no valid version, and is left for validation',
  ([content]) => {
    expect(upgradeFile(content, FORMAT)).toBe(content);
  },
);
