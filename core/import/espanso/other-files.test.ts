import { expect, test } from 'vitest';
import { importMacro } from '../import';

const globalVar = (name: string, text: string): string =>
  `global_vars:\n  - { name: ${name}, type: echo, params: { echo: ${text} } }\n`;
const FILES: Record<string, string> = {
  'base.yml': `${globalVar('a', 'base')}  - { name: own, type: echo, params: { echo: hidden } }\n  - broken\n`,
  'more.yml': globalVar('b', 'more'),
  'broken.yml': 'global_vars: [',
  '../far.yml': globalVar('c', 'far'),
};

test('global variables come from base.yml and from imported files in the same folder', () => {
  const text = `imports: [./more.yml, broken.yml, ../far.yml]
${globalVar('own', 'mine')}matches:
  - { trigger: ":a", replace: "{{a}} {{b}} {{own}}" }
  - { trigger: ":c", replace: "{{c}}" }
`;
  const readBeside = (path: string) => (path in FILES ? { text: FILES[path]! } : undefined);
  const { macro, problems, notes } = importMacro(text, { kind: 'espanso', readBeside });
  expect(macro.steps).toEqual([{ do: 'type', text: 'base more mine' }]);
  expect(problems.at(-1)).toMatchObject({ line: 6, message: expect.stringContaining('no variable "c"') });
  expect(notes).toContainEqual(expect.stringContaining('"a" was taken from another file'));
});
