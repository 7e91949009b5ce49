// Decides which declarations of the public API the manual lists, on which page, and under which heading.
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { fromRoot, root } from '../files.mjs';
import { createDescriber, declarationOf } from './api-entries.mjs';

/** The sections of the list of calls. A declaration goes into the first section that its file's path matches. */
const SECTIONS = [
  ['Elements and events', /^api\/elements\//],
  ['Mouse, keyboard and targets', /^api\/input\//],
  ['Managing windows', /^api\/windows\//],
  ['Reading the screen', /^api\/screen\//],
  ['Files', /^api\/system\/files/],
  ['Programs, clipboard and notifications', /^api\/system\//],
  ['Waits, conditions and macros', /^api\/flow\//],
  ['Spreadsheets', /^api\/data\//],
  ['Shared by all calls', /^api\//],
  ['Errors and data types', /^/],
];

/** The files of the Perl-style test helpers, which have a page of their own. */
const TEST_HELPERS = /^api\/test\/(counting|fixtures|role-checks|table)\.ts$/;

/** Where the API's public types are declared. A type from anywhere else is reported as an error. */
const PUBLIC_SOURCES = /^(api|core\/(base|model|ports|elements|processes|targeting\/window|testing))\//;

/** Returns the generated blocks of the API's three pages. */
export function apiBlocks() {
  const entries = ['api/index.ts', 'api/test/index.ts'].map((entry) => join(root, entry));
  const program = loadProgram(entries);
  const checker = program.getTypeChecker();
  const [mainExports, testExports] = entries.map((entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
  );

  // Both entry points share one describer, so a type that both use is listed only with the main one.
  const describeAll = createDescriber(checker);
  const main = describeAll(mainExports);
  const test = describeAll(testExports);
  const sections = SECTIONS.map(([title], index) => {
    const inSection = main.filter((entry) => SECTIONS.findIndex(([, path]) => path.test(fileOf(entry))) === index);
    return `## ${title}\n\n${render(inSection)}`;
  });
  const anchorOf = (title) => title.toLowerCase().replaceAll(',', '').replaceAll(' ', '-');
  const contents = SECTIONS.map(([title]) => `- [${title}](#${anchorOf(title)})`).join('\n');
  const helpers = test.filter((entry) => TEST_HELPERS.test(fileOf(entry)));
  return {
    'docs/reference/api-calls.md': { calls: [contents, ...sections].join('\n\n') },
    'docs/reference/test-scripts.md': { calls: render(test.filter((entry) => !helpers.includes(entry))) },
    'docs/reference/test-helpers.md': { calls: render(helpers) },
  };
}

/** Reads only the files that declare public types. Following every import would take several times as long. */
function loadProgram(entries) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const settings = { ...options, lib: ['lib.es2023.d.ts'], types: [] };
  const host = ts.createCompilerHost(settings);
  host.resolveModuleNameLiterals = (literals, importer) =>
    literals.map(({ text }) => {
      const path = join(dirname(importer), `${text}.ts`);
      const isWanted = text.startsWith('.') && PUBLIC_SOURCES.test(fromRoot(path));
      return { resolvedModule: isWanted ? { resolvedFileName: path, extension: ts.Extension.Ts } : undefined };
    });
  return ts.createProgram(entries, settings, host);
}

const fileOf = ({ symbol }) => fromRoot(declarationOf(symbol).getSourceFile().fileName);

/** Functions and objects come first, then classes, then types. Each of the three is in alphabetical order. */
function render(entries) {
  const rank = ({ symbol }) => {
    if (symbol.flags & ts.SymbolFlags.Class) return 1;
    return symbol.flags & ts.SymbolFlags.Value ? 0 : 2;
  };
  return [...entries]
    .sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, 'en'))
    .map(({ name, text }) => `### \`${name}\`\n\n${text}`)
    .join('\n\n');
}
