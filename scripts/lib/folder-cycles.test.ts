import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { filesIn, root } from './files.mjs';

const SOURCES = ['api', 'cli', 'core', 'electron', 'native', 'renderer']
  .flatMap((folder) => filesIn(folder))
  .filter((path) => /\.tsx?$/.test(path) && !path.includes('.test.'));

/** For each folder or file, those beside it that it imports. A folder's name ends with a slash. */
function importsAmongSiblings() {
  const graph = new Map();
  for (const file of SOURCES) {
    const { importedFiles } = ts.preProcessFile(readFileSync(join(root, file), 'utf8'));
    for (const { fileName } of importedFiles.filter(({ fileName }) => fileName.startsWith('.'))) {
      const paths = [file.replace(/\.tsx?$/, ''), join(dirname(file), fileName)];
      const [from, to] = paths.map((path) => path.replaceAll('\\', '/').split(/(?<=\/)/));
      const depth = from.findIndex((name, index) => name !== to[index]);
      const [source, target] = [from, to].map((names) => names.slice(0, depth + 1).join(''));
      graph.set(source, (graph.get(source) ?? new Set()).add(target));
    }
  }
  return graph;
}

function leadsBackTo(start, graph) {
  const reached = new Set(graph.get(start));
  for (const node of reached) for (const next of graph.get(node) ?? []) reached.add(next);
  return reached.has(start);
}

test('no folder is part of an import cycle, type imports included', () => {
  const graph = importsAmongSiblings();
  const folders = [...graph.keys()].filter((node) => node.endsWith('/'));
  expect(folders.length).toBeGreaterThan(50);
  expect(folders.filter((folder) => leadsBackTo(folder, graph))).toEqual([]);
});
