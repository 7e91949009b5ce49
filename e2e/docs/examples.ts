import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The code blocks of a page that are in one of these languages. */
export function examplesOf(page: string, ...languages: string[]): string[] {
  return [...readFileSync(page, 'utf8').matchAll(/^```(\w+)\n([^]*?)^```$/gm)].flatMap(([, language, code]) =>
    languages.includes(language!) ? [code!] : [],
  );
}

/** The steps of a block of JSON, which is a whole macro or has one step on each line. */
export const stepsIn = (code: string): unknown[] =>
  code.startsWith('{\n') ? (JSON.parse(code).steps ?? []) : JSON.parse(`[${code.replace(/,?\n(?=\{)/g, ',')}]`);
