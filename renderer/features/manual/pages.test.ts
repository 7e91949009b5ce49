import { expect, test } from 'vitest';
import { parsePage, resolveLink, searchSections, sectionsOf } from './pages';

test('a link leads to a page and a heading, or out of the manual', () => {
  expect(resolveLink('guides/data.md', '../start/app.md#hotkeys')).toEqual({ path: 'start/app.md', anchor: 'hotkeys' });
  expect(resolveLink('guides/data.md', '#limits')).toEqual({ path: 'guides/data.md', anchor: 'limits' });
  expect(resolveLink('README.md', '../CONTRIBUTING.md')).toBeUndefined();
  expect(resolveLink('README.md', 'https://example.com/docs/README.md')).toBeUndefined();
});

test('a search finds sections with every word, and puts guides and headings first', () => {
  const sections = [
    parsePage('reference/steps.md', '# Steps\n\n## Paste text\n\nIt uses the clipboard.'),
    parsePage(
      'guides/a.md',
      '# First\n\nYou can **paste** any [text](b.md).\n\n## Paste `text`\n\nSo.\n\n## Other\n\nPaste.',
    ),
  ].flatMap(sectionsOf);
  expect(searchSections(sections, 'TEXT paste').map(({ path, anchor, text }) => [path, anchor, text.trim()])).toEqual([
    ['guides/a.md', 'paste-text', 'So.'],
    ['guides/a.md', 'first', 'You can paste any text.'],
    ['reference/steps.md', 'paste-text', 'It uses the clipboard.'],
  ]);
});
