import { parsePage, type Page } from './pages';

// The build puts the manual into the app, so that it opens with no network.
const texts = import.meta.glob<string>('../../../docs/**/*.md', { query: '?raw', import: 'default', eager: true });
const pictures = import.meta.glob<string>('../../../docs/pictures/*.png', { import: 'default', eager: true });
const FOLDER = '../../../docs/';

export const PAGES: ReadonlyMap<string, Page> = new Map(
  Object.entries(texts).map(([file, text]) => [file.slice(FOLDER.length), parsePage(file.slice(FOLDER.length), text)]),
);

export const pictureUrl = (path: string): string | undefined => pictures[FOLDER + path];
