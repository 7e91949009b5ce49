import { expect, test } from 'vitest';
import { fillBlocks, table } from './blocks.mjs';

const page = (contents: string): string =>
  `# Title\n\n<!-- generated: a -->\n\n${contents}\n\n<!-- end -->\n\nAfter.\n`;

test('a block is replaced literally, and the text around it is kept', async () => {
  expect(await fillBlocks('a.md', page('Old.'), { a: 'New `$&`.' })).toBe(page('New `$&`.'));
});

test('a block that only the page or only the generator knows is an error', async () => {
  await expect(fillBlocks('a.md', page('Old.'), {})).rejects.toThrow('block "a" that is unknown');
  await expect(fillBlocks('a.md', page('Old.'), { a: '', b: '' })).rejects.toThrow('<!-- generated: b -->');
});

test('a bar does not end a table cell', () => {
  expect(table(['Option'], [['`n|max`']])).toBe('| Option |\n| --- |\n| `n\\|max` |');
});
