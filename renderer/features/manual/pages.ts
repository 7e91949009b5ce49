import { Lexer, type Token } from 'marked';

export interface Page {
  /** The path below docs/, such as "guides/editor.md". */
  path: string;
  title: string;
  tokens: Token[];
}

export interface Section {
  path: string;
  pageTitle: string;
  heading: string;
  anchor: string;
  text: string;
}

export const CONTENTS = 'README.md';

/** The anchor that GitHub gives a heading, which the manual's links use. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

export function parsePage(path: string, markdown: string): Page {
  return { path, title: /^# (.*)/m.exec(markdown)?.[1] ?? path, tokens: Lexer.lex(markdown) };
}

/** Where a link on the page `from` leads. Undefined if it leaves the manual. */
export function resolveLink(from: string, href: string): { path: string; anchor: string } | undefined {
  const root = 'https://manual/docs/';
  const url = new URL(href, root + from);
  if (!url.href.startsWith(root)) return undefined;
  return { path: url.pathname.slice('/docs/'.length), anchor: url.hash.slice(1) };
}

const withoutMarkup = (markdown: string): string =>
  markdown
    .replace(/<!--.*?-->|!\[[^\]]*\]\([^)]*\)|[*`|]|-{3,}/gs, '')
    .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/\s+/g, ' ');

export function sectionsOf({ path, title, tokens }: Page): Section[] {
  const sections: Section[] = [];
  for (const token of tokens) {
    if (token.type === 'heading') {
      const heading = token.text as string;
      sections.push({ path, pageTitle: title, heading: withoutMarkup(heading), anchor: anchorOf(heading), text: '' });
    } else if (sections.length > 0) sections.at(-1)!.text += withoutMarkup(token.raw);
  }
  return sections;
}

/** The sections that have every word. Guides come before references, and headings before mentions. */
export function searchSections(sections: Section[], search: string): Section[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const hasAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ path, heading }: Section): number =>
    (/^(start|guides)\//.test(path) ? 0 : 2) + Number(!hasAll(heading));
  return sections
    .filter(({ path, heading, text }) => path !== CONTENTS && hasAll(`${heading} ${text}`))
    .sort((a, b) => rank(a) - rank(b));
}
