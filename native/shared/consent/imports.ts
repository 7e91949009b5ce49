import { statSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { logIgnoredError } from '../../../core/base/debug';
import { compile } from '../process/scripts/compile';
import { ANY_COMPUTER } from './reach';

/** White space and comments. */
const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//[^\n]*\n)*`;
const PLAIN_STRING = String.raw`(?:'([^'\\\n]*)'|"([^"\\\n]*)"|\`([^\`\\$]*)\`)`;
/** Matches each `require` or `import(`, and captures the module name if it is a string literal. */
const LOAD = new RegExp(
  String.raw`(?:\brequire\b(?!\.main\b)|\bimport(?=${GAP}\())(?:${GAP}\(${GAP}${PLAIN_STRING}${GAP}[,)])?`,
  'g',
);
/** The functions of Node and of our API that run other files. */
const RUNS_FILES = /\b(createRequire|runScript|playMacro|Worker)\b/;
/** Matches a line that is only a `//` comment and has no character that could end an enclosing string or comment. */
const COMMENT_LINE = /^[ \t]*\/\/(?:(?![`'"$*]).)*$/gm;
/** The suffixes that the module loaders try on a path. */
const ENDINGS = ['', '.ts', '.js', '.cts', '.mts', '.json', '.node', '/index.ts', '/index.js', '/index.json'];

export interface Imports {
  files: string[];
  /** The folders of installed packages. */
  packages: string[];
  /** False if the code may load more than these, such as a module whose name it computes. */
  complete: boolean;
}

const kindOf = (file: string): 'file' | 'folder' | undefined => {
  try {
    const info = statSync(file);
    return info.isDirectory() ? 'folder' : 'file';
  } catch (error) {
    logIgnoredError('files', error);
    return undefined;
  }
};

/** Returns the folder of the installed package that `name` resolves to from the file `from`. */
export function findPackage(name: string, from: string): string | undefined {
  // The trailing slash makes Node return search paths even if a built-in module has the same name.
  const places = createRequire(from).resolve.paths(`${name}/`) ?? [];
  return places.map((place) => path.join(place, name)).find((folder) => kindOf(folder) === 'folder');
}

/** Returns every file that `require` or `import` might resolve the specifier to. */
function filesFor(specifier: string, from: string): string[] {
  const attempt = (find: () => string): string[] => {
    try {
      return [find()];
    } catch (error) {
      logIgnoredError('files', error);
      return [];
    }
  };
  const asUrl = attempt(() => fileURLToPath(new URL(specifier, pathToFileURL(from))));
  const guesses = [path.resolve(path.dirname(from), specifier), ...asUrl].flatMap((base) => [
    ...ENDINGS.map((ending) => path.normalize(base + ending)),
    base.replace(/js$/, 'ts'),
  ]);
  const all = [...guesses, ...attempt(() => createRequire(from).resolve(specifier))];
  return [...new Set(all)].filter((file) => kindOf(file) === 'file');
}

/** Finds what `source` imports. `from` is its file, and the extension of `name` decides whether it is TypeScript. */
export function importsOf(source: string, from: string, name = from, reach = ANY_COMPUTER): Imports {
  const imports: Imports = { files: [], packages: [], complete: true };
  let code: string;
  try {
    // Compiling turns every static import into a `require`, and drops type-only imports.
    code = compile(source, name, true).replace(COMMENT_LINE, '');
  } catch (error) {
    logIgnoredError('files', error);
    return { ...imports, complete: false };
  }
  if (RUNS_FILES.test(code)) imports.complete = false;
  for (const [, ...spellings] of code.matchAll(LOAD)) {
    const specifier = spellings.find((each) => each !== undefined);
    if (specifier === undefined || !reach(specifier)) imports.complete = false;
    else if (isBuiltin(specifier) || /^pianola(\/test)?$/.test(specifier)) continue;
    else if (/^(\.|file:)/.test(specifier) || path.isAbsolute(specifier))
      imports.files.push(...filesFor(specifier, from));
    else {
      const folder = findPackage(/^(@[^/]*\/)?[^/]*/.exec(specifier)![0], from);
      if (folder) imports.packages.push(folder);
      else imports.complete = false;
    }
  }
  return imports;
}
