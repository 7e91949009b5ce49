// These work on the text of a path, with either kind of slash. They never look at a file.

import { join } from '../values/operators';
import { define } from './define';

const ROOT = /^([a-z]:[\\/]?|[\\/]{1,2})/i;
const isSlash = (char?: string): boolean => char === '/' || char === '\\';

function withoutEndSlashes(path: string): string {
  let end = path.length;
  while (isSlash(path[end - 1])) end--;
  return path.slice(0, end);
}

function split(path: string): { folder: string; name: string } {
  const root = ROOT.exec(path)?.[0] ?? '';
  const rest = withoutEndSlashes(path.slice(root.length));
  const start = Math.max(rest.lastIndexOf('/'), rest.lastIndexOf('\\')) + 1;
  return { folder: root + withoutEndSlashes(rest.slice(0, start)), name: rest.slice(start) };
}

/** The dot that starts a hidden file's name starts no extension. */
function splitName(path: string): { base: string; extension: string } {
  const { name } = split(path);
  const dot = name.lastIndexOf('.');
  if (dot <= 0 || dot === name.length - 1) return { base: name, extension: '' };
  return { base: name.slice(0, dot), extension: name.slice(dot + 1) };
}

function joinPath(parts: string[]): string {
  const filled = parts.filter(Boolean);
  const slash = /[\\/]/.exec(join(filled))?.[0] ?? (/^[a-z]:$/i.test(filled[0] ?? '') ? '\\' : '/');
  const pieces = filled.map((part, i) => {
    const own = i > 0 ? part.replace(/^[\\/]+/, '') : part;
    return i < filled.length - 1 ? withoutEndSlashes(own) : own;
  });
  return (
    join(
      pieces.filter((piece, i) => piece !== '' || i === 0),
      slash,
    ) ||
    (filled[0] ?? '')
  );
}

export const PATH_FUNCTIONS = [
  define(
    'FOLDER(path)',
    'The folder that a file is in. It is empty if the path is only a name.',
    ['FOLDER("/scans/May.pdf")', '/scans'],
    ({ text }) => split(text).folder,
  ),
  define(
    'FILENAME(path)',
    'The name of a file, with its extension.',
    ['FILENAME("C:\\Scans\\May.pdf")', 'May.pdf'],
    ({ text }) => split(text).name,
  ),
  define(
    'BASENAME(path)',
    'The name of a file, without its extension.',
    ['BASENAME("/scans/May.pdf")', 'May'],
    ({ text }) => splitName(text).base,
  ),
  define(
    'EXTENSION(path)',
    'What follows the last dot in the name of a file.',
    ['EXTENSION("/scans/May.pdf")', 'pdf'],
    ({ text }) => splitName(text).extension,
  ),
  define(
    'JOINPATH(folder, name, …)',
    'Joins the parts of a path, with the kind of slash that they use already. Empty parts are left out.',
    ['JOINPATH("/scans/", "done", "May.pdf")', '/scans/done/May.pdf'],
    (...parts) => joinPath(parts.map(({ text }) => text)),
  ),
];
